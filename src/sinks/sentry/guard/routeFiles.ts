import type { EventHint } from '@sentry/browser'
import { createSecretsCleaner } from '../../../reports/cleaner'
import { CUT } from '../../../values/markers'
import { toBytes } from '../../../values/utf8'
import type { Added } from '../add/capture'
import type { Client, Item } from '../types'
import { cleanFile } from './cleanFile'

/** A longer file could cost its error the browser's `keepalive`, or take it past a tunnel's limit. */
const MAX_INLINE_LENGTH = 16_000

/** These hand an envelope to another process, whose own hooks may drop it. A file must then go with it. */
const isRelayed = (client: Client): boolean =>
  /electron|react-native/.test(client.getSdkMetadata()?.sdk?.name ?? '')

export interface RoutedFiles {
  /** The names of those that travel with the event. They are clean. */
  readonly smallFiles: string[]
  /** Those that must travel apart from it. */
  readonly largeFiles: Item[]
}

/**
 * Writes the state's files that `beforeSend` has left, and takes the large ones out of the hint.
 *
 * @param hasRoom Whether another large file could be sent. In a burst, no more are even made.
 */
export function routeFiles(
  client: Client,
  hint: EventHint,
  added: Added,
  hasRoom: boolean,
): RoutedFiles {
  const routed: RoutedFiles = { smallFiles: [], largeFiles: [] }
  const isLimited = !hasRoom && !isRelayed(client)

  hint.attachments &&= hint.attachments.flatMap((attachment) => {
    const { filename, contentType } = attachment
    const file = added.files.find((one) => one.attachment.filename === filename)
    if (!file) return attachment
    const isEdited = file.attachment !== attachment || file.isEdited()
    const data = isEdited
      ? cleanFile(attachment.data, createSecretsCleaner(added.stores()))
      : file.write(isLimited ? MAX_INLINE_LENGTH : undefined)
    // It would have been a large one.
    if (isLimited && typeof data === 'string' && data.includes(CUT)) return []

    if (data.length <= MAX_INLINE_LENGTH || isRelayed(client)) {
      routed.smallFiles.push(filename)
      return { filename, data, ...(contentType && { contentType }) }
    }
    if (isLimited) return []
    const bytes = toBytes(data)
    routed.largeFiles.push([
      { type: 'attachment', length: bytes.length, filename, content_type: contentType },
      bytes,
    ])
    return []
  })
  return routed
}
