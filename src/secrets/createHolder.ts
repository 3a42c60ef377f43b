// Counts the places that hold each marked text. An object is opened when it comes and when it goes, so
// replacing one by a similar one costs only what they do not share.
import { isMutable, isObject, isText } from '../values/kinds'
import { tally } from './collections'
import { contentsOf } from './contentsOf'
import { MAX_CHARACTERS } from './createRecent'
import type { Changes, CountText } from './types'

type Values = readonly unknown[]

interface Holder {
  replace(before: Values, after: Values): Changes
  /** False if one of these values is new, or if a held object has been given a new member in place. */
  holdsAll(values: Values): boolean
  /** Holds these values and no others. */
  reset(values: Values): Changes
  /** Objects in a cycle hold each other until the next reset. That is due when the texts have doubled. */
  isDue(): boolean
}

/** Each text as often as it is counted. */
export const listTexts = (counts: Map<unknown, number>): string[] =>
  [...counts].flatMap(([text, times]) => (isText(text) ? Array(times).fill(text) : []))

export function createHolder(countText?: CountText): Holder {
  const places = new Map<unknown, number>()
  /** What each object that is not frozen had when it was opened. */
  const mutables = new Map<object, unknown[]>()
  let characters = 0
  let allowance = MAX_CHARACTERS
  const isDue = (): boolean => characters > allowance

  /** Counts the values that `others` does not have in the same position. Gives what they bring or take along. */
  function count(values: Values, others: Values, change: number, changes: Changes): Values {
    const inner: unknown[] = []
    values.forEach((value, at) => {
      if (value === others[at]) return
      if (isText(value)) changes.set(String(value), (changes.get(String(value)) ?? 0) + change)
      if (!isObject(value) || !tally(places, value, change)) return
      const contents = mutables.get(value) ?? contentsOf(value)
      if (change < 0) mutables.delete(value)
      else if (isMutable(value)) mutables.set(value, contents)
      for (const member of contents) inner.push(member)
    })
    return inner
  }

  const replace: Holder['replace'] = (removed, added) => {
    const changes: Changes = new Map()
    while (removed.length || added.length) {
      const addedInside = count(added, removed, 1, changes)
      removed = count(removed, added, -1, changes)
      added = addedInside
    }
    for (const [text, change] of changes) {
      if (!change || !tally(places, text, change)) continue
      characters += Math.sign(change) * text.length
      countText?.(text, Math.sign(change))
    }
    return changes
  }

  const isHeld = (value: unknown): boolean =>
    isText(value) ? places.has(String(value)) : !isObject(value) || places.has(value)

  const holdsAll: Holder['holdsAll'] = (values) =>
    values.every(isHeld) && [...mutables.keys()].every((object) => contentsOf(object).every(isHeld))

  const reset: Holder['reset'] = (values) => {
    for (const value of places.keys()) if (isObject(value)) places.delete(value)
    mutables.clear()
    const changes = replace(listTexts(places), values)
    allowance = 2 * characters + MAX_CHARACTERS
    return changes
  }

  return { replace, holdsAll, reset, isDue }
}
