// Phone numbers have no checksum, so something must mark one: a country code, a grouping that little
// else has, or a label. Every pattern here is bounded.
import {
  anyOf,
  before,
  digitsOf,
  hinted,
  matching,
  measuring,
  oneOf,
  type Candidate,
  type Detector,
} from './detector'

const MAX_DIGITS = 15

/** The length up to the last group that keeps a number within 15 digits. */
function measureGroups(number: string, minDigits: number): number {
  let digits = 0
  let length = 0
  for (const { index, 0: group } of number.matchAll(/\d+/g)) {
    if (digits + group.length > MAX_DIGITS) break
    digits += group.length
    length = index + group.length
  }
  return digits >= minDigits ? length : 0
}

const REFERENCE_LABEL =
  /\b(?:inv|invoice|order|ord|po|ref|reference|receipt|sku|item|part|serial|s\/n|batch|lot|ticket|tracking|shipment|booking|txn|transaction|isbn|ean|upc)(?:[ _.-]{0,2}(?:number|no|nr|id))?["'\s.:=#-]{0,4}$/i
/** A date, alone or before a time. */
const DATE =
  /^(?:\d\d?([ ./-])\d\d?\1(?:19|20)\d\d|(?:19|20)\d\d([./-])\d\d?\2\d\d?|\d\d([./-])\d\d\3\d\d(?= ))(?![./-]?\d)/

const isAmount = (found: string): boolean =>
  /^\+\d+\.\d{1,6}$|^\+\d{1,3}\.\d+$|^\+\d{1,3}( \d{3})+\.\d\d$/.test(found) &&
  !/^\+\d{1,3}\.\d{9,10}$/.test(found)

/** As `INV 0012 3456 7890`, whose zeros are padding. It takes two signs, since a real number may show one. */
function isPaddedReference(candidate: Candidate): boolean {
  const { found } = candidate
  const lead = before(candidate)
  const isInMistypedIban = /[A-Z]\d\d(?: \w{3,4})* $/.test(lead)
  if (!found.startsWith('00') || isInMistypedIban) return false
  const isInBlocksOfFour = /^\d{4}(?: \d{4})+(?: \d{1,3})?$/.test(found)
  // Country codes 1 and 7 are followed by ten digits.
  const isTooShort = /^00[17]\d{0,9}$/.test(digitsOf(found))
  return [REFERENCE_LABEL.test(lead), isInBlocksOfFour, isTooShort].filter(Boolean).length >= 2
}

const INTERNATIONAL =
  /(?<![\da-z+]|\d[.-])(?:\(?\+ ?\(?[1-9]|00 ?[1-9]\d{0,2}(?= ))(?:[ ()./-]{0,3}\d){6,20}/gi

function measureInternational(candidate: Candidate): number {
  const { found } = candidate
  if (isAmount(found) || isPaddedReference(candidate)) return 0
  // Tristan da Cunha, Niue and Tokelau have numbers of four digits.
  const minDigits = /^\+(290|683|690)/.test(found) ? 7 : 8
  return measureGroups(found.replace(/^00/, '  '), minDigits)
}

/** Groupings that mark a phone number wherever they stand. */
const DISTINCT_GROUPINGS = [
  /(?:[18][ -]?)?\((?:0\d{1,4}|[1-9]\d\d?)\)[ -]?\d{3,5}[ .-]?(?:\d{3,4}|\d\d[ -]\d\d)/, // (415) 555-0132
  /(?:1-)?[2-9]\d\d-[2-9]\d\d-\d{4}/,
  /(?:1\.)?[2-9]\d\d\.[2-9]\d\d\.\d{4}/,
]

/** Most other countries start with a trunk zero, as in `020 7946 0958` and `06 12 34 56 78`. */
const WITH_TRUNK_ZERO =
  /(?<![\w+#]|\w[.-]|\d[ /:])0[1-9]\d{0,3}(?:[ .-]\d{2,8}| ?\/ ?\d{3,8})(?:[ .-]\d{2,4}){0,3}(?!\w|[.:/-]\d)/g

function isTrunkZeroNumber(candidate: Candidate): boolean {
  const { found } = candidate
  const { length } = digitsOf(found)
  const isDateOrDecimal = DATE.test(found) || /^\d+\.\d+$/.test(found)
  const isReference = /^\d{4}\D\d{4}\D\d{4}$/.test(found) || REFERENCE_LABEL.test(before(candidate))
  return length >= 10 && length <= 12 && !isDateOrDecimal && !isReference
}

const LABELS = [
  /(?:tele|cell|mobile)?phone|tel|mobile?|mob|cell|fax|landline|hotline|whatsapp|msisdn/,
  /t[eé]l[eé](?:phone|fono?|fone|foon)|tél|tlf|handy|m[oó]vil|celular|portable|тел(?:ефон)?/,
  /电话|電話(?:番号)?|手机号?|携帯|전화(?:번호)?/,
  /(?:call|text|ring|reach|contact) (?:me|us)|(?:my|contact) number|(?:sms|texted) (?:sent )?to/,
  // A bare "call 12345678" is as likely an id.
  /(?:call|dial)(?= \(?\d{1,5}[ ).-]{1,2}\d)/,
]
const AFTER_LABEL = /(?:[ _.]{1,2}(?:number|no|nr|is|was|at|on|back)){0,3}[\s.:=#"'>]{0,4}/
const LABELLED_NUMBER = /\(?\d(?:[ ()./-]{0,3}\d){6,20}(?![\da-z])/

function measureLabelled({ found }: Candidate): number {
  const isVersion = /\.\d\./.test(found)
  return isVersion || DATE.test(found) ? 0 : measureGroups(found, 7)
}

export function phone(): Detector {
  const grouped = new RegExp(`(?<![\\w+]|\\w[.-])${oneOf(DISTINCT_GROUPINGS)}(?!\\w|[.-]\\d)`, 'g')
  const labelled = new RegExp(
    `(?<![a-zа-я])${oneOf(LABELS)}${AFTER_LABEL.source}(${LABELLED_NUMBER.source})`,
    'gi',
  )
  return hinted(
    /\d(?:[ ()./-]{0,3}\d){6}/,
    anyOf(
      measuring(INTERNATIONAL, measureInternational),
      matching(grouped, (candidate) => !REFERENCE_LABEL.test(before(candidate))),
      matching(WITH_TRUNK_ZERO, isTrunkZeroNumber),
      measuring(labelled, measureLabelled),
    ),
  )
}
