import { advice, check } from '../values/check'
import { toUtf8 } from '../values/utf8'
import { showType } from './actionTypes'
import type { Cleaner, Snapshot } from './types'

/** What an error tracker is told of a store. It is plain JSON without secrets. */
export type StoreReport = {
  state: unknown
  /** With the `changes` option: the last actions that changed something, oldest first. */
  changes?: { type: string; lines: string[] }[]
}

/** The changes may take half, and `fit` needs some room too. */
const MIN_BYTES = 200
/** Some trackers replace what is more than 20 levels down in their event. */
const MAX_DEPTH = 12

/** The bytes of a value's JSON in UTF-8. */
const sizeOf = (value: unknown): number => toUtf8(JSON.stringify(value)).length

export function toReport(
  snapshot: Snapshot,
  maxBytes: number,
  cleaner: Cleaner | undefined,
  hasChanges: boolean,
): StoreReport {
  check(maxBytes >= MIN_BYTES, 'maxBytes', advice(`Expected a number of ${MIN_BYTES} or more`))
  const changes = snapshot.steps
    .map((step) => {
      const lines = snapshot.describe(step, cleaner?.text)
      return {
        type: showType(step.event, cleaner),
        lines: step.flood ? [step.flood, ...lines] : lines,
      }
    })
    .filter(({ lines }) => lines.length)
  for (let size = sizeOf(changes); size > maxBytes / 2;) size -= sizeOf(changes.shift()) + 1

  const report = { state: null, ...(hasChanges && { changes }) }
  const state = snapshot.toJson(maxBytes - sizeOf(report), MAX_DEPTH, cleaner)
  return { ...report, state: JSON.parse(state) }
}
