import { fitJson, type Copies, type Guide } from '../values/fit'
import { isAlike } from './cleaner'
import { watchForFloods } from './floods'
import { createGuide } from './relevance'
import type { Cleaner, Snapshot, Step, StoreEvent, Trail } from './types'

/** @param limit How many steps are kept. */
export function createTrail(latest: StoreEvent, limit: number): Trail {
  const noteAction = watchForFloods()
  const steps: Step[] = []
  /** Before the first action there was no state, or no consent to show it. */
  let isFirst = true
  /** Unchanged parts of the state keep their identity, so while the secrets stay the same, their copies do. */
  let cache: { cleaner: Cleaner | undefined; copies: Copies } | undefined

  function snapshotOf(last: StoreEvent, held: readonly Step[]): Snapshot {
    const newestFirst = [...new Set([last, ...held.map(({ event }) => event).reverse()])]
    return {
      steps: held,
      read() {
        // In order, so that each pass is a small step from the last.
        for (const { event } of held) void [event.previousState, event.state]
        return last.state
      },
      toJson(bytes, depth, cleaner) {
        if (!cache || !isAlike(cache.cleaner, cleaner)) cache = { cleaner, copies: new WeakMap() }
        const rewrite = cleaner?.text
        const guide = (): Guide => createGuide(last.state, newestFirst, bytes, rewrite)
        return fitJson(last.state, bytes, depth, { rewrite, guide }, cache.copies)
      },
    }
  }

  return {
    consent: { isWithdrawn: false },
    follow(event) {
      latest = event
      isFirst = false
    },
    add(entry, replace) {
      const replaced = noteAction(latest, entry, replace)
      if (limit && !isFirst) {
        // A step whose entry was replaced has nowhere to show its changes.
        const index = replaced ? steps.findIndex((step) => step.entry === replaced) : -1
        if (index >= 0) steps.splice(index, 1)
        if (steps.push({ entry, event: latest }) > limit) steps.shift()
      }
      return replaced !== undefined
    },
    snapshot: () => snapshotOf(latest, [...steps]),
  }
}
