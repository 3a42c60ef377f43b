import { MASKED } from './markers'
import type { Count, Drop, Keep, Mask } from './types'
import { membersOf, unexpected } from './values'

/** Lets the value out, with all that is under it, fields added later included. */
export const keep = ((value: unknown) => value) as Keep

/** Gives `'[masked]'`. `null` and `undefined` stay, so a report still shows whether it was set. */
export const mask = ((value: unknown) => (value == null ? value : MASKED)) as Mask

/** Leaves the field out. It says on purpose what omitting the field says silently. */
export const drop = (() => undefined) as Drop

/** Gives the size of an array, string, record, Map or Set. */
export const count = ((value: unknown) =>
  typeof value === 'string'
    ? value.length
    : (membersOf(value)?.[1].length ?? unexpected(value))) as Count
