import type { SieveAction } from '../../enhancer/types'
import { advice, check, checkOptions } from '../../values/check'
import { keysOf } from '../../values/fields'
import { isRecord, kindOf, type Fields } from '../../values/kinds'
import { toMatcher } from '../../values/toMatcher'
import type { AnalyticsSinkOptions, EventLimits, EventMapping } from './types'

const EVENTS_ADVICE = /* @__PURE__ */ advice(
  'Expected functions by action type, or (on) => [on(matcher, function)]',
)

function on(matcher: unknown, toEvents: unknown, options: EventLimits = {}): EventMapping {
  check(
    typeof toEvents === 'function',
    `events: ${typeof matcher === 'string' ? matcher : 'on()'}`,
    EVENTS_ADVICE,
  )
  checkOptions(options, { sample: 'number', debounceMs: 'number', rateLimit: 'object' })
  const { sample = 1, debounceMs = 0, rateLimit = { max: Infinity, perMs: 0 } } = options
  check(sample >= 0 && sample <= 1, 'options: sample', advice('Expected a number from 0 to 1'))
  check(
    debounceMs >= 0 && debounceMs < 2 ** 31,
    'options: debounceMs',
    advice('Expected milliseconds'),
  )
  check(
    rateLimit?.max >= 0 && rateLimit.perMs >= 0,
    'options: rateLimit',
    advice('Expected { max, perMs }'),
  )
  return {
    matches: toMatcher(matcher, 'on()').matches,
    toEvents: toEvents as EventMapping['toEvents'],
    limits: { sample, debounceMs, rateLimit },
  }
}

/** Turns either form of `events` into a way to find the mappings that may match an action. */
export function createLookup(
  events: AnalyticsSinkOptions['events'],
): (action: SieveAction) => readonly EventMapping[] {
  if (typeof events === 'function') {
    const list = events(on)
    check(
      Array.isArray(list as unknown) && list.every((item) => item?.matches),
      `events: ${kindOf(list)}`,
      EVENTS_ADVICE,
    )
    return () => list
  }
  check(isRecord(events), `events: ${kindOf(events)}`, EVENTS_ADVICE)
  const map: Fields = events
  const byType = new Map(keysOf(map).map((type) => [type, [on(type, map[type])]]))
  return (action) => byType.get(action.type) ?? []
}
