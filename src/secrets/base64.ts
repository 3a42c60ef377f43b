// Finds the text that is hidden in base64, such as the password in `Basic dXNlcjpodW50ZXIy`.
import type { Span } from '../detectors/detector'
import { escapeBytes } from '../values/bytes'
import { MIN_SECRET_LENGTH } from '../redact/rewrite'

/** The position of some base64 in a text, and what it decodes to. */
type Decoded = Span & { readonly text: string }

/**
 * Matches 8 or more characters of base64 or base64url, such as `aHVudGVy`, with any line breaks. Written as
 * `{8,}`, it would overflow the engine's stack on a run of some megabytes.
 */
const RUN = /[\w+/\r\n-]{8}[\w+/\r\n-]*={0,2}/g
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/'
/** The value of each digit, by its character code. It is -1 for line breaks and padding. */
const VALUES = /* @__PURE__ */ Int8Array.from({ length: 128 }, (_, code) =>
  DIGITS.indexOf(String.fromCharCode(code).replace('-', '+').replace('_', '/')),
)

export function encodeBase64(bytes: Uint8Array): string {
  const bits = Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('')
  return bits.replace(/.{1,6}/g, (digit) => DIGITS.charAt(parseInt(digit.padEnd(6, '0'), 2)))
}

/**
 * Returns how many continuation bytes follow this first byte in UTF-8, or -1 if it is binary data. NUL
 * counts as text, because UTF-16 is full of it.
 */
function bytesAfter(byte: number): number {
  if ((byte >= 0x20 && byte < 0x7f) || byte === 0 || (byte >= 0x09 && byte <= 0x0d)) return 0
  return byte < 0xc2 || byte > 0xf4 ? -1 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3
}

/**
 * Returns the readable texts inside the base64 of a text. The base64 may begin in the middle of a word, so
 * each run is decoded at all four alignments. Ordinary words decode to binary data, which is skipped.
 *
 * @param nonAsciiCodes The bytes to accept as Latin-1 characters, which is how `btoa` writes them.
 */
export function decodeBase64(text: string, nonAsciiCodes: ReadonlySet<number>): Decoded[] {
  const found: Decoded[] = []
  for (const { 0: run, index } of text.matchAll(RUN))
    for (let skip = 0; skip < 4; skip++)
      decodeRun(text, index + skip, index + run.length, nonAsciiCodes, found)
  return found
}

function decodeRun(
  text: string,
  from: number,
  to: number,
  nonAsciiCodes: ReadonlySet<number>,
  found: Decoded[],
): void {
  /**
   * The first `length` are the readable bytes so far. The array is reused, since most texts end after a
   * few.
   */
  const bytes: number[] = []
  let length = 0
  let start = from
  function endText(end: number): void {
    if (length >= MIN_SECRET_LENGTH)
      found.push({ text: escapeBytes(bytes.slice(0, length)), start, end })
    length = 0
  }

  for (let at = from, bits = 0, bitCount = 0, missingBytes = 0; at < to; at++) {
    const value = VALUES[text.charCodeAt(at)] ?? -1
    if (value < 0) continue
    bits = (bits << 6) | value
    if ((bitCount += 6) < 8) continue
    const byte = (bits >> (bitCount -= 8)) & 0xff
    const continues = missingBytes > 0 && byte >> 6 === 0b10
    const inUtf8 = bytesAfter(byte)
    const following = inUtf8 < 0 && nonAsciiCodes.has(byte) ? 0 : inUtf8
    const isUnfinished = missingBytes > 0 && !nonAsciiCodes.has(bytes[length - 1] as number)
    if (!continues && (isUnfinished || following < 0)) endText(at)
    missingBytes = continues ? missingBytes - 1 : following
    // Each byte takes its first bits from the digit before.
    if (!length) start = at - 1
    if (missingBytes >= 0) bytes[length++] = byte
  }
  endText(to)
}
