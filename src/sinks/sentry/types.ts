import type { getClient, getIsolationScope } from '@sentry/browser'
import type { Reporter } from '../../reports/types'
import type { Fields } from '../../values/kinds'
import type { SentrySinkOptions } from './options'

export interface Sdk {
  getClient: typeof getClient
  getIsolationScope: typeof getIsolationScope
}

export type Scope = ReturnType<Sdk['getIsolationScope']>
export type Client = NonNullable<ReturnType<Sdk['getClient']>>
export type EventProcessor = Parameters<Scope['addEventProcessor']>[0]

export type Item = [header: Fields, payload: unknown]
export type Envelope = [header: Fields, items: Item[]]

export type Answer = { statusCode?: number | undefined } | undefined
export type Send = (envelope: Envelope) => PromiseLike<Answer>

/** The lengths of the state's attachments in an error's envelope, by name. They are clean. */
export type Files = ReadonlyMap<unknown, number>

/** What tells to which clients a store reports. It holds no state, so its breadcrumbs may outlive the store. */
export interface Origin {
  readonly sdk: Sdk
  /** The SDK's client when the store was made. */
  readonly firstClient: Client | undefined
}

/** One store, as a source of breadcrumbs, state and secrets. */
export interface Store extends Reporter {
  readonly origin: Origin
  readonly options: SentrySinkOptions
}

/** Adds a hook to a client. Its failure goes to `onError`, and not into the SDK. */
export type Listen = <Args extends unknown[]>(hook: string, run: (...args: Args) => void) => void
