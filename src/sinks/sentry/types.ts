import type { getClient, getIsolationScope } from '@sentry/browser'
import type { SinkContext, SinkEvent } from '../../enhancer/types'

export type Latest = Pick<SinkEvent, 'state'>

type TagValue = string | number | boolean | null | undefined

/** What the sink uses of a Sentry SDK. Loose enough for any SDK package and version. */
export interface SentrySdk {
  getClient(): object | undefined
  getIsolationScope(): object
}

export interface SentrySinkOptions<State = unknown> {
  /** Whether each action leaves a `redux.action` breadcrumb. Default: true. */
  breadcrumbs?: boolean
  /** Whether errors get the `state` context. Default: true. */
  context?: boolean
  /** Whether errors get `redux_state.json`. Default: true. */
  attachment?: boolean
  /** The attachment is cut to this size. Default: 1,000,000. */
  maxAttachmentBytes?: number
  /** Tags for an error. Those that the app set itself win. */
  tags?: (state: State) => Record<string, TagValue> | null | undefined
  /** The user for an error. Fields that the app set itself win. */
  user?: (state: State) => Record<string, unknown> | null | undefined
  /** Runs over all the text of each outgoing event, for example `scrub`. */
  scrub?: (text: string) => string
  /** Tells stores apart: the context becomes `state_<name>`, the file `redux_state_<name>.json`. */
  name?: string
  /** The SDK to report through, if it does not share its version with `@sentry/browser`. */
  sdk?: SentrySdk
}

export interface Sdk {
  getClient: typeof getClient
  getIsolationScope: typeof getIsolationScope
}

export type Scope = ReturnType<Sdk['getIsolationScope']>
export type Client = NonNullable<ReturnType<Sdk['getClient']>>

export type Settings = Required<Omit<SentrySinkOptions, 'sdk'>> & { sdk: Sdk }

/** What the sink keeps about one store. */
export interface Source extends Settings, SinkContext {
  /** The store's current and recent secrets. */
  readonly listSecrets: () => string[]
  /** How the scope that it last entered refers to it. */
  handle: unknown
  /** Unset once the sink is stopped. */
  latest?: Latest | undefined
  /** The event at which a failure was last reported. */
  failedAt?: Latest | undefined
}
