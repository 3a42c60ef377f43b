// Adds the state and the changes to an event. The header of guard/guardClient.ts says when each step runs.
import type { Event, EventHint } from '@sentry/browser'
import { attempt } from '../../../reports/attempt'
import { createCleaner, isSameCleaner } from '../../../reports/cleaner'
import type { Cleaner, Snapshot } from '../../../reports/types'
import { quietly } from '../../../values/quietly'
import type { ClientStores } from '../find/clientStores'
import type { ScopeStores } from '../find/scopes'
import type { Store } from '../types'
import { addState, type StateFile } from './addState'
import { completeBreadcrumbs, filterBreadcrumbs } from './eventBreadcrumbs'

/** An error shows the most recently active stores of its scope, this many at most. */
const MAX_SHOWN_STORES = 10

interface Capture {
  /** The stores that were active at the capture, as they were then. */
  readonly snapshots: Map<Store, Snapshot | undefined>
  /** The stores of each scope that the event has passed through, outermost first. */
  readonly groups: ScopeStores[]
  added?: Added
}

/** What an event has been given. */
export interface Added {
  /** The stores whose secrets it may hold. */
  stores(): Store[]
  readonly files: readonly StateFile[]
  /** The state contexts that need no second cleaning: nobody has edited them, and the secrets are the same. */
  cleanContexts(cleaner: Cleaner | undefined): unknown[]
}

const captures = /* @__PURE__ */ new WeakMap<EventHint, Capture>()

/** Runs inside `captureException`. Event processors may run much later, after further actions. */
export function beginCapture(ownStores: ClientStores, hint: EventHint = {}): Capture {
  const active = ownStores.inScopes()
  for (const store of active) attempt(store, store.context.catchUp)
  const capture = {
    snapshots: new Map(active.map((store) => [store, store.snapshot()])),
    groups: [],
  }
  captures.set(hint, capture)
  return capture
}

/**
 * Records that an event has passed a scope's processor, which is the only sign of the scopes that it
 * belongs to. Returns false for an event of a client without our hooks.
 */
export function noteScope(hint: EventHint, stores: ScopeStores): boolean {
  const capture = captures.get(hint)
  capture?.groups.push(stores)
  return capture !== undefined
}

/** The stores of the innermost scope that has any. The SDK's report of its own failure meets no processor. */
function shownIn(
  ownStores: ClientStores,
  { groups, snapshots }: Capture,
): (readonly [Store, Snapshot])[] {
  const byScope = groups.length ? groups.map((group) => group.list()) : [[...snapshots.keys()]]
  const lists = byScope.map((stores) =>
    stores.flatMap((store) => {
      const snapshot = snapshots.has(store) ? snapshots.get(store) : store.snapshot()
      return snapshot && ownStores.shows(store.origin) ? [[store, snapshot] as const] : []
    }),
  )
  return (lists.filter((list) => list.length).pop() ?? []).slice(0, MAX_SHOWN_STORES)
}

/** Adds the state, once. It runs after the SDK's normalization, so that the state keeps its depth. */
export function addToEvent(ownStores: ClientStores, event: Event, hint: EventHint = {}): Added {
  const capture = captures.get(hint) ?? beginCapture(ownStores, hint)
  if (capture.added) return capture.added
  const { groups, snapshots } = capture
  const stores = (): Store[] => (groups.length ? ownStores.among(groups) : [...snapshots.keys()])
  filterBreadcrumbs(event, ownStores.shows)

  // Only errors and messages have no type.
  const isWanted = ({ options }: Store): unknown =>
    !event.type || (event.type === 'feedback' && options.feedback)
  const shown = shownIn(ownStores, capture).filter(([store]) => isWanted(store))
  // Before the cleaner is made: the app's functions mark their secrets only as the states are sanitized.
  for (const [, snapshot] of shown) snapshot.read()
  const cleanerNow = (): Cleaner | undefined => createCleaner(stores())
  const madeBy = shown.length ? cleanerNow() : undefined

  const files: StateFile[] = []
  const contexts = new Map<unknown, string>()
  const changes = new Map<object, string[] | undefined>()
  for (const [store, snapshot] of shown) {
    attempt(store, () => {
      const { context, file } = addState(event, hint, [store, snapshot], madeBy, cleanerNow)
      files.push(file)
      contexts.set(context, JSON.stringify(context))
    })
    for (const step of snapshot.steps)
      changes.set(
        step.entry,
        attempt(store, () => snapshot.describe(step, madeBy?.text)),
      )
  }
  completeBreadcrumbs(event, changes)

  const cleanContexts: Added['cleanContexts'] = (cleaner) =>
    [...contexts.keys()].filter(
      (context) =>
        isSameCleaner(cleaner, madeBy) &&
        quietly(() => JSON.stringify(context)) === contexts.get(context),
    )
  return (capture.added = { stores, files, cleanContexts })
}
