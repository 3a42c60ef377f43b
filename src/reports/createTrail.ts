import { fitJson, type Copies, type Guide } from '../values/fit'
import type { Rewrite } from '../values/rewrite'
import { work } from '../values/work'
import { changesOf } from './changesOf'
import { isAlike } from './cleaner'
import { describeChanges, describeCut } from './describeChanges'
import { watchForFloods } from './floods'
import { createGuide } from './relevance'
import type { Cleaner, Snapshot, Step, StoreEvent, Trail } from './types'

/** For its `changes`, an error sanitizes about this many members of collections, and compares as many. */
const MAX_WORK = 25_000

/** Runs a task on the first events, until it has used up the budget. Returns those events. */
function withinBudget(events: StoreEvent[], task: (event: StoreEvent) => unknown): StoreEvent[] {
  const limit = work.members + MAX_WORK
  return events.filter((event) => work.members < limit && task(event))
}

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
    /** The events whose states have been sanitized, and then those of them that have been compared. */
    let sanitized: StoreEvent[] | undefined
    let compared: StoreEvent[] | undefined

    function read(): unknown {
      const { state } = last
      // In order, so that each pass is a small step from the last.
      sanitized ??= held.length
        ? withinBudget(newestFirst, (event) => [event.state, event.previousState])
        : newestFirst
      return state
    }

    function comparedEvents(rewrite: Rewrite | undefined): StoreEvent[] {
      read()
      return (compared ??= withinBudget(sanitized ?? [], (event) => changesOf(event, rewrite)))
    }

    return {
      steps: held,
      read,
      describe: ({ event }, rewrite) =>
        comparedEvents(rewrite).includes(event)
          ? describeChanges(event, rewrite)
          : describeCut(event, rewrite),
      toJson(bytes, depth, cleaner) {
        if (!cache || !isAlike(cache.cleaner, cleaner)) cache = { cleaner, copies: new WeakMap() }
        const rewrite = cleaner?.text
        const guide = (): Guide => createGuide(last.state, comparedEvents(rewrite), bytes, rewrite)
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
      let flood: string | undefined
      const replaced = noteAction(latest, entry, (earlier, message) =>
        replace(earlier, (flood = message)),
      )
      if (limit && !isFirst) {
        // A step whose entry was replaced has nowhere to show its changes.
        const index = replaced ? steps.findIndex((step) => step.entry === replaced) : -1
        if (index >= 0) steps.splice(index, 1)
        if (steps.push({ entry, event: latest, flood: replaced && flood }) > limit) steps.shift()
      }
      return replaced !== undefined
    },
    snapshot: () => snapshotOf(latest, [...steps]),
  }
}
