// Finds where a text contains secrets. It decodes the text in each supported way, folds its case, looks up
// the needles, and drops the matches that are there by chance.
import type { Span } from '../detectors/detector'
import { decodingsOf, nonAsciiDecodingsOf, type Decoding } from '../detectors/decodings'
import { CUT } from '../values/markers'
import { decodeBase64 } from './base64'
import { outsideBuiltInPhrases } from './builtInPhrases'
import { fold, removeSeparators, withoutSeparators } from './fold'
import { isCommon, isPlainWord } from './classify'
import type { Match, NeedleSet } from './needleSets'
import type { MatchMode } from './needlesOf'

export interface Needles extends Record<MatchMode, NeedleSet> {
  /** The non-ASCII characters of all secrets so far. While there are none, Latin-1 is not tried. */
  readonly nonAsciiCodes: Set<number>
}

const MAX_BASE64_LAYERS = 2

/**
 * Returns the positions of the secrets in a text.
 *
 * @param isName Whether a programmer wrote the text, as with an action type or a script's path.
 * @param layers How many times the text has been decoded from base64.
 */
export function findSecrets(needles: Needles, text: string, isName = false, layers = 0): Span[] {
  const found: Span[] = []
  const note = ({ sourceIndexOf }: Decoding, { start, end }: Span): number =>
    found.push({ start: sourceIndexOf(start), end: sourceIndexOf(end) })

  for (const decoding of needles.nonAsciiCodes.size
    ? nonAsciiDecodingsOf(text)
    : decodingsOf(text)) {
    const folded = fold(decoding)
    for (const span of findInFolded(needles, folded.text, isName, layers > 0)) note(folded, span)

    if (layers === MAX_BASE64_LAYERS) continue
    // The base64 may have been truncated, so the decoded text is searched as if it ended in an ellipsis.
    for (const decoded of decodeBase64(decoding.text, needles.nonAsciiCodes))
      if (findSecrets(needles, `${decoded.text}…`, false, layers + 1).length)
        note(decoding, decoded)
  }
  return found
}

/** Matches 10 to 15 letters with an English ending, such as `properties` or `notifications`. */
const COULD_BE_WORD =
  /^(?=[a-z]{10,15}$).*(ion|ie|[ae]nt|ing|ed|ble|[eo]r|[lrt]y|ive|al|ce|ure|ate)s?$/
/** Matches what follows a truncated value: nothing, an ellipsis, or the `"...` of an error of `JSON.parse`. */
const BREAKS_OFF = /^$|^"?(\.\.|…)/

function findInFolded(needles: Needles, text: string, isName: boolean, isDecoded: boolean): Span[] {
  const find = (mode: MatchMode): Match[] =>
    needles[mode].find(text).filter((match) => countsAsMatch(match, text, mode, isName))
  const inNames = find('everywhere').concat(find('pieces'))
  if (isName) return outsideBuiltInPhrases(inNames, text)

  const wordPieces = find('wordPieces').filter(({ start, end }) => {
    const piece = text.slice(start, end)
    const isTruncated = BREAKS_OFF.test(text.slice(end, end + 3)) && isStart(needles, piece)
    return isTruncated || !COULD_BE_WORD.test(piece)
  })
  const anywhere = inNames.concat(wordPieces, find('inText'))
  const words = find('asWord').concat(find('prose'), findGrouped(needles.grouped, text))
  // Decoded base64 may begin and end with stray bytes, so word boundaries are not checked in it.
  return outsideBuiltInPhrases(
    anywhere.concat(isDecoded ? words : wholeWords(words, anywhere, text)),
    text,
  )
}

/** Whether a piece is a prefix of a needle, as when a password has been truncated. */
const isStart = ({ everywhere, inText, asWord }: Needles, piece: string): boolean =>
  [everywhere, inText, asWord].some((set) => set.find(piece)[0]?.start === 0)

/** Finds the needles whose separators do not matter, such as `4111 1111` in `4111-1111`. */
function findGrouped(grouped: NeedleSet, text: string): Match[] {
  const matches = grouped.isEmpty() ? [] : grouped.find(removeSeparators(text))
  if (!matches.length) return []
  const { sourceIndexOf } = withoutSeparators(text)
  return matches
    .map(({ start, end, next }) => ({
      start: sourceIndexOf(start),
      end: sourceIndexOf(end - 1) + 1,
      next,
    }))
    .filter((match) => countsAsMatch(match, text, 'grouped', true))
}

/**
 * Matches a letter or digit of folded text. Scripts without case are excluded, since they may have no
 * spaces.
 */
const WORD_CHARACTER = /[\p{Ll}\p{M}\d]/u

/** A match of prose that is this long is no coincidence. */
const LONG_QUOTE = 40
/** The same, if the text breaks off inside a word. */
const BROKEN_QUOTE = 16

/**
 * Drops the short matches that lie inside a word, such as `product` in `production`. Another secret counts
 * as a boundary.
 */
function wholeWords(matches: Match[], others: readonly Span[], text: string): Match[] {
  if (!matches.length) return matches
  const isSecret = new Uint8Array(text.length)
  for (const { start, end } of others) isSecret.fill(1, start, end)
  const isEdge = (at: number): boolean => !!isSecret[at] || !WORD_CHARACTER.test(text.charAt(at))
  return matches.filter(
    ({ start, end, next }) =>
      next || end - start >= LONG_QUOTE || (isEdge(start - 1) && isEdge(end)),
  )
}

/**
 * Matches the end of a truncated text: an ellipsis or the very end, perhaps after half an escape, as in
 * `tok%2…`. Two dots are enough, since the first may have matched the secret's next character.
 */
const TRUNCATED_END = /(?:%\w{0,2}|&#?\w{0,6}|\/(?:u\w{0,3})?){0,4}(?:(\.\.|…)|$)/y
/** SDKs truncate texts at this length or more. In a shorter one, `Loading products...` is a label. */
const SHORTEST_CUT = 100
/**
 * Matches a prefix, with the needle's next character, that is a complete value by itself: a shorter URL
 * (`/u/` + `1`), a number (`1234` + `5`) or a date (`1990-05-12` + `t`).
 */
const COMPLETE_VALUE = /[/?#&=].?$|^[\d.]+.$|^\d{4}-\d\d(-|.$)/

/** Whether a match counts: either the whole needle is there, or the text has been truncated inside it. */
function countsAsMatch(
  { start, end, next }: Match,
  text: string,
  mode: MatchMode,
  needsEllipsis: boolean,
): boolean {
  if (!next) return true
  TRUNCATED_END.lastIndex = end
  const [rest, ellipsis] = TRUNCATED_END.exec(text) ?? []
  const found = text.slice(start, end)
  if (rest === undefined || isCommon(found)) return false
  // A quotation that never closes is as clear a sign as an ellipsis.
  if (!ellipsis && mode === 'prose' && text[start - 1] !== '"')
    return found.length >= (WORD_CHARACTER.test(next) ? BROKEN_QUOTE : LONG_QUOTE)
  if (!ellipsis) return !needsEllipsis && !isPlainWord(found) && !COMPLETE_VALUE.test(found + next)
  return !isPlainWord(found) || text.length >= SHORTEST_CUT || text.endsWith(CUT)
}
