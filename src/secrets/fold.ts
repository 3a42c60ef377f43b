// Case folding. Secrets and texts are both folded, so that `Straße`, `STRASSE` and `strasse` compare equal.
import { replaceIn, type Decoding } from '../detectors/decodings'
import { cached } from '../values/cached'

const NOT_ASCII = /[\u0080-\u{10ffff}]/gu
const SEPARATORS = /[^\p{L}\p{M}\d]+/gu

/** A test is many times cheaper than a `replace` that finds nothing. */
const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text)

/** Upper case comes first, because that turns `ß` into `SS`. */
const foldWhole = (text: string): string => text.toUpperCase().toLowerCase().normalize('NFD')
const foldCharacter = /* @__PURE__ */ cached(foldWhole)

/** Also turns `+` into a space, as forms encode it, and `\` into `/`, as in a file URL. No position changes. */
const foldAscii = (text: string): string =>
  (/[+\\]/.test(text) ? text.replace(/\+/g, ' ').replace(/\\/g, '/') : text).toLowerCase()

/**
 * Matches what folds differently in a text than by itself: combining accents are reordered, and a final `Σ`
 * becomes `ς`.
 */
const NEEDS_CONTEXT = /[\p{M}σς]/iu

/** Returns a text in lower case, with its accents as separate characters (NFD). */
export function foldText(text: string): string {
  if (isAscii(text)) return foldAscii(text)
  return foldAscii(
    NEEDS_CONTEXT.test(text) ? text.replace(NOT_ASCII, foldCharacter) : foldWhole(text),
  )
}

/** As `foldText`, but it keeps track of where each character came from. */
export function fold(decoding: Decoding): Decoding {
  const { text, sourceIndexOf } = isAscii(decoding.text)
    ? decoding
    : replaceIn(decoding, NOT_ASCII, foldCharacter)
  return { text: foldAscii(text), sourceIndexOf }
}

/** Returns the codes of a text's non-ASCII characters in both cases: `é` and `É` for `café`. */
export function nonAsciiCodesOf(text: string): number[] {
  if (isAscii(text)) return []
  const characters = (text.toLowerCase() + text.toUpperCase()).normalize().match(NOT_ASCII) ?? []
  return [...new Set(characters)].map((character) => character.charCodeAt(0))
}

/** Returns only the letters and digits: `41111111` for `4111-1111`. */
export const removeSeparators = (text: string): string => text.replace(SEPARATORS, '')

/** As `removeSeparators`, but slower, since it keeps track of where each character came from. */
export const withoutSeparators = (text: string): Decoding =>
  replaceIn({ text, sourceIndexOf: (index) => index }, SEPARATORS, () => '')
