// The trail of a store: its last actions with their states, from which an error's `changes` and state are
// worked out.
import { fitJson, type Copies, type Priorities } from '../fit/fit'
import type { Rewrite } from '../redact/rewrite'
import { work } from '../values/work'
import { changesOf } from './changesOf'
import { isSameCleaner } from './cleaner'
import { describeChanges, describeCut } from './describeChanges'
import { watchForFloods } from './floods'
import { createPriorities } from './relevance'
import type { Cleaner, Snapshot, Step, StoreEvent, Trail } from './types'

/** For its `changes`, an error sanitizes about this many members of collections, and compares as many. */
const MAX_WORK = 25_000

/** Runs a task on the first events, until it has used up the budget. Returns those events. */
function withinBudget(events: StoreEvent[], task: (event: StoreEvent) => unknown): StoreEvent[] {
  const limit = work.members + MAX_WORK
  return events.filter((event) => work.members < limit && task(event))
}

/** Reading an event's states is what runs the rules on them. */
const sanitizeNow = ({ state, previousState }: StoreEvent): unknown[] => [state, previousState]

/** @param limit How many actions are kept, which is the `changes` option. */
export function createTrail(latest: StoreEvent, limit: number): Trail {
  const noteAction = watchForFloods()
  const steps: Step[] = []
  /** The first action shows no changes: before it there was no state, or no consent to show one. */
  let isFirst = true
  /** The JSON of large parts of the state. It stays valid while those parts and the secrets are the same. */
  let cache: { cleaner: Cleaner | undefined; copies: Copies } | undefined

  function snapshotOf(last: StoreEvent, held: readonly Step[]): Snapshot {
    const newestFirst = [...new Set([last, ...held.map(({ event }) => event).reverse()])]
    /** The events whose states have been sanitized, and then those of them that have been compared. */
    let sanitized: StoreEvent[] | undefined
    let compared: StoreEvent[] | undefined

    function read(): unknown {
      const { state } = last
      // Newest first, so that each state differs little from the one just sanitized.
      sanitized ??= held.length ? withinBudget(newestFirst, sanitizeNow) : newestFirst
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
        if (!cache || !isSameCleaner(cache.cleaner, cleaner))
          cache = { cleaner, copies: new WeakMap() }
        const rewrite = cleaner?.text
        const priorities = (): Priorities =>
          createPriorities(last.state, comparedEvents(rewrite), bytes, rewrite)
        return fitJson(last.state, bytes, depth, { rewrite, priorities }, cache.copies)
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
        // If a flood has replaced an action's breadcrumb, there is nowhere to show that action's changes.
        const index = replaced ? steps.findIndex((step) => step.entry === replaced) : -1
        if (index >= 0) steps.splice(index, 1)
        if (steps.push({ entry, event: latest, flood: replaced && flood }) > limit) steps.shift()
      }
      return replaced !== undefined
    },
    snapshot: () => snapshotOf(latest, [...steps]),
  }
}
