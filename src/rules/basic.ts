import { kindOf, unexpected } from '../values/kinds'
import { MASKED } from '../values/markers'
import { membersOf } from '../values/members'
import type { Count, Drop, Keep, Kind, Mask } from './types'

/** Lets the value out, with all that is under it, fields added later included. */
export const keep = ((value: unknown) => value) as Keep

/** Returns `'[masked]'`. `null` and `undefined` stay, so a report still shows whether it was set. */
export const mask = ((value: unknown) => (value == null ? value : MASKED)) as Mask

/** Leaves the field out. It says on purpose what omitting the field says silently. */
export const drop = (() => undefined) as Drop

/** Returns the size of an array, string, record, Map or Set. */
export const count = ((value: unknown) =>
  typeof value === 'string'
    ? value.length
    : (membersOf(value, 0)?.size ?? unexpected(value))) as Count

/** Returns `'[string]'`, `'[number]'`, `'[array]'`, `'[object]'` and so on. `null` and `undefined` stay. */
export const kind = ((value: unknown) =>
  value == null ? value : `[${kindOf(value).toLowerCase()}]`) as Kind

/** Hides a value as `kind` does, and says that nobody has decided on it yet. `listRules` counts these. */
export const unreviewed = ((value: unknown) => kind(value)) as Kind
