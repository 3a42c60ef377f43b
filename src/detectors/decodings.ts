import { cached } from '../values/cached'

/** One way to read a text. */
export interface Decoding {
  readonly text: string
  /** Where a position of this decoding is in the original. */
  readonly sourceIndexOf: (index: number) => number
}

/** A decoding with each match of a global pattern replaced. It is the same object if nothing changes. */
export function replaceIn(
  decoding: Decoding,
  pattern: RegExp,
  replace: (unit: string) => string,
): Decoding {
  const text = decoding.text.replace(pattern, replace)
  if (text === decoding.text) return decoding

  // Worked out only for the few texts in which something is found.
  let places: number[] | undefined
  function listPlaces(): number[] {
    const list: number[] = []
    let next = 0
    for (const { 0: unit, index: start } of decoding.text.matchAll(pattern)) {
      while (next < start) list.push(next++)
      for (let count = replace(unit).length; count > 0; count--) list.push(start)
      next += unit.length
    }
    while (next <= decoding.text.length) list.push(next++)
    return list
  }
  return {
    text,
    sourceIndexOf: (index) =>
      decoding.sourceIndexOf((places ??= listPlaces())[index] ?? decoding.text.length),
  }
}

const ENCODED_CHARACTER =
  // eslint-disable-next-line no-control-regex -- they are what is looked for
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}|\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u[\da-f]{4}|\\["\\/bfnrt]|&#\d{2,7};|&#x[\da-f]{2,6};|&[a-z]{2,7};|\x1b\[[\d;]{0,20}m|[\0\u0080-\u{10ffff}]/giu

/** A cheap test for the above, which most texts fail. */
// eslint-disable-next-line no-control-regex -- they are what is looked for
const MAY_BE_ENCODED = /%u?[\da-f]{2}|\\["\\/bfnrtu]|&[#a-z]|\x1b\[|[\0\x80-\uffff]/i

/** The HTML escapes that stand for punctuation, and for the letters that have no accent to name. */
const ENTITIES = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
  commat: '@',
  sol: '/',
  plus: '+',
  equals: '=',
  euro: '€',
  pound: '£',
  sect: '§',
  szlig: 'ß',
  aelig: 'æ',
  AElig: 'Æ',
  oslash: 'ø',
  Oslash: 'Ø',
}
/** The marks in names such as `&eacute;`. */
const ACCENTS = {
  grave: '\u0300',
  acute: '\u0301',
  circ: '\u0302',
  tilde: '\u0303',
  uml: '\u0308',
  ring: '\u030a',
  caron: '\u030c',
  cedil: '\u0327',
}

const lookUp = (table: Record<string, string>, name: string): string | undefined =>
  Object.hasOwn(table, name) ? table[name] : undefined

function unescapeHtml(name: string): string | undefined {
  if (name[0] === '#') return String.fromCodePoint(Number(name.replace('#', '0')))
  const accent = lookUp(ACCENTS, name.slice(1))
  return accent ? (name[0] + accent).normalize() : lookUp(ENTITIES, name)
}

function undoEscape(unit: string): string {
  try {
    if (unit[0] === '%') return decodeURIComponent(unit)
    if (unit[0] === '\\') return JSON.parse(`"${unit}"`)
    if (unit[0] === '&') return unescapeHtml(unit.slice(1, -1)) ?? unit
  } catch {
    // It only looked like an escape.
  }
  return unit
}

/** The ASCII character that a person would read this one as, if any; nothing for what is invisible. */
function simplify(character: string): string {
  const isColourCode = character[1] === '['
  if (isColourCode || /\p{Cf}|\0/u.test(character)) return ''
  // An escape that stayed as it was.
  if (character.length > 2) return character
  if (/[\p{Pd}\u2212]/u.test(character)) return '-'
  if (/[‘’]/.test(character)) return "'"
  if (/[“”„]/.test(character)) return '"'
  if (/\p{Nd}/u.test(character)) {
    // Unicode lays each script's digits out as a run from 0 to 9.
    const code = character.codePointAt(0) ?? 0
    let zero = code
    while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--
    return String((code - zero) % 10)
  }
  const plain = character.normalize('NFKC')
  return /^[ -~]$/.test(plain) ? plain : character
}

const decode = /* @__PURE__ */ cached((unit) => simplify(undoEscape(unit)))

const MAX_DECODINGS = 2

/**
 * The text as it is, then once and twice with these undone, if that changes it: percent-encoding, JSON
 * and HTML escapes, colour codes, invisible characters and look-alikes. All are searched, since decoding
 * uncovers secrets but also blurs where a quoted value or a URL parameter ends.
 */
export function decodingsOf(text: string): Decoding[] {
  let decoding: Decoding = { text, sourceIndexOf: (index) => index }
  const decodings = [decoding]
  while (decodings.length <= MAX_DECODINGS && MAY_BE_ENCODED.test(decoding.text)) {
    const next = replaceIn(decoding, ENCODED_CHARACTER, decode)
    if (next === decoding) break
    decodings.push((decoding = next))
  }
  return decodings
}

/** The bytes of one character in UTF-8, each as a character of its own. */
const MISREAD = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g

/** Mends UTF-8 that was read as Latin-1, as `atob` and Node's headers do. Nothing is simplified first, as each byte counts. */
function mend(decoding: Decoding): Decoding {
  const unescaped = replaceIn(decoding, ENCODED_CHARACTER, undoEscape)
  const mended = replaceIn(unescaped, MISREAD, (bytes) => undoEscape(escape(bytes)))
  return mended === unescaped ? decoding : mended
}

/**
 * The decodings for a secret that is not ASCII. Each is also mended, and has percent-encoding undone as
 * `escape` writes it, where a byte is a whole character.
 */
export function nonAsciiDecodingsOf(text: string): Decoding[] {
  const decodings = decodingsOf(text)
  if (!MAY_BE_ENCODED.test(text)) return decodings
  const all = decodings.flatMap((decoding) => [
    decoding,
    mend(decoding),
    replaceIn(decoding, /%[\da-f]{2}|%u[\da-f]{4}/gi, unescape),
  ])
  return [...new Set(all)]
}
