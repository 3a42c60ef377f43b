import type { Fields } from './kinds'
import { CUT } from './markers'
import type { Listing } from './members'

/** The members of one collection for which `fit` had room. */
export interface Taken {
  /** All before `head` and from `tail` on are taken, and any of `first` may be. */
  readonly head: number
  readonly tail: number
  readonly first: readonly number[]
  /** By index. */
  readonly copies: readonly unknown[]
  /** Only those that are not as in the source. */
  readonly newKeys: ReadonlyMap<number, string>
}

/** Puts the members back in their order, with a mark where others are left out. */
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

  /** Keys may come out alike, and assigning `__proto__` would not make a field. */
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
