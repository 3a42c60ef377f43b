// What the library's own transformers carry besides their public functions. Like a rule's extras,
// these sit on the functions, so a transformer that a user wraps is treated as hand-written.
import type { Runnable } from '../rules/apply'

/** Told of an error that a transformer threw, and of the dotted path of its slice. */
export type OnFailure = (error: unknown, slice?: string) => void

export type Made = [
  /** Whether it or a nested list is strict. */ anyStrict: boolean,
  list: readonly Required<Internals>[],
  strict: boolean,
  root: Runnable,
]

export interface Forkable extends Runnable {
  /**
   * A copy for one store, with its own memo, that contains a failure to its slice. For actions,
   * `outerStrict` is defined inside another list, and tells whether that one is strict.
   */
  $fork?: (onFailure?: OnFailure, outerStrict?: boolean) => Runnable
  /** On the state function of a combined transformer: its members' functions, by key. */
  $slices?: Record<string, Forkable>
  /** On the action function of a combined transformer: what it was made of. */
  $made?: Made
}

export interface Internals {
  name?: string
  transformState: Forkable
  transformAction: Forkable
}
