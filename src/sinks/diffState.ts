import type { SinkContext, SinkEvent } from '../enhancer/types'
import { removerOf } from '../reports/removeSecrets'
import { diff, type Change } from '../reports/diff'
import { CUT } from '../values/markers'

type States = Pick<SinkEvent, 'previousState' | 'state'>

/**
 * What an action changed in the sanitized state. Nothing is read until the result is iterated, no more
 * is compared than is asked for, and unchanged subtrees are skipped.
 *
 * @example
 * for (const { kind, path } of diffState(event)) console.log(kind, path.join('.'))
 */
export function* diffState(event: States): Generator<Change, void> {
  const { previousState = {}, state } = event
  yield* diff(previousState, state)
}

/** The first changes, and then the mark of a cut if there are more. */
export function firstChanges(
  { previousState = {}, state }: States,
  context: SinkContext,
  limit: number,
): (Change | typeof CUT)[] {
  const rewrite = removerOf(context)?.fromText
  const changes: Change[] = []
  for (const change of diff(previousState, state, { rewrite })) {
    if (changes.length === limit) return [...changes, CUT]
    changes.push(change)
  }
  return changes
}
