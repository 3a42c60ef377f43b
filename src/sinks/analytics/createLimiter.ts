import type { DropReason, EventLimits, Properties } from './types'

/** One event name of one mapping. */
interface Lane {
  readonly name: string
  readonly limits: Required<EventLimits>
  /** When the events inside the rate limit's window were sent. */
  sentAt: number[]
}

export interface Limiter {
  offer(name: string, properties: Properties, limits: Required<EventLimits>): void
  isHolding(): boolean
  /** Sends all that is waiting. */
  flush(): void
  /** Drops all that is waiting. */
  discard(): void
}

/** Runs `callback` when the page hides, before the vendors' own listeners. Gives the way to stop. */
function onPageHide(callback: () => void): () => void {
  const page = globalThis as Partial<typeof globalThis>
  const listener = ({ type }: Event): void => {
    if (type === 'pagehide' || page.document?.visibilityState === 'hidden') callback()
  }
  const types = ['pagehide', 'visibilitychange']
  for (const type of types) page.addEventListener?.(type, listener, true)
  return () => {
    for (const type of types) page.removeEventListener?.(type, listener, true)
  }
}

/** Samples, debounces and rate-limits one store's events. It has timers and listeners only while one waits. */
export function createLimiter(
  send: (name: string, properties: Properties) => void,
  drop: (name: string, reason: DropReason) => void,
): Limiter {
  const lanes = new Map<object, Map<string, Lane>>()
  const waiting = new Map<Lane, { properties: Properties; timer: ReturnType<typeof setTimeout> }>()
  let stopListening: (() => void) | undefined

  function laneOf(name: string, limits: Required<EventLimits>): Lane {
    const byName = lanes.get(limits) ?? new Map<string, Lane>()
    const lane = byName.get(name) ?? { name, limits, sentAt: [] }
    lanes.set(limits, byName.set(name, lane))
    return lane
  }

  function pass(lane: Lane, properties: Properties): void {
    const { max, perMs } = lane.limits.rateLimit
    const now = Date.now()
    // A clock that was set back must not block the lane.
    lane.sentAt = lane.sentAt.filter((time) => now - time < perMs && time <= now)
    if (lane.sentAt.length >= max) return drop(lane.name, 'rateLimit')
    lane.sentAt.push(now)
    send(lane.name, properties)
  }

  /** Ends a lane's wait: its event is dropped if there is a reason, and sent otherwise. */
  function settle(lane: Lane, reason?: DropReason): void {
    const held = waiting.get(lane)
    if (!held) return
    clearTimeout(held.timer)
    waiting.delete(lane)
    if (!waiting.size) stopListening?.()
    if (reason) drop(lane.name, reason)
    else pass(lane, held.properties)
  }

  const settleAll = (reason?: DropReason): void =>
    [...waiting.keys()].forEach((lane) => settle(lane, reason))
  const flush = (): void => settleAll()

  function offer(name: string, properties: Properties, limits: Required<EventLimits>): void {
    if (Math.random() >= limits.sample) return drop(name, 'sample')
    if (!limits.debounceMs && limits.rateLimit.max === Infinity) return send(name, properties)
    const lane = laneOf(name, limits)
    if (!limits.debounceMs) return pass(lane, properties)
    settle(lane, 'debounce')
    if (!waiting.size) stopListening = onPageHide(flush)
    waiting.set(lane, { properties, timer: setTimeout(() => settle(lane), limits.debounceMs) })
  }

  return { offer, flush, isHolding: () => waiting.size > 0, discard: () => settleAll('consent') }
}
