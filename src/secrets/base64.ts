import type { Span } from '../detectors/detector'
import { escapeBytes } from '../values/bytes'
import { MIN_SECRET_LENGTH } from '../values/rewrite'

/** A stretch of base64, and the text that it decodes to. */
type Decoded = Span & { readonly text: string }

/**
 * Base64 or base64url, perhaps over several lines, that is long enough to hold a secret. As `{8,}`, a run
 * of some megabytes would overflow the engine's stack.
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

/** How many bytes follow the first of a character in UTF-8, or -1 if no text has it. UTF-16 has NUL. */
function bytesAfter(byte: number): number {
  if ((byte >= 0x20 && byte < 0x7f) || byte === 0 || (byte >= 0x09 && byte <= 0x0d)) return 0
  return byte < 0xc2 || byte > 0xf4 ? -1 : byte < 0xe0 ? 1 : byte < 0xf0 ? 2 : 3
}

/**
 * The texts inside the base64 of a text. A run may start in the middle of a word, so it is read from
 * each of its first four characters. Ordinary words decode to binary noise, and give nothing.
 * @param wideCodes The bytes past ASCII that may be a character by themselves, as `btoa` writes it.
 */
export function decodeBase64(text: string, wideCodes: ReadonlySet<number>): Decoded[] {
  const found: Decoded[] = []
  for (const { 0: run, index } of text.matchAll(RUN))
    for (let skip = 0; skip < 4; skip++)
      decodeRun(text, index + skip, index + run.length, wideCodes, found)
  return found
}

function decodeRun(
  text: string,
  from: number,
  to: number,
  wideCodes: ReadonlySet<number>,
  found: Decoded[],
): void {
  /** The first `length` are those of the present stretch. The array is reused, as most are short. */
  const bytes: number[] = []
  let length = 0
  let start = from
  function endStretch(end: number): void {
    if (length >= MIN_SECRET_LENGTH)
      found.push({ text: escapeBytes(bytes.slice(0, length)), start, end })
    length = 0
  }

  for (let at = from, bits = 0, bitCount = 0, awaited = 0; at < to; at++) {
    const value = VALUES[text.charCodeAt(at)] ?? -1
    if (value < 0) continue
    bits = (bits << 6) | value
    if ((bitCount += 6) < 8) continue
    const byte = (bits >> (bitCount -= 8)) & 0xff
    const continues = awaited > 0 && byte >> 6 === 0b10
    const inUtf8 = bytesAfter(byte)
    const following = inUtf8 < 0 && wideCodes.has(byte) ? 0 : inUtf8
    const isUnfinished = awaited > 0 && !wideCodes.has(bytes[length - 1] as number)
    if (!continues && (isUnfinished || following < 0)) endStretch(at)
    awaited = continues ? awaited - 1 : following
    // Each byte takes its first bits from the digit before.
    if (!length) start = at - 1
    if (awaited >= 0) bytes[length++] = byte
  }
  endStretch(to)
}
