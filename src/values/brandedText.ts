import { isPlain } from './kinds'
import { quietly } from './quietly'

/** What is asked of a value. Each library has a few of these. */
interface Candidate {
  readonly [brand: string]: unknown
  readonly [Symbol.toStringTag]?: unknown
  readonly constructor: { readonly DP?: unknown }
  isValid?: unknown
  toString(): string
  toISO(): string | null
  toISOString(): string | null
}

/** Whether `toString` returns its text. */
const isAmountOrTemporal = (value: Candidate): unknown =>
  // decimal.js and Temporal
  /^(Decimal$|Temporal\.)/.test(String(value[Symbol.toStringTag])) ||
  // bignumber.js
  value._isBigNumber ||
  // big.js, which has no brand but the settings on its constructor
  (typeof value.constructor?.DP === 'number' && 'RM' in value.constructor)

const isMomentOrDayjs = (value: Candidate): unknown =>
  // moment, and its durations
  value._isAMomentObject ||
  ('_milliseconds' in value && value.humanize) ||
  // Day.js, whose `$isDayjsObject` came late, and whose durations lack it
  ('$d' in value && ('$L' in value || '$ms' in value))

const isLuxon = (value: Candidate): unknown =>
  value.isLuxonDateTime || value.isLuxonDuration || value.isLuxonInterval

/** These are the only methods of the app's values that are ever called. */
function textOf(value: Candidate): string | undefined {
  if (isAmountOrTemporal(value)) return String(value.toString())
  if (isLuxon(value)) return String(value.toISO())
  if (!isMomentOrDayjs(value)) return undefined
  const isInvalid = typeof value.isValid === 'function' && !value.isValid()
  return String(isInvalid ? null : value.toISOString())
}

/** The text of a Date, or of an amount or date of a known library. Undefined for any other object. */
export function brandedText(value: object): string | undefined {
  if (isPlain(value) || Array.isArray(value)) return undefined
  // A copy, since the app's own may have another `toJSON`.
  if (value instanceof Date) return String(new Date(value).toJSON())
  // One that has the brand and not the methods is some other object.
  return quietly(() => textOf(value as Candidate))
}
