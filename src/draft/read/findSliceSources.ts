import type ts from 'typescript'
import { createActionReader, type FoundAction } from './createActionReader'
import type { ReadData } from './createDataReader'
import { findExport } from './findExport'
import { isSlice, keyOfSlice, type Mounted } from './findReducers'
import { returnTypeOf, typeAt } from './symbols'
import type { Export, Field, Project, SliceSource } from './types'

interface Claim {
  readonly key: string
  readonly action: FoundAction
  /** Of the slices that handle an action, the one with the highest rank gets its rule. */
  readonly rank: number
}

/** Groups the claims by action. One that has no known type and no importable creator cannot be matched. */
function byAction(claims: readonly Claim[]): Claim[][] {
  const groups = new Map<string, Claim[]>()
  for (const claim of claims) {
    const { type, creator } = claim.action
    const id = type ?? (creator && JSON.stringify(creator))
    if (id) groups.set(id, [...(groups.get(id) ?? []), claim])
  }
  return [...groups.values()]
}

/** Returns the file, the slice object and the actions of each key of the root state. */
export function findSliceSources(
  project: Project,
  fields: readonly Field[],
  reducers: ReadonlyMap<string, Mounted>,
  read: ReadData,
): Map<string, SliceSource> {
  const readActions = createActionReader(project, read)
  const definitionsOf = (key: string): readonly ts.Node[] => reducers.get(key)?.definitions ?? []

  const claims = fields.flatMap(({ name: key }) =>
    definitionsOf(key).flatMap((definition) =>
      readActions(definition).map((action) => {
        const signs = [
          action.isOwn,
          action.type?.startsWith(`${key}/`),
          action.isBeside,
          action.isHandled,
        ]
        return { key, action, rank: signs.filter(Boolean).length }
      }),
    ),
  )
  const owned = byAction(claims).map((group) => ({
    ...group.reduce((best, claim) => (claim.rank > best.rank ? claim : best)),
    handledBy: group.map(({ key }) => key),
  }))

  function exportedSlice({ name: key, data }: Field): Export | undefined {
    const [definition, other] = definitionsOf(key)
    if (!definition || other) return undefined
    const slice = project.checker.getTypeAtLocation(definition)
    if (!isSlice(slice) || keyOfSlice(project, slice) !== key) return undefined
    // A wrapper such as `undoable` gives the key another state than the slice's.
    const state = returnTypeOf(typeAt(project, slice, 'reducer'))
    if (!state || read(state) !== data) return undefined
    return findExport(project, definition.getSourceFile(), slice)
  }

  return new Map(
    fields.map((field) => [
      field.name,
      {
        file: definitionsOf(field.name)[0]?.getSourceFile().fileName,
        exported: exportedSlice(field),
        actions: owned
          .filter(({ key }) => key === field.name)
          .map(({ action, handledBy }) => ({ ...action, handledBy })),
      },
    ]),
  )
}
