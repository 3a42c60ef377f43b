// Removes secrets from a Session Replay recording, which is a header line followed by JSON that may be
// compressed.
import { cleanValue } from '../../../reports/cleanValue'
import type { Cleaner } from '../../../reports/types'
import { fromUtf8, toUtf8 } from '../../../values/utf8'
import type { Payload } from '../envelopeSize'
import { RECORDING } from './layouts'

const NEWLINE = 0x0a

/**
 * Returns a promise only for a compressed recording. That one has already waited for a worker, so a further
 * wait loses no more on a closing page.
 */
export function cleanRecording(payload: Payload, cleaner: Cleaner): Payload | Promise<Payload> {
  if (typeof payload === 'string') {
    const start = payload.indexOf('\n') + 1
    const json = cleanJson(payload.slice(start), cleaner)
    return json ? payload.slice(0, start) + json : payload
  }
  const start = payload.indexOf(NEWLINE) + 1
  if (payload[start] !== '['.charCodeAt(0)) return cleanDeflated(payload, start, cleaner)
  return toUtf8(cleanRecording(fromUtf8(payload) ?? '', cleaner) as string)
}

async function cleanDeflated(
  payload: Uint8Array,
  start: number,
  cleaner: Cleaner,
): Promise<Payload> {
  if (typeof DecompressionStream === 'undefined')
    throw new Error(
      '[redux-sieve] a compressed recording cannot be opened here, so it was not sent. Pass useCompression: false to replayIntegration.',
    )
  const through = (part: BlobPart, stream: CompressionStream): Response =>
    new Response(new Blob([part]).stream().pipeThrough(stream))
  const json = cleanJson(
    await through(payload.slice(start), new DecompressionStream('deflate')).text(),
    cleaner,
  )
  if (!json) return payload
  const body = await through(json, new CompressionStream('deflate')).blob()
  return new Uint8Array(await new Blob([payload.slice(0, start), body]).arrayBuffer())
}

/** Returns undefined if the JSON holds no secret. */
function cleanJson(json: string, cleaner: Cleaner): string | undefined {
  const value: unknown = JSON.parse(json)
  const result = cleanValue(value, RECORDING, cleaner)
  return result === value ? undefined : JSON.stringify(result)
}
