// Measures and truncates strings by the bytes that they take in JSON.
import { CUT } from '../values/markers'

const QUOTES = 2
/** A longer key is cut. */
export const MAX_KEY_BYTES = 512

const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff
const isSecondSurrogate = (code: number): boolean => code >= 0xdc00 && code <= 0xdfff

/** The most bytes that one UTF-16 unit takes in JSON. A surrogate that stands alone is escaped. */
function sizeOfUnit(code: number): number {
  if (code < 0x20) return 6
  if (code < 0x80) return code === 0x22 || code === 0x5c ? 2 : 1
  if (code < 0x800) return 2
  return isSurrogate(code) ? 6 : 3
}

/** Matches a character that takes more than one byte: `"`, `\`, a control character, or `é`. */
const WIDE_UNIT = /[^ !#-[\]-~]/

/** The most bytes that a text takes in JSON. */
export function sizeOfText(text: string): number {
  if (!WIDE_UNIT.test(text)) return QUOTES + text.length
  let size = QUOTES
  for (let index = 0; index < text.length; index++) size += sizeOfUnit(text.charCodeAt(index))
  return size
}

/** The start of a text and the mark of the cut, in at most `room` bytes of JSON. */
export function cutText(text: string, room: number): string {
  let size = QUOTES + CUT.length
  let end = 0
  while (end < text.length && (size += sizeOfUnit(text.charCodeAt(end))) <= room) end++
  if (end > 0 && isSecondSurrogate(text.charCodeAt(end))) end--
  return text.slice(0, end) + CUT
}
