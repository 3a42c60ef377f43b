import type { SinkContext, SinkEvent } from '../enhancer/types'
import type { Rewrite } from '../values/rewrite'

/** An event, with what `LazyEvent` tells only the library's own sinks. */
export type StoreEvent = SinkEvent<unknown, unknown> & {
  readonly hasOutlivedSecrets?: boolean
  readonly listedSlicesChanged?: readonly string[] | undefined
}

/** The options that the sinks of all error trackers have. */
export interface ReportOptions<State = unknown> {
  /** A report also shows what each of so many last actions changed in the state. Default: 0. */
  changes?: number
  /** Unless this gives `true`, nothing of Redux is recorded, kept or sent. Secrets are still removed. */
  consent?: (state: State) => boolean | null | undefined
  /** Runs over the app's text in all that is reported, for example `scrub`. */
  scrub?: (text: string) => string
}

/** What is done to the texts of one report, for all the stores that it may tell of. */
export interface Cleaner {
  /** Removes secrets, then runs the sinks' `scrub` functions. */
  readonly text: Rewrite
  readonly secrets: Rewrite
  /** Removes the secrets that cannot be in a programmer's name by chance. */
  readonly name: Rewrite
  /** What it is made of. Two cleaners with the same ingredients give the same results. */
  readonly ingredients: readonly unknown[]
}

/** A store as it was at one moment. */
export interface Snapshot {
  /** Sanitizes its states, and gives the last. A function that calls `secret` tells of its value only then. */
  read(): unknown
  /** The state, cut by relevance. */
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
  /** If it stands for a flood: such as `Last of 490 in a row`. */
  readonly flood: string | undefined
}

/** What is known of one store for as long as it has consent. */
export interface Trail {
  /** It holds no state, so what the sink has recorded may hold on to it. */
  readonly consent: { isWithdrawn: boolean }
  /** The store has had an action. */
  follow(event: StoreEvent): void
  /**
   * The sink records that action. In a flood, `replace` is asked to put it in the place of an earlier one.
   * True if it did.
   */
  add(entry: object, replace: (earlier: object, message: string) => boolean): boolean
  snapshot(): Snapshot
}

/** One store, as one error tracker's sink knows it. */
export interface Reporter {
  readonly context: SinkContext
  readonly scrub: Rewrite | undefined
  /** That function with its results remembered: for good if it is pure, and else for one report. */
  rememberingScrub(): Rewrite
  /** Takes the store's next event. Without consent there is no trail. */
  follow(event: StoreEvent): Trail | undefined
  /** Undefined without consent, and once the sink is stopped. */
  snapshot(): Snapshot | undefined
  stop(): void
  /** Tells `onError`, once for each action: it may well capture the failure, which would fail again. */
  fail(error: unknown): void
}
