import { resolve } from 'node:path'
import { draftSlices } from './decide/draftSlices'
import { openProject } from './read/openProject'
import { readApp } from './read/readApp'
import { styleOf } from './write/styleOf'
import { summarize } from './write/summarize'
import type { Written } from './write/types'
import { writeBeside } from './write/writeBeside'
import { writeOneFile } from './write/writeOneFile'

export interface DraftOptions {
  readonly file: string
  readonly type: string | undefined
  /** Where the module will be, which its imports and its language depend on. */
  readonly out: string | undefined
  /** Whether each slice's rules go next to its file. */
  readonly beside: boolean
}

/** Reads the app's types, decides on a rule for each value, and returns the text of the modules. */
export function draft({ file, type, out, beside }: DraftOptions): {
  modules: Written['modules']
  summary: string
} {
  const project = openProject(file)
  const { state, slices } = readApp(project, type)

  const { name, origin, comesFromStore } = state
  const root = { name, origin, comesFromStore, file: project.source.fileName }
  const path = resolve(out ?? file)
  const write = beside ? writeBeside : writeOneFile
  const written = write(draftSlices(slices), root, path, styleOf(project, path))
  return { modules: written.modules, summary: summarize(written) }
}
