// Some engines have no `TextEncoder` or `TextDecoder`. A text with one character for each byte stands between.
import { quietly } from './quietly'

export const toLatin1 = (text: string): Uint8Array =>
  Uint8Array.from(text, (character) => character.charCodeAt(0))

const CHUNK = 8192

export type Codes = Uint8Array | Uint16Array | readonly number[]

/** One character for each number. */
export function fromCodes(codes: Codes): string {
  let text = ''
  for (let at = 0; at < codes.length; at += CHUNK)
    text += Reflect.apply(String.fromCharCode, null, codes.slice(at, at + CHUNK))
  return text
}

export const toUtf8 = (text: string): Uint8Array =>
  typeof TextEncoder === 'undefined'
    ? toLatin1(unescape(encodeURIComponent(text)))
    : new TextEncoder().encode(text)

export const toBytes = (data: string | Uint8Array): Uint8Array =>
  typeof data === 'string' ? toUtf8(data) : data

/** Undefined for bytes that are no UTF-8. */
export const fromUtf8 = (bytes: Uint8Array): string | undefined =>
  quietly(() => decodeURIComponent(escape(fromCodes(bytes))))
