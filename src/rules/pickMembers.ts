// Which members of a collection `each` shows.
import { membersOf, type Members } from '../values/members'

export interface Picking {
  readonly where: ((member: unknown, key: unknown) => unknown) | undefined
  readonly from: 'start' | 'end'
  readonly limit: number
}

/** The members that are shown. */
export interface Picked extends Members {
  /** What `where` said of each of `all`, which it need not be asked again. */
  readonly asked?: Asked | undefined
}

interface Asked {
  readonly all: Members
  readonly answers: readonly boolean[]
}

const keyAt = ({ keys }: Members, index: number): unknown => (keys ? keys[index] : index)

/** Asks `where` of each member, unless it has answered for the same member under the same key. */
function ask(where: NonNullable<Picking['where']>, all: Members, last: Asked | undefined): Asked {
  const answers = Array.from(all.values, (member, index) => {
    const key = keyAt(all, index)
    const answerAt = (place: number): boolean | undefined =>
      last && Object.is(member, last.all.values[place]) && key === keyAt(last.all, place)
        ? last.answers[place]
        : undefined
    // Counted from either end, which settles an edit, an insert and a removal.
    const fromEnd = index - all.size + (last?.all.size ?? 0)
    return answerAt(index) ?? answerAt(fromEnd) ?? !!where(member, key)
  })
  return { all, answers }
}

/**
 * Lists the members that `where` picks, up to the limit, in their order.
 *
 * @param last What this gave for the collection's earlier self.
 */
export function pickMembers(
  value: unknown,
  { where, from, limit }: Picking,
  last?: Picked,
): Picked | undefined {
  if (!where && from === 'start') return membersOf(value, limit)
  const all = membersOf(value)
  if (!all) return undefined
  const asked = where && ask(where, all, last?.asked)

  function pick(list: readonly unknown[]): readonly unknown[] {
    const picked = asked ? list.filter((_, index) => asked.answers[index]) : list
    return from === 'end'
      ? picked.slice(Math.max(0, picked.length - limit))
      : picked.slice(0, limit)
  }
  return { keys: all.keys && pick(all.keys), values: pick(all.values), size: all.size, asked }
}
