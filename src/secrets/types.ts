/**
 * Walks the paths of a rule that end in `secret`, and reports what stood and stands in each place where two
 * inputs differ. With nothing as `before`, that is every secret of `after`.
 *
 * @param skipsFrozen Leaves out the large collections that an earlier scan has found frozen all through.
 * @returns Whether it met a collection or an object that could be changed in place.
 */
export type Scan = (
  before: unknown,
  after: unknown,
  report: Report,
  skipsFrozen?: boolean,
) => boolean
export type Report = (before: unknown, after: unknown) => unknown

/** A text is a secret while it has been counted with 1 more often than with -1. */
export type CountText = (text: string, change: number) => void
/** For each text, how many more places hold it than before. */
export type Changes = Map<string, number>

/** Masks one store's secrets. It is another object whenever they have changed, so it can key a cache. */
export interface SecretRemover {
  readonly fromText: (text: string) => string
  /**
   * For what a programmer wrote, such as an action type or a file's path. A secret that is a few
   * words or a short number is there by chance and stays.
   */
  readonly fromName: (name: string) => string
}

/** A store's time, counted in actions. */
export interface Clock {
  now: number
  /** The last time at which the store may have had a secret that is no longer remembered. */
  forgotten: number
}

/** The last time at which the store may have had some texts. It has no `end` while the store still may. */
export type Period = { end?: number }

/** Remembers a batch of past secrets, and lets the oldest go. */
export type Remember = (batch: readonly string[], period: Period) => void

/** What is needed of a store's transformer. */
export interface StoreRules {
  readonly scan: Scan | undefined
  /** All that the app's functions mark in the present state. They are run anew for this. */
  listMarked(): unknown[]
  /** Those that the rules let out. */
  readonly fieldNames: readonly string[]
}

/** The one home of a store's secrets. The enhancer feeds it, and sinks get its remover. */
export interface StoreSecrets {
  noteState(before: unknown, after: unknown): void
  /** Looks for secrets that were changed in place. */
  recheck(state: unknown): void
  /** A transformer marked these values in an action of this type. */
  noteAction(values: readonly unknown[], type: unknown): void
  /** The app's functions marked these values while the state was read. */
  noteRead(values: readonly unknown[]): void
  /** Undefined while there is nothing to remove. */
  remover(): SecretRemover | undefined
  /** A copy of a value without the secrets. */
  redact(value: unknown): unknown
}
