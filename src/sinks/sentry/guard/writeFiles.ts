import type { EventHint } from '@sentry/browser'
import { createSecretsCleaner } from '../../../reports/cleaner'
import { CUT } from '../../../values/markers'
import type { Added } from '../add/capture'
import type { Files } from '../types'
import { cleanFile } from './cleanFile'

/** A longer attachment takes a while on a slow link, and may be past a tunnel's limit. */
export const LARGE = 16_000

/**
 * Gives the state's attachments that `beforeSend` has left their clean text.
 *
 * @param hasRoom Whether another large one may be sent. In a burst, no more are even made.
 */
export function writeFiles(hint: EventHint, added: Added, hasRoom: boolean): Files {
  const written = new Map<unknown, number>()
  hint.attachments &&= hint.attachments.flatMap((attachment) => {
    const file = added.files.find((one) => one.attachment.filename === attachment.filename)
    if (!file) return attachment
    const isEdited = file.attachment !== attachment || file.isEdited()
    const data = isEdited
      ? cleanFile(attachment.data, createSecretsCleaner(added.stores()))
      : file.write(hasRoom ? undefined : LARGE)
    if (!hasRoom && (data.length > LARGE || String(data).includes(CUT))) return []
    const { filename, contentType } = attachment
    written.set(filename, data.length)
    return { filename, data, ...(contentType && { contentType }) }
  })
  return written
}
