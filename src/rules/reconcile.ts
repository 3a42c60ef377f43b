// Finding out what became of a collection's members, so that rules run on the changed ones alone.
import { fieldOf } from '../values/fields'
import type { Members } from '../values/members'
import { work } from '../values/work'
import type { CompiledRule } from './compiledRule'

/** A member that is not what stood in its position before. */
interface Shift {
  readonly index: number
  /** Where it stood, or its earlier self if it was edited. Undefined for a new member. */
  readonly from: number | undefined
}

interface Pairing {
  readonly shifts: readonly Shift[]
  /** The earlier positions that no member came from. */
  readonly removed: readonly number[]
}

/** The engine copies a frozen array several times faster than it reads one. */
const thaw = (list: readonly unknown[]): readonly unknown[] =>
  Object.isFrozen(list) ? [...list] : list

/** What tells which member an edited one was: its key, or else its `id`, or else its position. */
const identify = ({ keys, values }: Members, index: number): unknown =>
  keys ? keys[index] : (fieldOf(values[index], 'id') ?? index)

/** Pairs each member with at most one earlier member, and the other way round. */
export function pairUp(before: Members, after: Members): Pairing {
  const old = thaw(before.values)
  const now = thaw(after.values)

  // Comparing by position, counted from either end, settles edits, inserts and removals at a fraction
  // of the cost of a lookup for each row.
  const shorter = Math.min(old.length, now.length)
  const differing = differingPositions(old, now, shorter)
  const upTo = (length: number): number[] =>
    differing.concat(Array.from({ length: length - shorter }, (_, extra) => shorter + extra))
  const free = new Set(upTo(old.length))
  const shifts: Shift[] = []

  /** Pairs the members for which `find` returns a free position. Returns the others. */
  function pair(indexes: number[], find: (index: number) => number | undefined): number[] {
    return indexes.filter((index) => {
      const from = find(index)
      if (from === undefined || !free.delete(from)) return true
      shifts.push({ index, from })
      return false
    })
  }
  const freeBy = (keyOf: (place: number) => unknown): Map<unknown, number> =>
    new Map(Array.from(free, (place) => [keyOf(place), place]))

  const offset = old.length - now.length
  let left = pair(upTo(now.length), (index) =>
    Object.is(now[index], old[index + offset]) ? index + offset : undefined,
  )
  const byValue = freeBy((place) => old[place])
  left = pair(left, (index) => byValue.get(now[index]))
  const byIdentity = freeBy((place) => identify(before, place))
  left = pair(left, (index) => byIdentity.get(identify(after, index)))
  for (const index of pair(left, (index) => index)) shifts.push({ index, from: undefined })
  return { shifts, removed: [...free] }
}

/** This loop is most of the cost of an edit, and is compiled best on its own. */
function differingPositions(
  old: readonly unknown[],
  now: readonly unknown[],
  length: number,
): number[] {
  const positions: number[] = []
  for (let index = 0; index < length; index++)
    if (!Object.is(old[index], now[index])) positions.push(index)
  return positions
}

/** A rule's earlier results for the members of a collection. */
export interface MembersPass {
  readonly members: Members
  readonly results: readonly unknown[]
}

/** Runs a rule on each member. Returns the last results themselves when none differs. */
export function reconcile(
  rule: CompiledRule,
  members: Members,
  last: MembersPass | undefined,
): readonly unknown[] {
  const { values } = members
  if (!last) {
    work.members += values.length
    return thaw(values).map((value) => rule.run(value))
  }

  const results = last.results.slice(0, values.length)
  let same = values.length === last.results.length
  results.length = values.length
  for (const { index, from } of pairUp(last.members, members).shifts) {
    const value = values[index]
    const pass =
      from === undefined
        ? undefined
        : { input: last.members.values[from], output: last.results[from] }
    const isMoved = pass && Object.is(value, pass.input)
    if (!isMoved) work.members++
    results[index] = isMoved ? pass.output : rule.run(value, pass)
    same &&= Object.is(results[index], last.results[index])
  }
  return same ? last.results : results
}
