// Turns one secret into needles, the texts to search for: the whole value, its other spellings, and its
// parts. Each has a mode that says where a match counts.
import { decodingsOf } from '../detectors/decodings'
import { escapeBytes } from '../values/bytes'
import { MIN_SECRET_LENGTH } from '../redact/rewrite'
import { foldText, removeSeparators, nonAsciiCodesOf } from './fold'
import {
  hasRandomDigits,
  isCode,
  isCommon,
  isFewWords,
  isPlainWord,
  isRandom,
  isShortSentence,
  isTokenShaped,
  MAX_CLASSIFIED_LENGTH,
} from './classify'
import { partsOf } from './partsOf'

/**
 * Where a match of a needle counts:
 * - `everywhere`: in any text, even a script's path or an action's type;
 * - `inText`: anywhere in the app's text, such as a message;
 * - `asWord`: in the app's text, but not inside another word;
 * - `grouped`: like `asWord`, with any separators between its characters;
 * - `prose`: like `asWord`, but a prefix counts only if the text was clearly truncated;
 * - `pieces`: in any text, and so does any substring of 10 or more characters that stands alone;
 * - `wordPieces`: like `pieces`, but only in the app's text, and not a substring that could be an English word.
 */
export type MatchMode =
  'everywhere' | 'inText' | 'asWord' | 'grouped' | 'prose' | 'pieces' | 'wordPieces'

/** A text to search for, already case-folded. */
export type Needle = readonly [text: string, mode: MatchMode]

/** Matches a space, a non-ASCII character or one of `%&\"`. A secret with none has only one spelling. */
const SPECIAL = /[^!-~]|[%&\\"]/
/** Matches what people write with varying separators: `Jo Doe`, `(555) 010-2030`, `DE89370400440532013000`. */
const IN_GROUPS = /\s|^[\d()+./-]+$|^[A-Z]{2}\d\d[\dA-Z]{11,30}$/
/** A shorter needle could match a time or a date once separators are ignored. */
const MIN_GROUPED_LENGTH = 9

function modeOfWhole(text: string): MatchMode {
  if (isPlainWord(text)) return 'asWord'
  if (isShortSentence(text)) return 'prose'
  return isFewWords(text) ? 'inText' : 'everywhere'
}

/** People write about scripts and actions, as in `s3Upload broken`, so the names of those stay. */
function modeOfPart(part: string, secret: string, isProse: boolean): MatchMode {
  if (isProse) return isRandom(part) ? 'inText' : 'asWord'
  if (!isCode(part)) return 'asWord'
  return secret.includes(' ') && !isRandom(part) ? 'inText' : 'everywhere'
}

/** Matches `jo@example.com` and `example.co.uk`. */
const ADDRESS = /^(\S+@)?[\w.-]+\.[a-z]{2,12}$/i

/**
 * Says whether substrings of a token-shaped run are searched for: yes for `u1a3f09c27be`, no for
 * `sunriseproperties` in an email.
 */
function modeOfPieces(run: string, secret: string, isProse: boolean): MatchMode | undefined {
  if (isProse) return isRandom(run) ? 'wordPieces' : undefined
  if (hasRandomDigits(run)) return 'pieces'
  // People choose their addresses, so the letters of one are words, however odd.
  if (ADDRESS.test(secret)) return undefined
  // Words that are written together could be a password.
  return isRandom(run) ? 'pieces' : 'wordPieces'
}

/** A sentence that is no longer than this could be a password too. */
const MAX_PASSWORD_LENGTH = 40

/** Latin-1 needs no needle in UTF-16, since bytes are searched without their NULs. */
const PAST_LATIN_1 = /[\u0100-\uffff]/

/** Returns a text in UTF-16, little-endian and big-endian, escaped as bytes are before a search. */
function inUtf16(text: string): string[] {
  const bytes = new Uint8Array(
    Uint16Array.from(text.split(''), (unit) => unit.charCodeAt(0)).buffer,
  )
  return [bytes, bytes.map((_, at) => bytes[at ^ 1] as number)].map(escapeBytes)
}

export interface SecretNeedles {
  readonly needles: Needle[]
  /** The codes of its characters past ASCII, if it is looked for in Latin-1. */
  readonly nonAsciiCodes: number[]
}

/** @param fieldNames The folded names of the fields that the rules let out. These are never masked. */
export function needlesOf(
  secret: string,
  isProse: boolean,
  fieldNames: ReadonlySet<string>,
): SecretNeedles {
  const needles: Needle[] = []
  const nonAsciiCodes: number[] = []
  const seen = new Set<string>()
  function add(source: string, modeOf: (text: string) => MatchMode): void {
    const text = foldText(source)
    if (text.length < MIN_SECRET_LENGTH || seen.has(text) || fieldNames.has(text)) return
    seen.add(text)
    const start = source.slice(0, MAX_CLASSIFIED_LENGTH)
    if (isCommon(start)) return
    const mode = modeOf(start)
    needles.push([text, mode])
    const pieces = isTokenShaped(start) && modeOfPieces(start, secret, isProse)
    if (pieces) needles.push([text, pieces])
    if (mode === 'prose' && source.length > MAX_PASSWORD_LENGTH) return
    nonAsciiCodes.push(...nonAsciiCodesOf(start))
    if (PAST_LATIN_1.test(start))
      for (const bytes of inUtf16(start)) needles.push([foldText(bytes), 'inText'])
  }

  const addWhole = (text: string): void => add(text, isProse ? () => 'prose' : modeOfWhole)
  const addPart = (part: string): void => add(part, (text) => modeOfPart(text, secret, isProse))
  addWhole(secret)
  if (!needles.length) return { needles, nonAsciiCodes }
  const isSpecial = SPECIAL.test(secret)
  const spellings = isSpecial ? decodingsOf(secret).map(({ text }) => text) : [secret]
  if (isSpecial)
    [...spellings, secret.trim(), JSON.stringify(secret).slice(1, -1)].forEach(addWhole)
  if (/[^\w-]/.test(secret))
    for (const text of spellings)
      partsOf(text.slice(0, MAX_CLASSIFIED_LENGTH), isProse).forEach(addPart)
  if ((!isProse || secret.length <= MAX_PASSWORD_LENGTH) && IN_GROUPS.test(secret)) {
    const text = removeSeparators(foldText(secret))
    if (text.length >= MIN_GROUPED_LENGTH) needles.push([text, 'grouped'])
    if (text.length < MIN_GROUPED_LENGTH || /^[\da-f]+$/.test(text)) addPart(text)
  }
  return { needles, nonAsciiCodes }
}
