import type {
  Matched,
  Matcher,
  SecretRemover,
  SieveAction,
  Sink,
  SinkEvent,
} from '../../enhancer/types'

export type Properties = Record<string, unknown>

export interface AnalyticsEvent {
  name: string
  properties?: Properties | undefined
}

/** An event that has been checked, on its way to `track`. */
export interface TrackedEvent {
  readonly name: string
  readonly properties: Properties
  /** What removed its secrets. It is another object once they have changed. */
  readonly cleanedBy?: SecretRemover | undefined
}

/** Hands an event to a vendor's client. If it returns a promise, `flushSinks` waits for that. */
export type Track = (name: string, properties: Properties) => unknown

type Nothing = null | undefined | false | void

/** Returns the analytics events for one action: one, a list, or nothing. */
export type ToEvents<State, Action = SieveAction> = (
  event: SinkEvent<State, Action>,
) => AnalyticsEvent | readonly (AnalyticsEvent | Nothing)[] | Nothing

/** They apply in this order, to each event name on its own. */
export interface EventLimits {
  /** The share of events that is sent, from 0 to 1. */
  sample?: number
  /** Sends only the last event of a burst, once this many milliseconds have passed without another. */
  debounceMs?: number
  /** Sends at most `max` events in any `perMs` milliseconds, and drops the rest. */
  rateLimit?: { max: number; perMs: number }
}

/** Any field of an action may have been left out by its transformer. */
type Sieved<T> = T extends readonly (infer Member)[]
  ? Sieved<Member>[]
  : T extends object
    ? { [K in keyof T]?: Sieved<T[K]> }
    : T

/** One line of the typed form of `events`. */
export interface EventMapping {
  readonly matches: (action: SieveAction) => boolean
  readonly toEvents: (event: never) => unknown
  readonly limits: Required<EventLimits>
}

export type On<State> = <const M extends Matcher>(
  matcher: M,
  toEvents: ToEvents<State, Sieved<Matched<M>> & { type: string }>,
  limits?: EventLimits,
) => EventMapping

export interface AnalyticsSinkOptions<State = unknown> {
  track: Track
  /** By action type; or a list made with `on`, which takes action creators, matchers and limits. */
  events:
    | Readonly<Record<string | symbol, ToEvents<State>>>
    | ((on: On<State>) => readonly EventMapping[])
  /** Unless this returns `true`, nothing is sent and nothing is kept for later. */
  consent?: (state: State) => boolean | null | undefined
}

/** `consent` counts events that were waiting when consent was withdrawn. */
export type DropReason = 'sample' | 'debounce' | 'rateLimit' | 'consent'

export interface AnalyticsSink<State = unknown> extends Sink<State> {
  /** How many events were not sent, by event name and reason. */
  readonly dropped: Readonly<Record<string, Readonly<Partial<Record<DropReason, number>>>>>
}
