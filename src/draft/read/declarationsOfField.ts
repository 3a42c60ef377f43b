import type ts from 'typescript'
import type { Project } from './types'

/** What the compiler knows of a mapped type's property, and publishes no way to ask. */
interface Links {
  readonly mappedType?: { readonly declaration: ts.MappedTypeNode }
  /** The property that it was made from. */
  readonly syntheticOrigin?: ts.Symbol
}

/**
 * Where the value of a property is declared. `Partial<User>` has the declarations of `User`, but
 * `{ [K in keyof User]: string }` holds other values, so each of its properties stands for itself.
 */
export function declarationsOfField(project: Project, property: ts.Symbol): readonly object[] {
  const { mappedType, syntheticOrigin }: Links = Object(property).links ?? {}
  if (!mappedType) return property.declarations ?? [property]
  const value = mappedType.declaration.type
  return syntheticOrigin && value && project.compiler.isIndexedAccessTypeNode(value)
    ? declarationsOfField(project, syntheticOrigin)
    : [property]
}
