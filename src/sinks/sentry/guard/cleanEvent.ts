import type { Event, EventHint } from '@sentry/browser'
import { createCleaner } from '../../../reports/cleaner'
import { cleanInPlace } from '../../../reports/cleanValue'
import { isObject } from '../../../values/kinds'
import type { Added } from '../add/capture'
import type { Client, Store } from '../types'
import { cleanFrames } from './cleanFrames'
import { EVENT } from './layouts'
import { routeFiles, type RoutedFiles } from './routeFiles'

/** What the transport needs to know of an event that has been cleaned. */
export interface CleanedEvent extends RoutedFiles {
  readonly stores: Store[]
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
  cleanInPlace(event, EVENT, cleaner, { spared: added.cleanContexts(cleaner) })
  cleanedEvents.set(event, { stores, ...routeFiles(client, hint, added, hasRoom) })
}
