/**
 * Follows the paths of a rule that end in `secret`, and calls `report` with the old and the new value
 * wherever two inputs differ. If `before` is undefined, it reports every secret of `after`.
 *
 * @param skipsFrozen Skips the large collections that an earlier scan found to be deeply frozen.
 * @returns Whether it visited a collection or an object that could be mutated.
 */
export type Scan = (
  before: unknown,
  after: unknown,
  report: OnSecretChange,
  skipsFrozen?: boolean,
) => boolean
export type OnSecretChange = (before: unknown, after: unknown) => unknown

/** Adds 1 or -1 to a text's reference count in the index. It is a secret while the count is above 0. */
export type CountText = (text: string, change: number) => void
/** For each text, the change in its reference count. */
export type Changes = Map<string, number>

/** Masks one store's secrets. It is a new object whenever they have changed, so it can be a cache key. */
export interface SecretRemover {
  readonly fromText: (text: string) => string
  /**
   * For what a programmer wrote, such as an action type or a file's path. It leaves a secret that is only a
   * few words or a short number, since that would be there by chance.
   */
  readonly fromName: (name: string) => string
}

/** A store's time, counted in actions. */
export interface Clock {
  now: number
  /** The latest time at which the store may have held a secret that has since been evicted from the history. */
  forgotten: number
}

/** When the store last held some secrets. It has no `end` while the store may still hold them. */
export type Period = { end?: number }

/** Adds a batch of past secrets to a history, and evicts the oldest. */
export type Remember = (batch: readonly string[], period: Period) => void

/** What is needed of a store's transformer. */
export interface StoreRules {
  readonly scan: Scan | undefined
  /** Runs the state's rules without their memos, and returns all that the app's own functions mark. */
  listMarked(): unknown[]
  /** The names of the fields that the rules let out. */
  readonly fieldNames: readonly string[]
}

/**
 * The one home of a store's secrets. The enhancer feeds it, and sinks get its remover. On a page with two
 * versions of this package, it comes from the one that loaded first, so it must not gain methods.
 */
export interface StoreSecrets {
  /**
   * If `before` is undefined, all of the state is scanned.
   *
   * @param isRecheck This state has been noted before, so only what was added by mutating it is new.
   */
  noteState(before: unknown, after: unknown, isRecheck?: boolean): void
  /** A transformer marked these values in an action of this type. */
  noteAction(values: readonly unknown[], type: unknown): void
  /** The app's functions marked these values while the state was read. */
  noteRead(values: readonly unknown[]): void
  /** Undefined while there is nothing to remove. */
  remover(): SecretRemover | undefined
  /** A copy of a value without the secrets. */
  redact(value: unknown): unknown
}
