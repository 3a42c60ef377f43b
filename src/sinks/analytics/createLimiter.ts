import type { Sender } from './createSender'
import { onPageLeave } from './onPageLeave'
import type { DropReason, EventLimits, TrackedEvent } from './types'

/** One event name of one mapping. */
interface Lane {
  readonly name: string
  readonly limits: Required<EventLimits>
  /** When the events inside the rate limit's window were sent. */
  sentAt: number[]
}

/** A debounced event. */
interface Held {
  readonly event: TrackedEvent
  /** When it is to be sent. */
  readonly dueAt: number
  readonly timer: ReturnType<typeof setTimeout>
}

export interface Limiter {
  /** @param time When its action was dispatched, which is long ago for one that a lazy store has held. */
  offer(event: TrackedEvent, limits: Required<EventLimits>, time: number): void
  /** Sends what was due by this time, without waiting for its timer. */
  sendDue(time: number): void
  isHolding(): boolean
  /** Sends all that is waiting, past the vendor's batching. */
  flush(): void
  /** Drops all that is waiting. */
  discard(): void
}

/** Samples, debounces and rate-limits one store's events. It has timers and listeners only while one waits. */
export function createLimiter(
  sender: Sender,
  drop: (name: string, reason: DropReason) => void,
): Limiter {
  const lanes = new Map<object, Map<string, Lane>>()
  const waiting = new Map<Lane, Held>()
  let stopListening: (() => void) | undefined

  function laneOf(name: string, limits: Required<EventLimits>): Lane {
    const byName = lanes.get(limits) ?? new Map<string, Lane>()
    const lane = byName.get(name) ?? { name, limits, sentAt: [] }
    lanes.set(limits, byName.set(name, lane))
    return lane
  }

  /** Counts an event against the rate limit, or as dropped. */
  function admit(lane: Lane, now: number): boolean {
    const { max, perMs } = lane.limits.rateLimit
    // A clock that was set back must not block the lane.
    lane.sentAt = lane.sentAt.filter((time) => now - time < perMs && time <= now)
    const hasRoom = lane.sentAt.length < max
    if (hasRoom) lane.sentAt.push(now)
    else drop(lane.name, 'rateLimit')
    return hasRoom
  }

  function pass(lane: Lane, event: TrackedEvent, time: number): void {
    if (admit(lane, time)) sender.send(event)
  }

  function release(lane: Lane, { event, dueAt }: Omit<Held, 'timer'>): void {
    endWait(lane)
    pass(lane, event, Math.min(dueAt, Date.now()))
  }

  function hold(lane: Lane, event: TrackedEvent, dueAt: number): void {
    if (!waiting.size) stopListening = onPageLeave(flush)
    const timer = setTimeout(() => release(lane, { event, dueAt }), Math.max(0, dueAt - Date.now()))
    waiting.set(lane, { event, dueAt, timer })
  }

  function sendDue(time: number): void {
    for (const [lane, held] of waiting) if (held.dueAt <= time) release(lane, held)
  }

  function endWait(lane: Lane): void {
    clearTimeout(waiting.get(lane)?.timer)
    waiting.delete(lane)
    if (!waiting.size) stopListening?.()
  }

  function dropHeld(lane: Lane, reason: DropReason): void {
    endWait(lane)
    drop(lane.name, reason)
  }

  function flush(): void {
    // One at a time, since `track` may dispatch the action that withdraws consent.
    for (const lane of [...waiting.keys()]) {
      const held = waiting.get(lane)
      if (!held) continue
      endWait(lane)
      if (admit(lane, Date.now())) sender.sendNow(held.event)
    }
    sender.flush()
  }

  function discard(): void {
    for (const lane of waiting.keys()) dropHeld(lane, 'consent')
  }

  function offer(event: TrackedEvent, limits: Required<EventLimits>, time: number): void {
    if (Math.random() >= limits.sample) return drop(event.name, 'sample')
    if (!limits.debounceMs && limits.rateLimit.max === Infinity) return sender.send(event)
    const lane = laneOf(event.name, limits)
    if (!limits.debounceMs) return pass(lane, event, time)
    if (waiting.has(lane)) dropHeld(lane, 'debounce')
    hold(lane, event, time + limits.debounceMs)
  }

  return { offer, sendDue, flush, discard, isHolding: () => waiting.size > 0 }
}
