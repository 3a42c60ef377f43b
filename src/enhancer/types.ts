import type { SecretRemover } from '../secrets/types'
import type { SieveAction } from '../transform/types'

export type { SecretRemover }
export type { Matched, Matcher, SieveAction } from '../transform/types'

type AnySafeAction = SieveAction | null | undefined

// A class, so that TypeScript knows that a spread does not copy the getters.
declare abstract class EventFields<State, Action> {
  /** The sanitized action. Nullish means "do not report". */
  readonly action: Action
  /** The reducer threw, and `state` is unchanged. */
  readonly reducerFailed: boolean
  /** The sanitized state after the action. Computed when first read, however late that is. */
  get state(): State
  /** The same for the state before. At the init action, that is the preloaded state, if any. */
  get previousState(): State | undefined
  /** The keys of the registered slices whose reducers gave a new value. */
  get changedSlices(): readonly string[]
  /**
   * A transformer threw, so `action` is only `{ type }` or `state` has `'[failed]'` in place of a
   * slice. Reading this computes `state`.
   */
  get transformFailed(): boolean
  /** For an action that `createLazyEnhancer` has held: `Date.now()` of its dispatch. Any other has just happened. */
  readonly dispatchedAt?: number | undefined
  /** For a batch: an event for each reported action inside it, with the states around the whole batch. */
  readonly batched?: readonly SinkEvent<State, NonNullable<Action>>[] | undefined
}

/** One action that reached the reducer. It holds only what the transformer let out; treat it as immutable. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- a type, with no class to import
export interface SinkEvent<State = unknown, Action = AnySafeAction> extends EventFields<
  State,
  Action
> {}

/** One object for each pair of store and sink: the key for what a sink keeps about a store. */
export interface SinkContext {
  /** Sends a failure that happened outside a hook, in a timer for example, to `onError`. */
  readonly report: (error: unknown) => void
  /** A copy of a text or tree without the store's `secret` values. */
  readonly redactSecrets: <T>(value: T) => T
  /** The same for single texts, to use while copying. Undefined while the store has no secrets. */
  readonly secretRemover: () => SecretRemover | undefined
  /**
   * For a sink that reports at moments of its own, such as an error: calls its `onEvent` now for each
   * action that has been through the reducer, and reads the state's secrets anew.
   */
  readonly catchUp: () => void
}

/** A destination for sanitized events. Any hook may return a promise. */
export interface Sink<State = unknown, Action = AnySafeAction> {
  /** Names the sink in `onError`. */
  readonly name: string
  readonly onEvent: (event: SinkEvent<State, Action>, context: SinkContext) => unknown
  /** Runs once for each store, before its first event. */
  readonly start?: (context: SinkContext) => unknown
  /** Runs on `flushSinks(store)`: send what is being held back. */
  readonly flush?: (context: SinkContext) => unknown
  /** Runs on `stopSinks(store)`, after `flush`: release what `start` took. */
  readonly stop?: (context: SinkContext) => unknown
}

/** The short form of a sink. It is skipped when the reducer or a transformer throws. To remove a `secret` from kept fields too, use `redactSecrets`. */
export type SinkCallback<State = unknown, Action = AnySafeAction> = (
  action: Action,
  state: State,
) => unknown

/** Where a failure happened. */
export interface ErrorInfo {
  /** In an action transformer, a state transformer or a sink. */
  readonly source: 'action' | 'state' | 'sink'
  /** For a state, the action that led to it. Undefined only before the first action. */
  readonly actionType: string | undefined
  /** The slice's key, dotted if nested. */
  readonly slice?: string | undefined
  /** The sink's name. */
  readonly sink?: string
}

export type OnError = (error: unknown, info: ErrorInfo) => unknown

/** Fits `StoreEnhancer` of Redux 4 and 5 without importing either. It adds nothing to the store's type. */
export type SieveEnhancer = <CreateStore extends (...args: never[]) => unknown>(
  createStore: CreateStore,
) => CreateStore
