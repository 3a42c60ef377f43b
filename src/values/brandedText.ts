import { isPlain } from './kinds'
import { quietly } from './quietly'

/** What the table below asks of a value. Each library has a few of these. */
interface Candidate {
  readonly [brand: string]: unknown
  readonly [Symbol.toStringTag]?: unknown
  readonly constructor: { readonly DP?: unknown }
  isValid?: unknown
  toString(): string
  toISO(): string | null
  toISOString(): string | null
}

interface Brand {
  readonly is: (value: Candidate) => unknown
  readonly text: (value: Candidate) => string | null
}

const plainText = (value: Candidate): string => value.toString()
const isoText = (value: Candidate): string | null =>
  typeof value.isValid === 'function' && !value.isValid() ? null : value.toISOString()

/** Amounts and dates, by library. These are the only methods of the app's values that are ever called. */
const BRANDS: readonly Brand[] = [
  // decimal.js
  { is: (value) => value[Symbol.toStringTag] === 'Decimal', text: plainText },
  // bignumber.js
  { is: (value) => value._isBigNumber, text: plainText },
  // big.js, which has no brand but the settings on its constructor
  {
    is: (value) => typeof value.constructor?.DP === 'number' && 'RM' in value.constructor,
    text: plainText,
  },
  // moment, and its durations
  { is: (value) => value._isAMomentObject, text: isoText },
  { is: (value) => '_milliseconds' in value && value.humanize, text: isoText },
  // Day.js, whose `$isDayjsObject` came late, and whose durations lack it
  { is: (value) => '$d' in value && ('$L' in value || '$ms' in value), text: isoText },
  // Luxon
  {
    is: (value) => value.isLuxonDateTime || value.isLuxonDuration || value.isLuxonInterval,
    text: (value) => value.toISO(),
  },
  // Temporal
  { is: (value) => /^Temporal\./.test(String(value[Symbol.toStringTag])), text: plainText },
]

/** The text of a Date, or of an amount or date of a known library. Undefined for any other object. */
export function brandedText(value: object): string | undefined {
  if (isPlain(value) || Array.isArray(value)) return undefined
  // A copy, since the app's own may have another `toJSON`.
  if (value instanceof Date) return String(new Date(value).toJSON())
  const candidate = value as Candidate
  // One that has the brand and not the methods is some other object.
  return quietly(() => {
    const brand = BRANDS.find(({ is }) => is(candidate))
    return brand && String(brand.text(candidate))
  })
}
