// The items that are not JSON objects: attachments and Replay recordings.
import { strFromU8, strToU8, unzlibSync, zlibSync } from 'fflate/browser'
import type { Rewrite } from '../../values/rewrite'
import { concatBytes, toUtf8 } from './bytes'
import type { Cleaner } from './cleaner'
import { cleanValue } from './cleanValue'
import { RECORDING, type Layout } from './layouts'

export type Payload = string | Uint8Array

export const byteLengthOf = (payload: Payload): number =>
  typeof payload === 'string' ? toUtf8(payload).length : payload.length

const NEWLINE = 0x0a
const LATIN_1 = true

/** Rewrites a file if it is text: in UTF-8, in UTF-16 with its mark, or in a code page of single bytes. */
export function cleanFile(payload: Payload, rewrite: Rewrite): Payload {
  if (typeof payload === 'string') return rewrite(payload)
  const utf16 = decodeUtf16(payload)
  if (utf16 === undefined && payload.includes(0)) return payload
  const unicode = utf16 ?? decodeUtf8(payload)
  const text = unicode ?? strFromU8(payload, LATIN_1)
  const result = rewrite(text)
  return result === text ? payload : strToU8(result, unicode === undefined)
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    const text = strFromU8(bytes)
    return text.includes('\ufffd') ? undefined : text
  } catch {
    return undefined
  }
}

function decodeUtf16(bytes: Uint8Array): string | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const mark = bytes.length >= 2 ? view.getUint16(0) : 0
  if (mark !== 0xfeff && mark !== 0xfffe) return undefined
  const units = Array.from({ length: bytes.length >> 1 }, (_, index) =>
    String.fromCharCode(view.getUint16(2 * index, mark === 0xfffe)),
  )
  return units.join('')
}

/**
 * A recording is a header line and then JSON, which is deflated if it comes as bytes. The browser's own
 * streams would make it wait, which would reorder envelopes and lose those of a page that is closing.
 */
export function cleanRecording(payload: Payload, cleaner: Cleaner): Payload {
  if (typeof payload === 'string') {
    const start = payload.indexOf('\n') + 1
    const json = cleanJson(payload.slice(start), RECORDING, cleaner)
    return json === undefined ? payload : payload.slice(0, start) + json
  }
  const header = payload.subarray(0, payload.indexOf(NEWLINE) + 1)
  const body = payload.subarray(header.length)
  const isDeflated = body[0] !== '['.charCodeAt(0)
  const json = cleanJson(strFromU8(isDeflated ? unzlibSync(body) : body), RECORDING, cleaner)
  if (json === undefined) return payload
  return concatBytes([header, isDeflated ? zlibSync(toUtf8(json)) : toUtf8(json)])
}

/** Undefined if nothing had to go. */
export function cleanJson(json: string, layout: Layout, cleaner: Cleaner): string | undefined {
  const value: unknown = JSON.parse(json)
  const result = cleanValue(value, layout, cleaner)
  return result === value ? undefined : JSON.stringify(result)
}
