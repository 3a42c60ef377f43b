import type ts from 'typescript'
import { isFromUiLibrary } from './isFromUiLibrary'
import type { Choice, Leaf, Project } from './types'

/** One case of a union. */
export type Case =
  | { readonly is: 'leaf'; readonly leaf: Leaf; readonly choice?: Choice }
  | {
      readonly is: 'object'
      readonly properties: readonly ts.Symbol[]
      /** Whether it has an index signature too. */
      readonly isOpen: boolean
      /** Whether it may have more than these: a UI library's properties, symbols, or any key at all. */
      readonly isPartial: boolean
    }
  | { readonly is: 'list' | 'tuple'; readonly members: readonly ts.Type[] }
  | {
      readonly is: 'record'
      readonly members: readonly ts.Type[]
      readonly keys: readonly ts.Type[]
      readonly isMap?: boolean
    }

const leaf = (leaf: Leaf): Case => ({ is: 'leaf', leaf })

function classifyPrimitive({ compiler: { TypeFlags } }: Project, type: ts.Type): Leaf | undefined {
  const { flags } = type
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return 'unknown'
  if (flags & TypeFlags.BooleanLike) return 'boolean'
  // The value of a computed member of an enum is not known.
  if (flags & (TypeFlags.Number | TypeFlags.EnumLike)) return 'number'

  // A brand is an intersection. It says that the value means something, but not what.
  const parts = type.isIntersection() ? type.types : [type]
  const scalar = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BigIntLike
  if (parts.some((part) => part.flags & scalar)) return 'text'
  return parts.every((part) => part.flags & TypeFlags.Object) ? undefined : 'closed'
}

/** Arrays, Maps, Sets and the other objects of the language and the platform. */
function classifyBuiltIn({ checker, program }: Project, type: ts.Type): Case | undefined {
  const typeArguments = (): readonly ts.Type[] => checker.getTypeArguments(type as ts.TypeReference)
  if (checker.isTupleType(type)) return { is: 'tuple', members: typeArguments() }
  const member = checker.isArrayLikeType(type) && type.getNumberIndexType()
  if (member) return { is: 'list', members: [member] }

  const symbol = type.getSymbol()
  const isBuiltIn = symbol?.declarations?.some((node) =>
    program.isSourceFileDefaultLibrary(node.getSourceFile()),
  )
  // What `Record` and `Partial` make is declared there too, but has no name.
  if (!symbol || !isBuiltIn || symbol.name === '__type') return undefined
  if (/^(Readonly)?Set$/.test(symbol.name)) return { is: 'list', members: typeArguments() }
  if (/^(Readonly)?Map$/.test(symbol.name))
    return {
      is: 'record',
      keys: typeArguments().slice(0, 1),
      members: typeArguments().slice(1, 2),
      isMap: true,
    }
  return leaf(/^(Date|URL|ArrayBuffer|Uint8Array)$/.test(symbol.name) ? 'blob' : 'closed')
}

/** The type of a key that is a member of an enum or a number, which a shape cannot simply name. */
function keyTypeOf({ compiler, checker }: Project, property: ts.Symbol): ts.Type | undefined {
  // The compiler publishes no way to ask this.
  const nameType: ts.Type | undefined = Object(property).links?.nameType
  if (nameType && nameType.flags & compiler.TypeFlags.EnumLike) return nameType
  return String(Number(property.name)) === property.name ? checker.getNumberType() : undefined
}

function classifyObject(project: Project, type: ts.Type): Case {
  const { compiler, checker } = project
  // A key that is a symbol has such a name. Redux 4 brands its state with one.
  const all = type.getProperties().filter(({ name }) => !name.startsWith('__@'))
  // Where an instance keeps its data is its own affair, so its type says little about it.
  const isInstance = all.some(
    ({ declarations, valueDeclaration }) =>
      declarations?.some((node) => compiler.isMethodSignature(node)) ||
      declarations?.some((node) => compiler.isMethodDeclaration(node)) ||
      (valueDeclaration && compiler.isClassLike(valueDeclaration.parent)) ||
      (valueDeclaration && compiler.isParameter(valueDeclaration)),
  )
  if (isInstance || type.getCallSignatures().length) return leaf('closed')

  const properties = all.filter((property) => !isFromUiLibrary(property))
  if (all.length && !properties.length) return leaf('closed')

  const indexes = checker.getIndexInfosOfType(type)
  // redux-persist adds its field to a slice of any kind.
  const own = properties.filter(({ name }) => name !== '_persist')
  const keys = own.map((property) => keyTypeOf(project, property))
  if (keys.some(Boolean) || (indexes.length && !own.length)) {
    return {
      is: 'record',
      keys: [
        ...keys.map((key) => key ?? checker.getStringType()),
        ...indexes.map((index) => index.keyType),
      ],
      members: [
        ...own.map((property) => checker.getTypeOfSymbol(property)),
        ...indexes.map((index) => index.type),
      ],
    }
  }
  const isOpen = indexes.length > 0
  const isPartial = isOpen || properties.length < type.getProperties().length
  return properties.length ? { is: 'object', properties, isOpen, isPartial } : leaf('unknown')
}

/** Says what a type is, given one that is no union. */
export function classify(project: Project, type: ts.Type): Case {
  if (type.isStringLiteral() || type.isNumberLiteral())
    return { is: 'leaf', leaf: 'choice', choice: type.value }
  const primitive = classifyPrimitive(project, type)
  if (primitive) return leaf(primitive)
  return classifyBuiltIn(project, type) ?? classifyObject(project, type)
}
