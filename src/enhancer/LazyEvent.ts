import type { Clock } from '../secrets/types'
import { sanitizedActionsOf } from '../transform/runActions'
import { fieldOf, keyText } from '../values/fields'
import { membersOf } from '../values/members'
import type { SieveAction, SinkEvent } from './types'

export interface Outcome {
  readonly value: unknown
  /** A transformer threw, so `value` holds less than it would have. */
  readonly failed: boolean
}

/** One state of a store. Events share it, so it is sanitized at most once. */
export interface LazyState {
  readonly raw: unknown
  /** The action that led to it. */
  readonly actionType: string
  /** Undefined until it is read. */
  sanitized: Outcome | undefined
}

/** What all the events of one store share. */
export interface StateReader {
  read(state: LazyState): Outcome
  readonly clock: Clock
  /** The keys of the listed slices. Undefined for a hand-written transformer. */
  readonly sliceNames: readonly string[] | undefined
}

export interface EventParts {
  readonly reader: StateReader
  readonly action: Outcome
  readonly previous: LazyState
  readonly next: LazyState
  readonly reducerFailed: boolean
  /** By the store's clock, which counts actions. */
  readonly time: number
  readonly dispatchedAt?: number | undefined
}

/**
 * What a sink is given. The raw states are in a private field, which no sink can read. It is a class
 * because an object with getters of its own costs as much as the rest of a dispatch.
 */
export class LazyEvent implements SinkEvent {
  declare readonly action: SieveAction | undefined
  declare readonly reducerFailed: boolean
  readonly #parts: EventParts

  constructor(parts: EventParts) {
    this.#parts = parts
    this.action = parts.action.value as SieveAction | undefined
    this.reducerFailed = parts.reducerFailed
  }

  get dispatchedAt(): number | undefined {
    return this.#parts.dispatchedAt
  }

  get state(): unknown {
    const { reader, next } = this.#parts
    return reader.read(next).value
  }

  get previousState(): unknown {
    const { reader, previous } = this.#parts
    return reader.read(previous).value
  }

  get transformFailed(): boolean {
    const { reader, action, next } = this.#parts
    return action.failed || reader.read(next).failed
  }

  /** For the library's own sinks. Its states may hold copies of secrets that can no longer be removed. */
  get predatesForgottenSecret(): boolean {
    const { reader, time } = this.#parts
    return time <= reader.clock.forgotten
  }

  /** For the library's own sinks. It reads no state, and so is undefined for a hand-written transformer. */
  get listedSlicesChanged(): string[] | undefined {
    const { reader, previous, next } = this.#parts
    return reader.sliceNames && changedKeys(reader.sliceNames, previous.raw, next.raw)
  }

  get changedSlices(): string[] {
    const listed = this.listedSlicesChanged
    if (listed) return listed
    // Raw keys may be data, so only those that the transformer lets out are named.
    const { previousState, state } = this
    const keys = membersOf(state)?.keys
    return changedKeys(keys?.map(keyText) ?? [], previousState, state)
  }

  get batched(): SinkEvent['batched'] {
    const parts = this.#parts
    return sanitizedActionsOf(this.action)?.map(
      (value) =>
        new LazyEvent({ ...parts, action: { ...parts.action, value } }) as SinkEvent<
          unknown,
          SieveAction
        >,
    )
  }
}

const changedKeys = (keys: readonly string[], before: unknown, after: unknown): string[] =>
  keys.filter((key) => !Object.is(fieldOf(before, key), fieldOf(after, key)))
