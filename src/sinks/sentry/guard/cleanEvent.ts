// Removes secrets from an error, a feedback or a transaction, and remembers for the transport that it has.
import type { Event, EventHint } from '@sentry/browser'
import { createCleaner } from '../../../reports/cleaner'
import { cleanInPlace } from '../../../reports/cleanValue'
import { isObject } from '../../../values/kinds'
import type { Added } from '../add/capture'
import type { Client, Files, Store } from '../types'
import { cleanFrames } from './cleanFrames'
import { EVENT } from './layouts'
import { writeFiles } from './writeFiles'

/** What the transport needs to know of an event that has been cleaned. */
export interface CleanedEvent {
  readonly stores: Store[]
  /** Undefined for a transaction, which is never sent twice. */
  readonly files: Files | undefined
}

const cleanedEvents = /* @__PURE__ */ new WeakMap<object, CleanedEvent>()

export const cleanedEventOf = (payload: unknown): CleanedEvent | undefined =>
  isObject(payload) ? cleanedEvents.get(payload) : undefined

/** Runs after `beforeSend`, so it also covers what that added, and before the envelope is made. */
export function cleanEvent(
  client: Client,
  event: Event,
  hint: EventHint,
  added: Added,
  hasRoom: boolean,
): void {
  const stores = added.stores()
  const cleaner = createCleaner(stores)
  if (cleaner) cleanFrames(client, event, hint, cleaner)
  cleanInPlace(event, EVENT, cleaner, { skipped: added.cleanContexts(cleaner) })
  const files = event.type === 'transaction' ? undefined : writeFiles(hint, added, hasRoom)
  cleanedEvents.set(event, { stores, files })
}
