import type { Span } from '../detectors/detector'
import { readingsOf, wideReadingsOf, type Reading } from '../detectors/readings'
import { CUT } from '../values/markers'
import { decodeBase64 } from './base64'
import { outsideBuiltInPhrases } from './builtInPhrases'
import { fold, squash } from './fold'
import { isCommon, isPlainWord } from './judge'
import type { Match, NeedleSet } from './needleSets'
import type { Reach } from './needlesOf'

export interface Needles extends Record<Reach, NeedleSet> {
  /** The codes of the characters past ASCII that secrets have had. Only they make Latin-1 worth trying. */
  readonly wideCodes: Set<number>
}

const MAX_BASE64_LAYERS = 2

/** Where the secrets are in any reading of a text, or of a programmer's name. `layers` of base64 are around it. */
export function findSecrets(needles: Needles, text: string, isName = false, layers = 0): Span[] {
  const found: Span[] = []
  const note = ({ placeOf }: Reading, { start, end }: Span): number =>
    found.push({ start: placeOf(start), end: placeOf(end) })

  for (const reading of needles.wideCodes.size ? wideReadingsOf(text) : readingsOf(text)) {
    const folded = fold(reading)
    for (const span of findInFolded(needles, folded.text, isName, layers > 0)) note(folded, span)

    if (layers === MAX_BASE64_LAYERS) continue
    // What is decoded may have been cut, with the mark outside it.
    for (const decoded of decodeBase64(reading.text, needles.wideCodes))
      if (findSecrets(needles, `${decoded.text}…`, false, layers + 1).length) note(reading, decoded)
  }
  return found
}

/** Has the length and the ending of an English word, such as `properties` or `notifications`. */
const COULD_BE_WORD =
  /^(?=[a-z]{10,15}$).*(ion|ie|[ae]nt|ing|ed|ble|[eo]r|[lrt]y|ive|al|ce|ure|ate)s?$/

function findInFolded(needles: Needles, text: string, isName: boolean, isDecoded: boolean): Span[] {
  const find = (reach: Reach): Match[] =>
    needles[reach].find(text).filter((match) => isFound(match, text, reach, isName))
  const wordPieces = find('wordPieces').filter(({ start, end }) => {
    const piece = text.slice(start, end)
    return !COULD_BE_WORD.test(piece) || (!isName && isStart(needles, piece))
  })
  const sure = find('everywhere').concat(find('pieces'), wordPieces, isName ? [] : find('inText'))
  const words = isName
    ? []
    : find('asWord').concat(find('prose'), findGrouped(needles.grouped, text))
  // Decoded base64 may begin and end with noise, so its words have no sure edges.
  return outsideBuiltInPhrases(sure.concat(isDecoded ? words : wholeWords(words, sure, text)), text)
}

/** Whether a piece is how a whole needle begins, as when a password has been cut. */
const isStart = ({ everywhere, asWord }: Needles, piece: string): boolean =>
  [everywhere, asWord].some((set) => set.find(piece)[0]?.start === 0)

function findGrouped(grouped: NeedleSet, text: string): Match[] {
  if (grouped.isEmpty()) return []
  const { text: squashed, placeOf } = squash(text)
  return grouped
    .find(squashed)
    .map(({ start, end, next }) => ({ start: placeOf(start), end: placeOf(end - 1) + 1, next }))
    .filter((match) => isFound(match, text, 'grouped', true))
}

/** Scripts without letter case are left out, since they may have no spaces between words. */
const WORD_CHARACTER = /[\p{Ll}\p{M}\d]/u

/** So many characters of prose do not stand in another text by chance. */
const LONG_QUOTE = 40
/** The same, if the text breaks off inside a word. */
const BROKEN_QUOTE = 16

/** Leaves out the short matches that are inside a word. Another secret ends a word too. */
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

/** An ellipsis or the end, perhaps after half an escape. The secret may have gone on with the first dot. */
const BREAK = /(?:%\w{0,2}|&#?\w{0,6}|\/(?:u\w{0,3})?){0,4}(?:(\.\.|…)|$)/y
/** SDKs cut texts at this length or more. In a shorter one, "Loading products..." is a label. */
const SHORTEST_CUT = 100
/** A start that stops between two segments of an address, or is a number or a date, is a value of its own. */
const OWN_VALUE = /[/?#&=].?$|^[\d.]+.$|^\d{4}-\d\d(-|.$)/

/** Whether all of a needle is there, or the text breaks off in the middle of it. */
function isFound(
  { start, end, next }: Match,
  text: string,
  reach: Reach,
  needsEllipsis: boolean,
): boolean {
  if (!next) return true
  BREAK.lastIndex = end
  const [rest, ellipsis] = BREAK.exec(text) ?? []
  const found = text.slice(start, end)
  if (rest === undefined || isCommon(found)) return false
  if (!ellipsis && reach === 'prose')
    return found.length >= (WORD_CHARACTER.test(next) ? BROKEN_QUOTE : LONG_QUOTE)
  if (!ellipsis) return !needsEllipsis && !isPlainWord(found) && !OWN_VALUE.test(found + next)
  return !isPlainWord(found) || text.length >= SHORTEST_CUT || text.endsWith(CUT)
}
