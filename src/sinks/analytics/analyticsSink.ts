import type { SinkContext, SinkEvent } from '../../enhancer/types'
import { advice, check, checkOptions, expected } from '../../values/check'
import { isRecord, kindOf } from '../../values/kinds'
import { hasConsent, checkConsentOption } from '../../reports/consent'
import { createLimiter, type Limiter } from './createLimiter'
import { createSender, type Sender } from './createSender'
import { createLookup } from './mappings'
import type {
  AnalyticsSink,
  AnalyticsSinkOptions,
  DropReason,
  EventMapping,
  Properties,
  TrackedEvent,
} from './types'
import { withoutSecrets } from './withoutSecrets'

/** A mapping, and the event whose action it matched. */
interface Match {
  readonly mapping: EventMapping
  readonly event: SinkEvent
}

/** A failure is reported, and leaves the other mappings alone. */
function contain(context: SinkContext, run: () => void): void {
  try {
    run()
  } catch (error) {
    context.report(error)
  }
}

function toTrackedEvent(result: unknown): TrackedEvent {
  const { name, properties = {} }: Properties = Object(result)
  check(
    name && typeof name === 'string' && isRecord(properties),
    `analytics event: ${kindOf(result)}`,
    advice('Expected { name, properties? }, a list of them, or nothing'),
  )
  return { name, properties }
}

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
  checkOptions(options, { track: 'function', events: 'object or function', consent: 'function' })
  checkConsentOption(options)
  const { track, events, consent } = options
  check(track, 'options: track', expected('a function', track))
  const lookUp = createLookup(events)

  const dropped = Object.create(null) as Record<string, Partial<Record<DropReason, number>>>
  const countDropped = (name: string, reason: DropReason): void => {
    const counts = (dropped[name] ??= {})
    counts[reason] = (counts[reason] ?? 0) + 1
  }

  const stores = new WeakMap<SinkContext, { limiter: Limiter; sender: Sender }>()

  function findMatches(outer: SinkEvent, context: SinkContext): Match[] {
    const matches: Match[] = []
    if (outer.reducerFailed) return matches
    for (const event of [outer, ...(outer.batched ?? [])]) {
      const { action } = event
      if (action == null) continue
      for (const mapping of lookUp(action))
        contain(context, () => {
          if (mapping.matches(action)) matches.push({ mapping, event })
        })
    }
    return matches
  }

  return {
    name: 'analytics',
    dropped,
    start(context) {
      const sender = createSender(track, context)
      stores.set(context, { limiter: createLimiter(sender, countDropped), sender })
    },
    onEvent(event, context) {
      const limiter = stores.get(context)?.limiter
      if (!limiter) return
      const time = event.dispatchedAt ?? Date.now()
      // The timers of held actions have had no chance to fire.
      if (event.dispatchedAt) limiter.sendDue(time)
      const matches = findMatches(event, context)
      // While an event waits, any action may be the one that withdraws consent.
      if (!matches.length && !limiter.isHolding()) return
      if (!hasConsent(consent, event, context)) return limiter.discard()
      limiter.sendDue(time)
      for (const { mapping, event } of matches)
        contain(context, () => {
          for (const result of [mapping.toEvents(event as never)].flat().filter(Boolean))
            limiter.offer(withoutSecrets(toTrackedEvent(result), context), mapping.limits, time)
        })
    },
    flush(context) {
      const store = stores.get(context)
      store?.limiter.flush()
      return store?.sender.finished()
    },
  }
}
