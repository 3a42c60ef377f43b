// Secrets and texts are compared in one form, so that each is looked for once.
import { replaceIn, type Reading } from '../detectors/readings'
import { cached } from '../values/rewrite'

const NOT_ASCII = /[\u0080-\u{10ffff}]/gu
const SEPARATORS = /[^\p{L}\p{M}\d]+/gu

/** A test is many times cheaper than a `replace` that finds nothing. */
const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text)

/** Upper case first, which makes `ß` and `SS` meet. */
const foldWhole = (text: string): string => text.toUpperCase().toLowerCase().normalize('NFD')
const foldCharacter = /* @__PURE__ */ cached(foldWhole)

/** Forms write a space as `+`, and URLs turn the slashes of a Windows path. This keeps every position. */
const foldAscii = (text: string): string =>
  (/[+\\]/.test(text) ? text.replace(/\+/g, ' ').replace(/\\/g, '/') : text).toLowerCase()

/** What folds differently as part of a text than by itself: accents are reordered, and a last sigma changes. */
const NEEDS_CONTEXT = /[\p{M}σς]/iu

/** In lower case, with accents apart from their letters. */
export function foldText(text: string): string {
  if (isAscii(text)) return foldAscii(text)
  return foldAscii(
    NEEDS_CONTEXT.test(text) ? text.replace(NOT_ASCII, foldCharacter) : foldWhole(text),
  )
}

export function fold(reading: Reading): Reading {
  const { text, placeOf } = isAscii(reading.text)
    ? reading
    : replaceIn(reading, NOT_ASCII, foldCharacter)
  return { text: foldAscii(text), placeOf }
}

/** Those of a text's characters that are past ASCII, in both cases, with accents on their letters. */
export function wideCodesOf(text: string): number[] {
  if (isAscii(text)) return []
  const characters = (text.toLowerCase() + text.toUpperCase()).normalize().match(NOT_ASCII) ?? []
  return [...new Set(characters)].map((character) => character.charCodeAt(0))
}

/** Only the letters and digits. */
export const squashText = (text: string): string => text.replace(SEPARATORS, '')

export const squash = (text: string): Reading =>
  replaceIn({ text, placeOf: (index) => index }, SEPARATORS, () => '')
