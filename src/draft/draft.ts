import { resolve } from 'node:path'
import { draftSlices } from './decide/draftSlices'
import { DraftError } from './DraftError'
import { createDataReader } from './read/createDataReader'
import { findApi } from './read/findApi'
import { findStateType } from './read/findStateType'
import { openProject } from './read/openProject'
import type { Data, Field } from './read/types'
import { styleOf } from './write/styleOf'
import { summarize } from './write/summarize'
import { writeModule } from './write/writeModule'

export interface DraftOptions {
  readonly file: string
  readonly type: string
  /** Where the module will be, which its imports depend on. */
  readonly out?: string | undefined
}

function slicesOf({ inside, leaves }: Data, type: string): readonly Field[] {
  if (inside?.is === 'object') return inside.fields
  // With redux-undo around the root reducer, the earlier states are left out.
  if (inside?.is === 'undo history')
    return [{ name: 'present', data: inside.present, isOptional: false }]
  throw new DraftError(
    `the type ${type} names no slices`,
    leaves.has('unknown')
      ? "It is any, unknown or empty. Install the app's dependencies, and mend what tsc reports."
      : 'Expected a plain object with a field for each slice. Name such a type with --type.',
  )
}

/** Reads the state's type, decides on a rule for each of its values, and writes them as a module. */
export function draft({ file, type, out }: DraftOptions): { code: string; summary: string } {
  const project = openProject(file)
  const state = findStateType(project, type)
  const read = createDataReader(project)

  const fields = slicesOf(read(state.type), type)
  const slices = draftSlices(fields, (key) => findApi(project, key, read))

  const root = { name: type, file: project.source.fileName, comesFromStore: state.comesFromStore }
  const style = styleOf(project, out && resolve(out))
  return { code: writeModule(slices, root, style), summary: summarize(slices) }
}
