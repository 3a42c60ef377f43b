import type { Cleaner } from '../../../reports/types'
import { fromCodes, fromUtf8, toLatin1, toUtf8 } from '../../../values/utf8'
import type { Payload } from '../envelopeSize'

/**
 * Removes secrets from a text attachment in UTF-8, in UTF-16 with a byte order mark, or in a single-byte
 * encoding. A binary one is returned as it is.
 */
export function cleanFile(payload: Payload, cleaner: Cleaner | undefined): Payload {
  if (!cleaner) return payload
  if (typeof payload === 'string') return cleaner.secrets(payload)
  const utf16 = fromUtf16(payload)
  if (utf16 === undefined && payload.includes(0)) return payload
  const unicode = utf16 ?? fromUtf8(payload)
  const text = unicode ?? fromCodes(payload)
  const result = cleaner.secrets(text)
  return result === text ? payload : (unicode === undefined ? toLatin1 : toUtf8)(result)
}

function fromUtf16(bytes: Uint8Array): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const mark = bytes.length >= 2 ? view.getUint16(0) : 0
  if (mark !== 0xfeff && mark !== 0xfffe) return undefined
  const unitAt = (_: unknown, index: number): number => view.getUint16(2 * index, mark === 0xfffe)
  return fromCodes(Uint16Array.from({ length: bytes.length >> 1 }, unitAt))
}
