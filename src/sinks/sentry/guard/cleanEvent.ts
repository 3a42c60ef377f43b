import type { Event, EventHint } from '@sentry/browser'
import { createCleaner, createSecretsCleaner } from '../../../reports/cleaner'
import { cleanInPlace } from '../../../reports/cleanValue'
import { isObject, type Fields } from '../../../values/kinds'
import type { StateFile } from '../add/addState'
import type { Added } from '../add/capture'
import type { Client, Item, Store } from '../types'
import { cleanFile } from './cleanFile'
import { cleanFrames } from './cleanFrames'
import { EVENT } from './layouts'
import { toUtf8 } from './utf8'

/** A longer file could cost its error the browser's `keepalive`, or take it past a tunnel's limit. */
const MAX_INLINE_LENGTH = 16_000

/** These hand an envelope to another process, whose own hooks may drop it. A file must then go with it. */
const isRelayed = (client: Client): boolean =>
  /electron|react-native/.test(client.getSdkMetadata()?.sdk?.name ?? '')

/** What the transport needs to know of an event that is clean. */
export interface CleanedEvent {
  readonly stores: Store[]
  /** The names of its attachments that are clean too. */
  readonly cleanFiles: readonly unknown[]
  /** Those that must travel apart from it. */
  readonly largeFiles: Item[]
}

const cleanedEvents = /* @__PURE__ */ new WeakMap<object, CleanedEvent>()

export const cleanedEventOf = (payload: unknown): CleanedEvent | undefined =>
  isObject(payload) ? cleanedEvents.get(payload) : undefined

/**
 * Runs in the last hook before the envelope is made, so it also covers what `beforeSend` added.
 *
 * @param hasRoom Whether another large file could be sent. In a burst, no more are even made.
 */
export function cleanEvent(
  client: Client,
  event: Event,
  hint: EventHint,
  added: Added,
  hasRoom: boolean,
): void {
  const stores = added.stores()
  const cleaned = { stores, cleanFiles: [] as string[], largeFiles: [] as Item[] }
  const cleaner = createCleaner(stores)
  if (cleaner) cleanFrames(client, event, hint, cleaner)
  cleanInPlace(event, EVENT, cleaner, { spared: added.cleanContexts(cleaner) })

  hint.attachments &&= hint.attachments.flatMap((attachment) => {
    const { filename } = attachment
    if (!added.files.some((file) => file.filename === filename)) return attachment
    if (!hasRoom) return []
    const isAsMade =
      added.files.includes(attachment) && !!Object.getOwnPropertyDescriptor(attachment, 'data')?.get
    const file: StateFile & Fields = { ...attachment }
    const data = isAsMade ? file.data : cleanFile(file.data, createSecretsCleaner(stores))
    if (data.length <= MAX_INLINE_LENGTH || isRelayed(client)) {
      cleaned.cleanFiles.push(filename)
      return { ...file, data }
    }
    const bytes = typeof data === 'string' ? toUtf8(data) : data
    const header = {
      type: 'attachment',
      length: bytes.length,
      filename,
      content_type: file.contentType,
    }
    cleaned.largeFiles.push([header, bytes])
    return []
  })
  cleanedEvents.set(event, cleaned)
}
