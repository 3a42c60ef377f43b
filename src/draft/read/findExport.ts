import type ts from 'typescript'
import { loadsStore } from './loadsStore'
import { exportsOf, targetOf, typeAt, valuesOf } from './symbols'
import type { Export, Project } from './types'

/**
 * Finds the export of a module that has this very type, or has it at the end of one of the paths.
 * Returns undefined if there is none, or if importing the module would load the store.
 */
export function findExport(
  project: Project,
  source: ts.SourceFile,
  wanted: ts.Type,
  paths: readonly string[][] = [[]],
): Export | undefined {
  if (loadsStore(project, source)) return undefined
  const values = valuesOf(project, source)
  const found = paths.flatMap((path) =>
    values
      .filter(({ type }) => typeAt(project, type, ...path) === wanted)
      .map(({ name }) => ({ file: source.fileName, name, path })),
  )
  return found.find(({ name }) => name !== 'default') ?? found[0]
}

/** The same for a variable. Two thunks may have the same type, so only its symbol tells them apart. */
export function findExportOf(
  project: Project,
  variable: ts.VariableDeclaration,
): Export | undefined {
  const source = variable.getSourceFile()
  if (loadsStore(project, source)) return undefined
  const exported = exportsOf(project, source).find(
    (symbol) => targetOf(project, symbol).valueDeclaration === variable,
  )
  return exported && { file: source.fileName, name: exported.name }
}
