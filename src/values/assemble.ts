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

function range(from: number, to: number): number[] {
  const numbers: number[] = []
  for (let number = from; number < to; number++) numbers.push(number)
  return numbers
}

/** Puts the members back in their order, with a mark where others are left out. */
export function assemble(
  { keys, size }: Listing,
  { head, tail, first, copies, newKeys }: Taken,
): object {
  const between = first.filter((index) => index >= head && index < tail && index in copies)
  const indexes = range(0, head).concat(
    between.sort((one, other) => one - other),
    range(tail, size),
  )
  if (!keys) {
    const list: unknown[] = []
    let next = 0
    indexes.concat(size).forEach((index) => {
      if (index > next) list.push(`${CUT} ${index - next}`)
      if (index < size) list.push(copies[index])
      next = index + 1
    })
    return list
  }
  const record: Fields = {}
  indexes.forEach((index) => {
    let key = newKeys.get(index) ?? (keys[index] as string)
    // Keys may come out alike, and assigning `__proto__` would not make a field.
    while (newKeys.size && (key === '__proto__' || Object.hasOwn(record, key)))
      key += ` (${index + 1})`
    record[key] = copies[index]
  })
  if (indexes.length < size) record[CUT] = size - indexes.length
  return record
}
