// One event's way through the SDK: `preprocessEvent` calls `beginCapture`, each scope's event processor
// `noteResidents`, `postprocessEvent` `addToEvent`, and `beforeSendEvent` `finishCapture`.
import type { Event, EventHint } from '@sentry/browser'
import { isObject } from '../../values/kinds'
import { addState, type Added } from './addState'
import { attempt } from './attempt'
import { cleanJson } from './cleanBytes'
import { createCleaner, createSecretsCleaner, isAlike } from './cleaner'
import { cleanInPlace } from './cleanValue'
import { describeChanges } from './describeChanges'
import { completeBreadcrumbs, filterBreadcrumbs } from './eventBreadcrumbs'
import type { ClientGuard } from './guardClient'
import { DATA, EVENT } from './layouts'
import { sourcesOf, type Residents } from './scopes'
import type { Note, Step } from './trail'
import type { Source, StoreEvent } from './types'

/** An error shows the most recently active stores of its scope, this many at most. */
const MAX_SHOWN_STORES = 10

/** A store as it was at the moment of capture. */
interface Snapshot {
  readonly source: Source
  readonly latest: StoreEvent
  readonly steps: readonly Step[]
}

interface Capture {
  /** The stores that were active at the capture. */
  readonly active: Source[]
  readonly snapshots: Map<Source, Snapshot | undefined>
  /** The stores of each scope that the event has passed through, outermost first. */
  readonly groups: Residents[]
  /** Undefined until the state is added. */
  added: Added | undefined
}

/** What the transport needs to know of an event that is clean. */
export interface CleanedCapture {
  readonly sources: Source[]
  /** The names of the attachments that are clean too. */
  readonly cleanFiles: readonly unknown[]
}

const captures = /* @__PURE__ */ new WeakMap<EventHint, Capture>()
const cleanedEvents = /* @__PURE__ */ new WeakMap<object, CleanedCapture>()

const snapshotOf = (source: Source): Snapshot | undefined =>
  source.shown && { source, latest: source.shown.latest, steps: [...source.shown.trail.steps] }

/** Runs inside `captureException`. Event processors may run much later, after further actions. */
export function beginCapture(guard: ClientGuard, _event: Event, hint: EventHint = {}): Capture {
  const active = guard.current()
  for (const source of active) attempt(source, source.context.catchUp)
  const snapshots = new Map(active.map((source) => [source, snapshotOf(source)]))
  const capture = { active, snapshots, groups: [], added: undefined }
  captures.set(hint, capture)
  return capture
}

/** Which scopes an event belongs to shows only in whose processors it meets. False if it was not begun. */
export function noteResidents(hint: EventHint, residents: Residents): boolean {
  const capture = captures.get(hint)
  capture?.groups.push(residents)
  return capture !== undefined
}

/** The stores whose secrets the event may hold. The SDK's report of its own failure meets no processor. */
const sourcesFor = (guard: ClientGuard, { groups, active }: Capture): Source[] =>
  groups.length ? guard.sourcesIn(groups) : active

/** The stores of the innermost scope that has any. */
function snapshotsFor(guard: ClientGuard, { groups, active, snapshots }: Capture): Snapshot[] {
  const byScope = groups.length ? groups.map((residents) => sourcesOf([residents])) : [active]
  const lists = byScope.map((sources) =>
    sources
      .filter(({ sdk }) => guard.owns(sdk))
      .flatMap(
        (source) => (snapshots.has(source) ? snapshots.get(source) : snapshotOf(source)) ?? [],
      ),
  )
  return (lists.filter((list) => list.length).pop() ?? []).slice(0, MAX_SHOWN_STORES)
}

/** Adds the state, once. It runs after the SDK's normalization, so that the state keeps its depth. */
export function addToEvent(guard: ClientGuard, event: Event, hint: EventHint = {}): Capture {
  const capture = captures.get(hint) ?? beginCapture(guard, event, hint)
  if (capture.added) return capture
  const added: Added = (capture.added = { secrets: undefined, contexts: [], files: [] })
  filterBreadcrumbs(event, guard.owns)

  // Only errors and messages have no type.
  const snapshots = event.type ? [] : snapshotsFor(guard, capture)
  // The states first, since a function that calls `secret` only tells of its value when it runs. In
  // order, so that each pass is a small step from the last.
  for (const { steps, latest } of snapshots) {
    for (const { event } of steps) void [event.previousState, event.state]
    void latest.state
  }
  const sources = snapshots.length ? sourcesFor(guard, capture) : []
  const cleaner = createCleaner(sources)
  added.secrets = createSecretsCleaner(sources)

  const changes = new Map<Note, string | undefined>()
  for (const { source, latest, steps } of snapshots) {
    attempt(source, () => addState({ event, hint, added }, source, latest.state, cleaner))
    for (const { note, event } of steps)
      changes.set(
        note,
        attempt(source, () => describeChanges(event, cleaner)),
      )
  }
  completeBreadcrumbs(event, (note) => changes.get(note))
  return capture
}

/** The last hook before the envelope is made, so it also covers what `beforeSend` added. */
export function finishCapture(guard: ClientGuard, event: Event, hint: EventHint = {}): void {
  // Sentry 8 has no `postprocessEvent`.
  const capture = addToEvent(guard, event, hint)
  const sources = sourcesFor(guard, capture)
  const { contexts = [], files = [], secrets: known } = capture.added ?? {}
  const cleaner = createCleaner(sources)

  // What we added is clean already, unless `beforeSend` changed it, or waited while new secrets came.
  const spared = contexts
    .filter((made) => cleaner && made.isCleanFor(cleaner))
    .map(({ value }) => value)
  cleanInPlace(event, EVENT, cleaner, { spared })

  const secrets = createSecretsCleaner(sources)
  const newer = isAlike(secrets, known) ? undefined : secrets
  const cleanFiles: string[] = []
  hint.attachments &&= hint.attachments.map((attachment) => {
    const file = files.find(({ text }) => text === attachment.data)
    if (!file) return attachment
    cleanFiles.push(attachment.filename)
    return { ...attachment, data: (newer && cleanJson(file.text, DATA, newer)) ?? file.toBytes() }
  })
  cleanedEvents.set(event, { sources, cleanFiles })
}

export const cleanedCaptureOf = (payload: unknown): CleanedCapture | undefined =>
  isObject(payload) ? cleanedEvents.get(payload) : undefined
