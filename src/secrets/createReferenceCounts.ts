// Reference counts for the values under `secret`, which tell when a text enters or leaves the state. An
// object's members are counted only when the object is added or removed, so replacing it with an edited
// copy costs only what differs.
import { isMutable, isObject, isText } from '../values/kinds'
import { addCount } from './collections'
import { contentsOf } from './contentsOf'
import { MAX_CHARACTERS } from './createHistory'
import type { Changes, CountText } from './types'

type Values = readonly unknown[]

interface ReferenceCounts {
  replace(before: Values, after: Values): Changes
  /** Returns false if one of these values is not counted, or if a counted object has been mutated. */
  holdsAll(values: Values): boolean
  /** Counts these values from scratch, and drops all others. */
  reset(values: Values): Changes
  /**
   * Whether a reset is due. Objects in a cycle keep each other counted, so one is due when the texts have
   * doubled.
   */
  isDue(): boolean
}

/** Returns each text as many times as it is counted. */
export const listTexts = (counts: Map<unknown, number>): string[] =>
  [...counts].flatMap(([text, times]) => (isText(text) ? Array(times).fill(text) : []))

export function createReferenceCounts(countText?: CountText): ReferenceCounts {
  const references = new Map<unknown, number>()
  /** A copy of the members of each mutable object, from when they were counted. */
  const mutables = new Map<object, unknown[]>()
  let characters = 0
  let allowance = MAX_CHARACTERS
  const isDue = (): boolean => characters > allowance

  /**
   * Counts the values that differ from `others` at the same index. Returns the members of the objects that
   * this added or removed.
   */
  function count(values: Values, others: Values, change: number, changes: Changes): Values {
    const inner: unknown[] = []
    values.forEach((value, at) => {
      if (value === others[at]) return
      if (isText(value)) changes.set(String(value), (changes.get(String(value)) ?? 0) + change)
      if (!isObject(value) || !addCount(references, value, change)) return
      const contents = mutables.get(value) ?? contentsOf(value)
      if (change < 0) mutables.delete(value)
      else if (isMutable(value)) mutables.set(value, contents)
      for (const member of contents) inner.push(member)
    })
    return inner
  }

  const replace: ReferenceCounts['replace'] = (removed, added) => {
    const changes: Changes = new Map()
    while (removed.length || added.length) {
      const addedInside = count(added, removed, 1, changes)
      removed = count(removed, added, -1, changes)
      added = addedInside
    }
    for (const [text, change] of changes) {
      if (!change || !addCount(references, text, change)) continue
      characters += Math.sign(change) * text.length
      countText?.(text, Math.sign(change))
    }
    return changes
  }

  const isHeld = (value: unknown): boolean =>
    isText(value) ? references.has(String(value)) : !isObject(value) || references.has(value)

  const holdsAll: ReferenceCounts['holdsAll'] = (values) =>
    values.every(isHeld) && [...mutables.keys()].every((object) => contentsOf(object).every(isHeld))

  const reset: ReferenceCounts['reset'] = (values) => {
    for (const value of references.keys()) if (isObject(value)) references.delete(value)
    mutables.clear()
    const changes = replace(listTexts(references), values)
    allowance = 2 * characters + MAX_CHARACTERS
    return changes
  }

  return { replace, holdsAll, reset, isDue }
}
