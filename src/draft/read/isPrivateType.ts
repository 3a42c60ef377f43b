import type ts from 'typescript'
import { exportsOf, isAppFile, nodesIn, targetOf } from './symbols'
import type { Project } from './types'

function isUnexported(project: Project, symbol: ts.Symbol): boolean {
  const source = symbol.declarations?.[0]?.getSourceFile()
  return (
    !!source &&
    isAppFile(project, source) &&
    project.compiler.isExternalModule(source) &&
    !exportsOf(project, source).some((exported) => targetOf(project, exported) === symbol)
  )
}

/** Whether a type alias refers to itself, directly or through other aliases. */
function isRecursive(project: Project, alias: ts.Symbol): boolean {
  const { compiler, checker } = project
  const referencesOf = ({ declarations = [] }: ts.Symbol): ts.Symbol[] =>
    declarations
      .filter(compiler.isTypeAliasDeclaration)
      .flatMap(({ type }) => nodesIn(type).filter(compiler.isTypeReferenceNode))
      .flatMap(({ typeName }) => checker.getSymbolAtLocation(typeName) ?? [])
  const reached = new Set(referencesOf(alias))
  for (const symbol of reached) for (const next of referencesOf(symbol)) reached.add(next)
  return reached.has(alias)
}

/** Whether a declaration file of another module could neither name this type nor spell it out. */
export function isPrivateType(project: Project, type: ts.Type): boolean {
  const { compiler, checker } = project
  const { Interface, Class, Enum } = compiler.SymbolFlags
  const { aliasSymbol } = type
  if (aliasSymbol && isUnexported(project, aliasSymbol) && isRecursive(project, aliasSymbol))
    return true
  if (type.isIntersection()) return type.types.some((part) => isPrivateType(project, part))

  // For a member of an enum, this is the enum.
  const symbol = checker.getBaseTypeOfLiteralType(type).getSymbol()
  return !!symbol && !!(symbol.flags & (Interface | Class | Enum)) && isUnexported(project, symbol)
}
