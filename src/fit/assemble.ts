import type { Fields } from '../values/kinds'
import { CUT } from '../values/markers'
import type { Listing } from '../values/members'

/** The members of one collection that fitted. */
export interface Taken {
  /** The indexes before `head` and from `tail` on were copied. So may be any in `first`. */
  readonly head: number
  readonly tail: number
  readonly first: readonly number[]
  /** By index. */
  readonly copies: readonly unknown[]
  /** The keys that were masked or truncated, by index. */
  readonly newKeys: ReadonlyMap<number, string>
}

/**
 * Builds the output from the members that fitted, in their original order, with a marker for those left
 * out.
 */
export function assemble(
  { keys, size }: Listing,
  { head, tail, first, copies, newKeys }: Taken,
): object {
  const list: unknown[] = []
  const record: Fields = {}
  let next = 0
  let leftOut = 0

  function add(from: number, to: number): void {
    if (from > next && !keys) list.push(`${CUT} ${from - next}`)
    leftOut += from - next
    for (let index = from; index < to; index++) {
      if (!keys) list.push(copies[index])
      else record[newKeys.size ? freeKey(index) : (keys[index] as string)] = copies[index]
    }
    next = to
  }

  /** Numbers a key that collides with another, as in `[masked] (2)`, or that is `__proto__`. */
  function freeKey(index: number): string {
    let key = newKeys.get(index) ?? (keys?.[index] as string)
    while (key === '__proto__' || Object.hasOwn(record, key)) key += ` (${index + 1})`
    return key
  }

  const between = first.filter((index) => index >= head && index < tail && index in copies)
  add(0, head)
  for (const index of between.sort((one, other) => one - other)) add(index, index + 1)
  add(tail, size)
  if (leftOut) record[CUT] = leftOut
  return keys ? record : list
}
