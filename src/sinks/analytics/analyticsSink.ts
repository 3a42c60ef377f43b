import type { SinkContext, SinkEvent } from '../../enhancer/types'
import { check } from '../../rules/check'
import { isRecord, kindOf } from '../../rules/values'
import { fit } from '../fit'
import { createLimiter, type Limiter } from './createLimiter'
import { createLookup } from './mappings'
import type {
  AnalyticsSink,
  AnalyticsSinkOptions,
  DropReason,
  EventMapping,
  Properties,
} from './types'

const MAX_BYTES = 100_000
const MAX_DEPTH = 20

/**
 * Turns sanitized actions into analytics events. An action with no mapping calls nothing and reads no
 * state; one whose reducer threw is not tracked.
 *
 * @example
 * analyticsSink({
 *   track: segmentTrack(analytics),
 *   consent: (state) => state.user.consent,
 *   events: { 'cart/itemAdded': ({ state }) => ({ name: 'Item Added', properties: state.cart }) },
 * })
 */
export function analyticsSink<State = unknown>(
  options: AnalyticsSinkOptions<State>,
): AnalyticsSink<State>
export function analyticsSink(options: AnalyticsSinkOptions): AnalyticsSink {
  check(isRecord(options as unknown), 'options', kindOf(options))
  const { track, events, consent, ...unknown } = options
  // A misspelt `consent`, or one that is undefined by mistake, would track everybody.
  check(!Object.keys(unknown).length, 'options', Object.keys(unknown))
  check(!('consent' in options) || typeof consent === 'function', 'options', 'consent', consent)
  check(typeof track === 'function', 'options', 'track', track)
  const lookUp = createLookup(events)

  const dropped = Object.create(null) as Record<string, Partial<Record<DropReason, number>>>
  const drop = (name: string, reason: DropReason): void => {
    const counts = (dropped[name] ??= {})
    counts[reason] = (counts[reason] ?? 0) + 1
  }

  const stores = new WeakMap<SinkContext, { limiter: Limiter; sending: Set<unknown> }>()

  /** A failure, now or later, is reported and leaves the other events alone. */
  function attempt(context: SinkContext, run: () => unknown): void {
    try {
      const result = run() as Partial<PromiseLike<unknown>> | undefined
      if (!result?.then) return
      const sending = stores.get(context)?.sending
      const done: Promise<unknown> = Promise.resolve(result)
        .catch(context.report)
        .then(() => sending?.delete(done))
      sending?.add(done)
    } catch (error) {
      context.report(error)
    }
  }

  function hasConsent(event: SinkEvent, context: SinkContext): boolean {
    let answer: unknown = !consent
    attempt(context, () => {
      // A marker in place of a slice could make `!state.user.optedOut` true.
      if (!consent || event.transformFailed) return
      answer = consent(event.state)
      check(answer == null || typeof answer === 'boolean', 'consent', kindOf(answer))
    })
    return answer === true
  }

  function offer(limiter: Limiter, { toEvents, limits }: EventMapping, event: SinkEvent): void {
    for (const result of [toEvents(event as never)].flat().filter(Boolean)) {
      const { name, properties = {} } = result as Properties
      check(
        name && typeof name === 'string' && isRecord(properties),
        'analytics event',
        kindOf(result),
      )
      limiter.offer(name, fit(properties, MAX_BYTES, MAX_DEPTH) as Properties, limits)
    }
  }

  return {
    name: 'analytics',
    dropped,
    start(context) {
      const send = (name: string, properties: Properties): void =>
        attempt(context, () => track(name, properties))
      stores.set(context, { limiter: createLimiter(send, drop), sending: new Set() })
    },
    onEvent(event, context) {
      const limiter = stores.get(context)?.limiter as Limiter
      const mappings: EventMapping[] = []
      const { action } = event
      if (action != null && !event.reducerFailed) {
        for (const mapping of lookUp(action))
          attempt(context, () => mapping.matches(action) && mappings.push(mapping))
      }
      // While an event waits, any action may be the one that withdraws consent.
      if (!mappings.length && !limiter.isHolding()) return
      if (!hasConsent(event, context)) return limiter.discard()
      for (const mapping of mappings) attempt(context, () => offer(limiter, mapping, event))
    },
    flush(context) {
      const store = stores.get(context)
      store?.limiter.flush()
      return Promise.all(store?.sending ?? [])
    },
  }
}
