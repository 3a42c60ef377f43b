import { toBytes } from '../../values/utf8'
import type { Envelope } from './types'

export type Payload = string | Uint8Array

export const isPayload = (payload: unknown): payload is Payload =>
  typeof payload === 'string' || ArrayBuffer.isView(payload)

/** The bytes that a header or a payload takes in a request. */
export const byteLengthOf = (part: unknown): number =>
  toBytes(isPayload(part) ? part : JSON.stringify(part ?? '')).length

/** The bytes of a request that carries this envelope: each part is a line. */
export const envelopeSize = ([header, items]: Envelope): number =>
  items.flat().reduce((sum: number, part) => sum + 1 + byteLengthOf(part), byteLengthOf(header))
