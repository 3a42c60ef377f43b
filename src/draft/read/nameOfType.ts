import type ts from 'typescript'
import type { Project } from './types'

/** Matches the generic types that only change the modifiers of fields. */
const MODIFIER = /^(Partial|Required|Readonly)$/

function firstArgumentOf({ compiler, checker }: Project, type: ts.Type): ts.Type | undefined {
  if (type.aliasSymbol) return type.aliasTypeArguments?.[0]
  const reference = type as ts.TypeReference
  const isGeneric =
    reference.objectFlags & compiler.ObjectFlags.Reference &&
    reference.target.typeParameters?.length
  return isGeneric ? checker.getTypeArguments(reference)[0] : undefined
}

/** What the app calls a type. `Page<User>` and `Page<Order>` are told apart by what they hold. */
export function nameOfType(project: Project, type: ts.Type): string | undefined {
  const name = (type.aliasSymbol ?? type.getSymbol())?.name
  if (!name || name.startsWith('__') || name === 'default') return undefined
  const argument = firstArgumentOf(project, type)
  if (!argument) return name
  const inner = nameOfType(project, argument)
  // An alias such as `Record` or `Omit` says nothing by itself.
  if (!inner) return type.aliasSymbol ? undefined : name
  return MODIFIER.test(name) ? inner : `${name}<${inner}>`
}
