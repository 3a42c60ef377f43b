// The three kinds of text: common, random and personal. docs/secrets.md states them for users.

/** A longer text is a file, such as a picture as a data URL. It is judged and taken apart by its start. */
export const MAX_JUDGED_LENGTH = 20_000
/** The shortest piece of a random text that is looked for. */
export const MIN_PIECE_LENGTH = 10

/** What a missing value turns into, perhaps in a header. */
const NO_VALUE = /^"?((bearer|basic|token) )?(undefined|null|NaN|\[object \w+]|\[getter])?"?$/i
/** A scheme, and perhaps a host. One with digits and no dot could be the code of a deep link. */
const ORIGIN = /^https?:\/?$|^[a-z][a-z\d+.-]*:\/\/([a-z-]*|[\w-]+\.[\w.-]*)(:\d*)?\/?$/i
/** With a digit before its ending, it could be a password. */
const HOST =
  /^(localhost|([a-z\d.-]+\.)?[a-z-]+\.(com|net|org|io|dev|app|internal|local|example))(:\d+)?$/

/** It says nothing of anybody, and stands in ordinary text. */
export const isCommon = (text: string): boolean =>
  NO_VALUE.test(text) || ORIGIN.test(text) || HOST.test(text)

/** Not in a script without letter case, where words have no spaces between them. */
const WORD = /^(\p{Lu}?[\p{Ll}\p{M}]{0,20}|[\p{Lu}\p{M}]{1,20})$/u
const BETWEEN_WORDS = /[\s,'’-]+/

/** One everyday word, or a number so short that it turns up by chance. */
export const isPlainWord = (text: string): boolean => WORD.test(text) || /^\d{1,8}$/.test(text)

/** So few words could stand in a script's path by chance, as the name of a firm or a team does. */
export const isFewWords = (text: string): boolean =>
  text.split(BETWEEN_WORDS, 4).every((word, index) => index < 3 && WORD.test(word))

/** What anybody might type: words, an address that is made of them, or the start of a number. */
export const isOrdinary = (text: string): boolean =>
  /^[\d\s./:-]{0,9}$/.test(text) || text.split(/[\s,'’./:-]+/).every((word) => WORD.test(word))

/** One run of token characters, or base64 that does not start as a path does. */
const TOKEN = /^[\w-]+=*$|^(?!.{0,40}\b[a-z]{3,}\/)[a-zA-Z\d+/]+=*$/
const SWITCH = /[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[a-zA-Z])/g

/** It keeps switching between digits and cases, or goes on for longer than a word. */
export const isTokenShaped = (text: string): boolean =>
  text.length >= MIN_PIECE_LENGTH &&
  TOKEN.test(text) &&
  (/[a-z\d]{16}|\d{10}/i.test(text) || countOf(SWITCH, text) >= 3)

const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.length ?? 0

/** Two numbers, a long one, or only hex digits: `u1a3f09c27be`, but not `solvang1987`. */
export const hasRandomDigits = (text: string): boolean => /\d\D+\d|\d{10}|^[\da-f-]+$/.test(text)

/**
 * Words that are written together, as in `sunriseproperties24` or `getBoundingClientRect`. About 85% of the
 * letters of a European language are these 14, and 40% are vowels. Of random letters, 54% and 23% are.
 */
function isJoinedWords(text: string): boolean {
  if (hasRandomDigits(text) || /[A-Z]{4}|[b-df-hj-np-tv-xz]{6}/.test(text)) return false
  const letters = countOf(/[a-z]/gi, text)
  return (
    countOf(/[acdehilmnorstu]/gi, text) >= 0.7 * letters &&
    countOf(/[aeiouy]/gi, text) >= 0.25 * letters &&
    countOf(/[A-Z]?[a-z]+|[A-Z]|\d+/g, text) <= text.length / 4
  )
}

/** A machine made it. */
export const isRandom = (text: string): boolean => isTokenShaped(text) && !isJoinedWords(text)

/** A run that is random, or has both letters and digits, as a short code does. */
export const isCode = (text: string): boolean =>
  /^(?=.{7})(?=\D*\d)(?=[^a-z]*[a-z])[\w-]+$/i.test(text) || isRandom(text)
