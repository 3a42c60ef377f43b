import type { SinkEvent } from '../enhancer/types'
import { kindOf, membersOf } from '../rules/values'

/** One difference between two sanitized states. */
export interface Change {
  kind: 'added' | 'removed' | 'changed'
  /** The keys and indexes that lead to it. The index of a removal is in the previous state. */
  path: (string | number)[]
  before?: unknown
  after?: unknown
}

/** Below this, a subtree that is not the same object counts as one change. */
const MAX_DEPTH = 100

function* compare(
  before: unknown,
  after: unknown,
  path: Change['path'],
  equal: Map<unknown, unknown>,
): Generator<Change> {
  if (Object.is(before, after) || (equal.has(before) && equal.get(before) === after)) return
  if (before instanceof Date && after instanceof Date && +before === +after) return
  const opens =
    kindOf(before) === kindOf(after) && path.length < MAX_DEPTH && !(before instanceof Error)
  const [old, now] = opens ? [membersOf(before), membersOf(after)] : []
  if (!old || !now) return yield { kind: 'changed', path, before, after }

  // Assumed until shown otherwise: this ends cycles, and compares shared subtrees once.
  equal.set(before, after)
  // Members that a list ends with in both states are left out, so an insert is one change.
  let tail = 0
  const shortest =
    now[0] || old[1].length === now[1].length ? 0 : Math.min(old[1].length, now[1].length)
  while (tail < shortest && Object.is(old[1].at(-1 - tail), now[1].at(-1 - tail))) tail++
  const [was, is] = [old, now].map(
    ([keys, values]) =>
      new Map(
        values
          .slice(0, values.length - tail)
          .map((value, index) => [keys ? keys[index] : index, value]),
      ),
  ) as [Map<unknown, unknown>, Map<unknown, unknown>]

  let differs = false
  for (const key of new Set([...was.keys(), ...is.keys()])) {
    if (was.has(key) === is.has(key) && Object.is(was.get(key), is.get(key))) continue
    const below = [
      ...path,
      typeof key === 'number' || typeof key === 'string' ? key : `[${kindOf(key)}]`,
    ]
    const changes: Iterable<Change> = !was.has(key)
      ? [{ kind: 'added', path: below, after: is.get(key) }]
      : !is.has(key)
        ? [{ kind: 'removed', path: below, before: was.get(key) }]
        : compare(was.get(key), is.get(key), below, equal)
    for (const change of changes) {
      differs = true
      yield change
    }
  }
  if (differs) equal.delete(before)
}

/**
 * What an action changed in the sanitized state. Nothing is read until the result is iterated, no more
 * is compared than is asked for, and unchanged subtrees are skipped.
 *
 * @example
 * for (const { kind, path } of diffState(event)) console.log(kind, path.join('.'))
 */
export function* diffState(
  event: Pick<SinkEvent, 'previousState' | 'state'>,
): Generator<Change, void> {
  const { previousState = {}, state } = event
  yield* compare(previousState, state, [], new Map())
}

/** The first changes, and whether there are more. */
export function firstChanges(event: SinkEvent, limit: number): [changes: Change[], more: boolean] {
  const changes: Change[] = []
  for (const change of diffState(event)) {
    if (changes.length === limit) return [changes, true]
    changes.push(change)
  }
  return [changes, false]
}
