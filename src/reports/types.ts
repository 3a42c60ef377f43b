import type { SinkContext, SinkEvent } from '../enhancer/types'
import type { Rewrite } from '../redact/rewrite'

/** An event, with what `LazyEvent` tells only the library's own sinks. */
export type StoreEvent = SinkEvent<unknown, unknown> & {
  readonly predatesForgottenSecret?: boolean
  readonly listedSlicesChanged?: readonly string[] | undefined
}

/** The options that the sinks of all error trackers have. */
export interface ReportOptions<State = unknown> {
  /** How many recent actions have their changes to the state shown in a report. Default: 0. */
  changes?: number
  /** Unless this returns `true`, nothing of Redux is recorded, kept or sent. Secrets are still removed. */
  consent?: (state: State) => boolean | null | undefined
  /** Runs over the app's text in all that is reported, for example `scrub`. */
  scrub?: (text: string) => string
}

/** The functions that clean the texts of one report, for all the stores whose secrets it may hold. */
export interface Cleaner {
  /** Removes secrets, then runs the sinks' `scrub` functions. */
  readonly text: Rewrite
  readonly secrets: Rewrite
  /** For a name that a programmer wrote: removes tokens, but no words. */
  readonly name: Rewrite
  /** The removers and scrubbers that it calls. Two cleaners with the same sources return the same results. */
  readonly sources: readonly unknown[]
}

/** A store as it was at one moment. */
export interface Snapshot {
  /**
   * Sanitizes its states, and returns the last. An app's function that calls `secret` marks its value only
   * then.
   */
  read(): unknown
  /** Returns the state as JSON within these limits. */
  toJson(bytes: number, depth: number, cleaner: Cleaner | undefined): string
  /** The actions whose changes are shown, oldest first. */
  readonly steps: readonly Step[]
  /** What one of them changed, a line each. The work for this is bounded, and the newest come first. */
  describe(step: Step, rewrite: Rewrite | undefined): string[]
}

export interface Step {
  /** What the sink recorded for the action, such as its breadcrumb. */
  readonly entry: object
  readonly event: StoreEvent
  /** The label of the flood that it stands for, if any, such as `Last of 490 in a row`. */
  readonly flood: string | undefined
}

/** What is known of one store for as long as it has consent. */
export interface Trail {
  /** Breadcrumbs refer to this object, which holds no state, to learn that consent was withdrawn. */
  readonly consent: { isWithdrawn: boolean; isSinkStopped?: boolean }
  /** The store has had an action. */
  follow(event: StoreEvent): void
  /**
   * Records the sink's breadcrumb for that action. In a flood, it calls `replace` to put it in the place of
   * an earlier one, and returns true if that succeeded.
   */
  add(entry: object, replace: (earlier: object, message: string) => boolean): boolean
  snapshot(): Snapshot
}

/** One store, as one error tracker's sink knows it. */
export interface Reporter {
  readonly context: SinkContext
  readonly scrub: Rewrite | undefined
  /** Returns `scrub` with a cache, which is shared between reports if the function is pure. */
  memoizedScrub(): Rewrite
  /** Takes the store's next event. Without consent there is no trail. */
  follow(event: StoreEvent): Trail | undefined
  /** Undefined without consent, and once the sink is stopped. */
  snapshot(): Snapshot | undefined
  stop(): void
  /**
   * Reports a failure to `onError`, at most once for each action, since `onError` may capture an error that
   * fails again.
   */
  fail(error: unknown): void
}
