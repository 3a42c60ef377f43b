import { isPlain, tagOf } from './kinds'
import { fromCodes, type Codes } from './utf8'

/** What a typed array, a view or a buffer holds, in this realm or another. Undefined for any other value. */
export function bytesOf(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value))
    return new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
  const isBuffer = !isPlain(value) && tagOf(value) === 'ArrayBuffer'
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined
}

export const isByte = (value: unknown): value is number =>
  typeof value === 'number' && value === (value & 0xff)

export const toHex = (byte: number): string => byte.toString(16).padStart(2, '0')

/**
 * Bytes as a text in which secrets can be looked for. All but ASCII is percent-encoded, which a search
 * reads as UTF-8. Some engines have no `TextDecoder`, and not all bytes are text. NULs are left out,
 * which is enough to read Latin-1 in UTF-16.
 */
export const escapeBytes = (bytes: Codes): string =>
  fromCodes(bytes).replace(/[\0\x80-\xff]/g, (byte) => (byte === '\0' ? '' : escape(byte)))
