import { stepOf, type Runnable } from '../rules/apply'
import type { Forkable } from './internals'

/**
 * Memoizes a rule on its input's identity. Only the latest input is held, as the base for the next
 * incremental pass; other results live as long as the app keeps their inputs.
 */
export function memoize(rule: Runnable): Forkable {
  const outputs = new WeakMap<object, unknown>()
  let before: unknown
  let previous: unknown
  const memoized = (state: unknown): unknown => {
    if (state == null) return state
    if (!Object.is(state, before)) {
      previous = outputs.get(state) ?? stepOf(rule)(state, before, previous)
      before = state
      if (typeof state === 'object') outputs.set(state, previous)
    }
    return previous
  }
  return Object.assign(memoized, { $fork: () => memoize(rule), $scan: rule.$scan })
}
