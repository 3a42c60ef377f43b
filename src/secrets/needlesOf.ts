import { readingsOf } from '../detectors/readings'
import { escapeBytes } from '../values/bytes'
import { MIN_SECRET_LENGTH } from '../values/rewrite'
import { foldText, squashText, wideCodesOf } from './fold'
import {
  hasRandomDigits,
  isCode,
  isCommon,
  isFewWords,
  isPlainWord,
  isRandom,
  isTokenShaped,
  MAX_JUDGED_LENGTH,
} from './judge'
import { partsOf } from './partsOf'

/**
 * Where a needle counts as found:
 * - `everywhere`, a script's path and an action's type included;
 * - `inText`: anywhere in the app's text;
 * - `asWord`: there, but not inside another word;
 * - `grouped`: likewise, with any separators between its characters;
 * - `prose`: like `asWord`, but its start alone needs a clear sign of a cut;
 * - `pieces`: everywhere, and so does each piece of it that is a whole run;
 * - `wordPieces`: likewise, but for a piece that could be one of its words.
 */
export type Reach =
  'everywhere' | 'inText' | 'asWord' | 'grouped' | 'prose' | 'pieces' | 'wordPieces'

/** A text to look for. It is folded, as the text that it is looked for in will be. */
export type Needle = readonly [text: string, reach: Reach]

/** What may be escaped in a secret, or may need to be in a text. Most secrets have none of it. */
const SPECIAL = /[^!-~]|[%&\\"]/
const IN_GROUPS = /\s|^[\d()+./-]+$|^[A-Z]{2}\d\d[\dA-Z]{11,30}$/
/** With fewer characters, a time or a date could be taken for one. */
const MIN_GROUPED_LENGTH = 9

const reachOfWhole = (text: string): Reach =>
  isPlainWord(text) ? 'asWord' : isFewWords(text) ? 'inText' : 'everywhere'
const reachOfPart = (text: string): Reach => (isCode(text) ? 'everywhere' : 'asWord')
const reachInProse = (text: string): Reach => (isRandom(text) ? 'everywhere' : 'asWord')

/** An email or a domain. */
const ADDRESS = /^(\S+@)?[\w.-]+\.[a-z]{2,12}$/i

/** For a run in a secret that has the shape of a token. A word inside a run of words is no piece of one. */
function reachOfPieces(run: string, secret: string, isProse: boolean): Reach | undefined {
  if (hasRandomDigits(run)) return 'pieces'
  // People choose their addresses, so the letters of one are words, however odd.
  if (ADDRESS.test(secret)) return undefined
  if (isRandom(run)) return 'pieces'
  // Words that are written together could be a password.
  return isProse ? undefined : 'wordPieces'
}

/** A sentence that is no longer than this could be a password too. */
const MAX_PASSWORD_LENGTH = 40

/** Latin-1 needs no needle in UTF-16, since bytes are searched without their NULs. */
const PAST_LATIN_1 = /[\u0100-\uffff]/

/** A text's bytes in both orders of UTF-16, as they stand in a search. */
function inUtf16(text: string): string[] {
  const bytes = new Uint8Array(
    Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0)).buffer,
  )
  return [bytes, bytes.map((_, at) => bytes[at ^ 1] as number)].map(escapeBytes)
}

export interface SecretNeedles {
  readonly needles: Needle[]
  /** The codes of its characters past ASCII, if it is looked for in Latin-1. */
  readonly wideCodes: number[]
}

/** @param fieldNames Those that the rules let out, folded. They are common too. */
export function needlesOf(
  secret: string,
  isProse: boolean,
  fieldNames: ReadonlySet<string>,
): SecretNeedles {
  const needles: Needle[] = []
  const wideCodes: number[] = []
  const seen = new Set<string>()
  function add(source: string, reachOf: (text: string) => Reach): void {
    const text = foldText(source)
    if (text.length < MIN_SECRET_LENGTH || seen.has(text) || fieldNames.has(text)) return
    seen.add(text)
    const start = source.slice(0, MAX_JUDGED_LENGTH)
    if (isCommon(start)) return
    const reach = reachOf(start)
    needles.push([text, reach])
    const pieces = isTokenShaped(start) && reachOfPieces(start, secret, isProse)
    if (pieces) needles.push([text, pieces])
    if (reach === 'prose' && source.length > MAX_PASSWORD_LENGTH) return
    wideCodes.push(...wideCodesOf(start))
    if (PAST_LATIN_1.test(start))
      for (const bytes of inUtf16(start)) needles.push([foldText(bytes), 'inText'])
  }

  const addWhole = (text: string): void => add(text, isProse ? () => 'prose' : reachOfWhole)
  addWhole(secret)
  if (!needles.length) return { needles, wideCodes }
  const isSpecial = SPECIAL.test(secret)
  const spellings = isSpecial ? readingsOf(secret).map(({ text }) => text) : [secret]
  if (isSpecial)
    [...spellings, secret.trim(), JSON.stringify(secret).slice(1, -1)].forEach(addWhole)
  if (/[^\w-]/.test(secret))
    for (const text of spellings)
      for (const part of partsOf(text.slice(0, MAX_JUDGED_LENGTH), isProse))
        add(part, isProse ? reachInProse : reachOfPart)
  if (!isProse && IN_GROUPS.test(secret)) {
    const text = squashText(foldText(secret))
    if (text.length >= MIN_GROUPED_LENGTH) needles.push([text, 'grouped'])
    if (text.length < MIN_GROUPED_LENGTH || /^[\da-f]+$/.test(text)) add(text, reachOfPart)
  }
  return { needles, wideCodes }
}
