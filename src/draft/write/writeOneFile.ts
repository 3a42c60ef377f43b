import { rootsOf } from '../decide/partsOf'
import type { Slice } from '../decide/types'
import { createModule } from './createModule'
import { createRuleWriter } from './createRuleWriter'
import { HEADER } from './headers'
import { rulesToName } from './rulesToName'
import type { Style } from './styleOf'
import type { Written } from './types'
import { writeRoot } from './writeRoot'
import { needsAnnotation, writeSlice } from './writeSlice'
import type { Root } from './writeStateType'

/** Writes all the rules as one module. Each slice's shapes come just before it, so they can move together. */
export function writeOneFile(
  slices: readonly Slice[],
  root: Root,
  file: string,
  style: Style,
): Written {
  const module = createModule(file, style)
  const write = createRuleWriter({
    named: rulesToName(slices.flatMap(rootsOf)),
    shared: new Set(),
    sharedModule: undefined,
    constants: new Map(),
  })
  const isPublic = !root.comesFromStore && slices.some((slice) => needsAnnotation(slice, style))
  const context = { root, write, isExported: false, isPublic }
  writeRoot(
    new Map(slices.map((slice) => [slice, writeSlice(slice, module, context)])),
    root,
    module,
  )
  return { modules: [{ file, code: module.print(HEADER) }], drafted: slices, reused: [], notes: [] }
}
