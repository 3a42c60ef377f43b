/** One way to read a text. */
export interface Reading {
  readonly text: string
  /** Where a position of this reading is in the original. */
  readonly placeOf: (index: number) => number
}

/** A percent-encoded character, a JSON or HTML escape, a terminal colour code, NUL, or a character outside ASCII. */
const DISGUISED =
  // eslint-disable-next-line no-control-regex -- they are what is looked for
  /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}|\\u[\da-f]{4}|\\["\\/nrt]|&#\d{2,3};|&amp;|&quot;|\x1b\[[\d;]{0,20}m|[\0\u0080-\u{10ffff}]/giu

function unescape(unit: string): string {
  try {
    if (unit[0] === '%') return decodeURIComponent(unit)
    if (unit[0] === '\\') return JSON.parse(`"${unit}"`) as string
  } catch {
    return unit
  }
  if (unit[0] !== '&') return unit
  return unit[1] === '#'
    ? String.fromCharCode(Number(unit.slice(2, -1)))
    : unit.length === 5
      ? '&'
      : '"'
}

/** The ASCII character that a person would read this one as, if any; nothing for what is invisible. */
function simplify(character: string): string {
  if (/\p{Cf}|\0|^.\[/u.test(character)) return ''
  if (/[\p{Pd}\u2212]/u.test(character)) return '-'
  if (/[‘’]/.test(character)) return "'"
  if (/[“”„]/.test(character)) return '"'
  if (/\p{Nd}/u.test(character)) {
    // Unicode lays each script's digits out as a run from 0 to 9.
    const code = character.codePointAt(0) as number
    let zero = code
    while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--
    return String((code - zero) % 10)
  }
  const plain = character.normalize('NFKC')
  return /^[ -~]$/.test(plain) ? plain : character
}

function decode({ text, placeOf }: Reading): Reading {
  const places: number[] = []
  let end = 0
  const decoded = text.replace(DISGUISED, (unit, start: number) => {
    const character = simplify(unescape(unit))
    while (end < start) places.push(end++)
    for (let count = character.length; count > 0; count--) places.push(start)
    end += unit.length
    return character
  })
  return {
    text: decoded,
    placeOf: (index) => placeOf(places[index] ?? end + index - places.length),
  }
}

/**
 * The text as it is, then decoded once and twice if that changes it. All are searched, since decoding
 * uncovers secrets but also blurs where a quoted value or a URL parameter ends.
 */
export function readingsOf(text: string): Reading[] {
  let reading: Reading = { text, placeOf: (index) => index }
  const readings = [reading]
  while (readings.length < 3) {
    const next = decode(reading)
    if (next.text === reading.text) break
    readings.push((reading = next))
  }
  return readings
}
