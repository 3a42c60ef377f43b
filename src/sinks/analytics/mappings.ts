import type { SieveAction } from '../../enhancer/types'
import { check, withDefaults } from '../../rules/check'
import { toPredicate } from '../../rules/matcher'
import { isRecord, kindOf } from '../../rules/values'
import type { AnalyticsSinkOptions, EventLimits, EventMapping } from './types'

function on(matcher: unknown, toEvents: unknown, options: EventLimits = {}): EventMapping {
  check(
    typeof toEvents === 'function',
    'events',
    typeof matcher === 'string' ? matcher : 'on()',
    toEvents,
  )
  const limits = withDefaults(options, {
    sample: 1,
    debounceMs: 0,
    rateLimit: { max: Infinity, perMs: 0 },
  })
  const { sample, debounceMs, rateLimit } = limits
  check(sample >= 0 && sample <= 1, 'options', 'sample, which is from 0 to 1')
  check(debounceMs >= 0 && debounceMs < 2 ** 31, 'options', 'debounceMs')
  check(
    rateLimit?.max >= 0 && rateLimit.perMs >= 0,
    'options',
    'rateLimit, which is { max, perMs }',
  )
  return {
    matches: toPredicate(matcher, 'on()'),
    toEvents: toEvents as EventMapping['toEvents'],
    limits,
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
      'events',
      kindOf(list),
    )
    return () => list
  }
  check(isRecord(events), 'events', kindOf(events))
  const byType = new Map(
    Object.entries(events).map(([type, toEvents]) => [type, [on(type, toEvents)]]),
  )
  return (action) => byType.get(action.type) ?? []
}
