// The events of one store that wait for the SDK to load, or for its `init`.
import type { SinkEvent } from '../../enhancer/types'

/** The 200 actions that `createLazyEnhancer` holds, and some that come after them. */
const MAX_EVENTS = 300

/** It has a time if its breadcrumb is to be dated back. */
type WaitingEvent = [event: SinkEvent, dispatchedAt: number | undefined]

export interface Backlog {
  /** True from a lazy store's first held event until the backlog is taken. Otherwise only the last event is kept. */
  keepsTrail(): boolean
  add(event: SinkEvent): void
  /** Empties the backlog, and returns its events, oldest first. */
  take(): WaitingEvent[]
}

export function createBacklog(): Backlog {
  const events: WaitingEvent[] = []
  const keepsTrail = (): boolean => events[0]?.[1] !== undefined

  return {
    keepsTrail,
    add(event) {
      const dispatchedAt = event.dispatchedAt ?? (keepsTrail() ? Date.now() : undefined)
      if (events.push([event, dispatchedAt]) > (dispatchedAt ? MAX_EVENTS : 1)) events.shift()
    },
    take: () => events.splice(0),
  }
}
