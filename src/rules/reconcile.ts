import { stepOf, type Runnable } from './apply'
import { own, type Members } from './values'

/** What tells which member an edited one was: its key, or else its `id`, or else its position. */
const identify = ([keys, values]: Members, index: number): unknown =>
  keys ? keys[index] : (own(values[index], 'id')?.value ?? index)

/** The engine copies a frozen array several times faster than it reads one. */
const thaw = (list: readonly unknown[]): readonly unknown[] =>
  Object.isFrozen(list) ? [...list] : list

/**
 * Runs a rule on each member, reusing `previous`, its results for the members `before`.
 * Gives `previous` itself when no result differs.
 */
export function reconcile(
  rule: Runnable,
  members: Members,
  before?: Members,
  previous?: readonly unknown[],
): readonly unknown[] {
  const values = thaw(members[1])
  if (!before || !previous) return values.map((value) => rule(value))
  const old = thaw(before[1])

  // Comparing by position, counted from either end, settles edits, inserts and removals at a
  // fraction of the cost of a lookup for each row.
  const shift = old.length - values.length
  const results = previous.slice(0, values.length)
  const unsettled: number[] = []
  for (let index = 0; index < values.length; index++) {
    const value = values[index]
    if (index < old.length && Object.is(value, old[index])) continue
    if (index + shift >= 0 && Object.is(value, old[index + shift]))
      results[index] = previous[index + shift]
    else unsettled.push(index)
  }

  const places = new Map<unknown, number>()
  for (const place of shift && unsettled.length ? old.keys() : unsettled) {
    places.set(identify(before, place), place).set(old[place], place)
  }

  let same = !shift
  for (const index of unsettled) {
    const value = values[index]
    const place = places.get(value) ?? places.get(identify(members, index)) ?? index
    results[index] =
      place < old.length && Object.is(value, old[place])
        ? previous[place]
        : stepOf(rule)(value, old[place], previous[place])
    same &&= Object.is(results[index], previous[index])
  }
  return same ? previous : results
}
