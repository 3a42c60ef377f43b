// The `state` context. It is cleaned as it is made, and again only if a hook has edited it.
import { fit, type Listings } from '../../values/fit'
import { ifReadable } from '../../values/kinds'
import { isAlike, type Cleaner } from './cleaner'

// Sentry's server keeps 8,192 bytes and 7 levels of a context. The wrapper takes some of both.
const BYTES = 8100
const DEPTH = 5

export interface StateContext {
  readonly value: unknown
  /** Whether the value is as it was made, by a cleaner like this one. */
  isCleanFor(cleaner: Cleaner): boolean
}

export function createStateContext(
  state: unknown,
  madeBy: Cleaner | undefined,
  listings: Listings,
): StateContext {
  // By way of text, which is quicker than copying, and shares nothing with the state.
  const options = { rewrite: madeBy?.text, listings, reuse: new WeakMap() }
  const json = JSON.stringify(fit(state, BYTES, DEPTH, options))
  const value: unknown = json && JSON.parse(json)
  return {
    value,
    isCleanFor: (cleaner) => isAlike(cleaner, madeBy) && ifReadable(JSON.stringify, value) === json,
  }
}
