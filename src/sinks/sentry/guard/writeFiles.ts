import type { EventHint } from '@sentry/browser'
import { createSecretsCleaner } from '../../../reports/cleaner'
import { CUT } from '../../../values/markers'
import type { Added } from '../add/capture'
import type { Files } from '../types'
import { cleanFile } from './cleanFile'

/**
 * An attachment with more characters counts as large: it is slow to upload, and may exceed a tunnel's
 * limit.
 */
export const LARGE = 16_000

/**
 * Serializes the state's attachments that `beforeSend` has not removed. Returns their lengths by file name.
 *
 * @param hasRoom Whether another large attachment may be sent. If not, a large one is dropped before it is
 * built.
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
