// Heuristics that say what a text is made of: a token, a few words, or something common such as a host.
// `needlesOf.ts` decides by them how to search for it. `prose.ts` recognizes sentences.

/**
 * A longer text counts as a file, such as a data URL. Only this much of it is classified and split into
 * parts.
 */
export const MAX_CLASSIFIED_LENGTH = 20_000
/** The shortest substring of a token that is masked by itself. */
export const MIN_PIECE_LENGTH = 10

/** Matches what a missing value is printed as: `undefined`, `Bearer null`, `[object Object]`. */
const NO_VALUE = /^"?((bearer|basic|token) )?(undefined|null|NaN|\[object \w+]|\[getter])?"?$/i
/**
 * Matches `https://` and `https://app.example.com:8080/`, but not `myapp://a8f3k2`, whose host could be a
 * code.
 */
const ORIGIN = /^https?:\/?$|^[a-z][a-z\d+.-]*:\/\/([a-z-]*|[\w-]+\.[\w.-]*)(:\d*)?\/?$/i
/** Matches `localhost:3000` and `api.example.com`, but not `hunter2.dev`, which could be a password. */
const HOST =
  /^(localhost|([a-z\d.-]+\.)?[a-z-]+\.(com|net|org|io|dev|app|internal|local|example))(:\d+)?$/

/** Whether a value is so common in ordinary text, and so impersonal, that it is never searched for. */
export const isCommon = (text: string): boolean =>
  NO_VALUE.test(text) || ORIGIN.test(text) || HOST.test(text)

/**
 * Matches `word`, `Word` and `WORD`, but no Chinese or Thai, where a run of letters may be a whole
 * sentence.
 */
const WORD = /^(\p{Lu}?[\p{Ll}\p{M}]{0,20}|[\p{Lu}\p{M}]{1,20})$/u
const BETWEEN_WORDS = /[\s,'’-]+/

/** True for one word, such as `sunshine`, or up to 8 digits. Either turns up inside longer ones by chance. */
export const isPlainWord = (text: string): boolean => WORD.test(text) || /^\d{1,8}$/.test(text)

/** True for up to three words, such as `Customer Support`, which a script's path may contain by chance. */
export const isFewWords = (text: string): boolean =>
  text.split(BETWEEN_WORDS, 4).every((word, index) => index < 3 && WORD.test(word))

/**
 * True for 3 to 11 words of which the first has a capital and the last has none: `Payment failed twice`. A
 * name ends in a capital, and a recovery phrase is longer.
 */
export const isShortSentence = (text: string): boolean =>
  /^\p{Lu}\p{L}*( \p{L}+){1,9} \p{Ll}+\.?$/u.test(text)

/** True for a text that gives nothing away while it is being typed: `product la`, `https://exa`, `4111 11`. */
export const isOrdinary = (text: string): boolean =>
  /^[\d\s./:-]{0,9}$/.test(text) || text.split(/[\s,'’./:-]+/).every((word) => WORD.test(word))

/** Matches `q7Zk-29_fLm` and `jyxB+d9/Fw==`, but not a path such as `assets/images/logo`. */
const TOKEN = /^[\w-]+=*$|^(?!.{0,40}\b[a-z]{3,}\/)[a-zA-Z\d+/]+=*$/
/** Matches a change to upper case, or between letters and digits: three times in `a1Bc2`. */
const SWITCH = /[a-z](?=[A-Z\d])|[A-Z](?=\d)|\d(?=[a-zA-Z])/g

/** True for `q7Zk29fLm4`, which keeps switching, and for any 16 letters and digits, or 10 digits, in a row. */
export const isTokenShaped = (text: string): boolean =>
  text.length >= MIN_PIECE_LENGTH &&
  TOKEN.test(text) &&
  (/[a-z\d]{16}|\d{10}/i.test(text) || countOf(SWITCH, text) >= 3)

const countOf = (pattern: RegExp, text: string): number => text.match(pattern)?.length ?? 0

/** True for two separate numbers, 10 digits in a row, or pure hex: `u1a3f09c27be`, but not `solvang1987`. */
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

/** True for a text that a machine generated, such as a token or a key. */
export const isRandom = (text: string): boolean => isTokenShaped(text) && !isJoinedWords(text)

/** True for a token, and for 7 or more characters with both letters and digits, such as `hunter22`. */
export const isCode = (text: string): boolean =>
  /^(?=.{7})(?=\D*\d)(?=[^a-z]*[a-z])[\w-]+$/i.test(text) || isRandom(text)
