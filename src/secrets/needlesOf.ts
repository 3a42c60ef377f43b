import { readingsOf } from '../detectors/readings'
import { escapeBytes } from '../values/bytes'
import { MIN_SECRET_LENGTH } from '../values/rewrite'
import { foldText, squashText } from './fold'
import { isCode, isCommon, isFewWords, isPlainWord, isRandom, MAX_JUDGED_LENGTH } from './judge'
import { partsOf } from './partsOf'

/**
 * Where a needle counts as found:
 * - `everywhere`, a script's path and an action's type included;
 * - `inText`: anywhere in the app's text;
 * - `asWord`: there, but not inside another word;
 * - `grouped`: likewise, with any separators between its characters;
 * - `pieces`: everywhere, and so does each piece of it that is a whole run.
 */
export type Reach = 'everywhere' | 'inText' | 'asWord' | 'grouped' | 'pieces'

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

/** Bytes are searched without their NULs, which is enough to read Latin-1 in UTF-16. */
const PAST_LATIN_1 = /[\u0100-\uffff]/

/** A text's bytes in both orders of UTF-16, as they stand in a search. */
function inUtf16(text: string): string[] {
  const bytes = new Uint8Array(
    Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0)).buffer,
  )
  return [bytes, bytes.map((_, at) => bytes[at ^ 1] as number)].map(escapeBytes)
}

/** @param fieldNames Those that the rules let out, folded. They are common too. */
export function needlesOf(secret: string, fieldNames: ReadonlySet<string>): Needle[] {
  const needles: Needle[] = []
  const seen = new Set<string>()
  function add(source: string, reachOf: (text: string) => Reach): void {
    const text = foldText(source)
    if (text.length < MIN_SECRET_LENGTH || seen.has(text) || fieldNames.has(text)) return
    seen.add(text)
    const start = source.slice(0, MAX_JUDGED_LENGTH)
    if (isCommon(start)) return
    needles.push([text, reachOf(start)])
    if (isRandom(start)) needles.push([text, 'pieces'])
    if (PAST_LATIN_1.test(start))
      for (const bytes of inUtf16(start)) needles.push([foldText(bytes), 'inText'])
  }

  add(secret, reachOfWhole)
  if (!needles.length) return needles
  const isSpecial = SPECIAL.test(secret)
  const spellings = isSpecial ? readingsOf(secret).map(({ text }) => text) : [secret]
  if (isSpecial)
    for (const text of [...spellings, secret.trim(), JSON.stringify(secret).slice(1, -1)])
      add(text, reachOfWhole)
  if (/[^\w-]/.test(secret))
    for (const text of spellings)
      for (const part of partsOf(text.slice(0, MAX_JUDGED_LENGTH))) add(part, reachOfPart)
  if (IN_GROUPS.test(secret)) {
    const text = squashText(foldText(secret))
    if (text.length >= MIN_GROUPED_LENGTH) needles.push([text, 'grouped'])
    if (text.length < MIN_GROUPED_LENGTH || /^[\da-f]+$/.test(text)) add(text, reachOfPart)
  }
  return needles
}
