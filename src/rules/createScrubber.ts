import { advice, check, checkOptions, expected } from '../values/check'
import { MASKED } from '../values/markers'
import { authorization, jwt, privateKey, url } from '../detectors/credentials'
import { oneOf, type Detector } from '../detectors/detector'
import { card, email, iban, ip, ssn } from '../detectors/identifiers'
import { key } from '../detectors/keyedValues'
import { createIsSensitive } from '../detectors/keyNames'
import { phone } from '../detectors/phone'
import { scrubText, type MarkedDetector } from '../detectors/scrubText'
import { vendorKey } from '../detectors/vendorKeys'
import { toFunction } from './compiledRule'
import { scrubTree } from './scrubTree'
import type { Scrubber } from './types'

const DETECTORS = {
  email,
  card,
  iban,
  ssn,
  phone,
  ip,
  jwt,
  authorization,
  privateKey,
  vendorKey,
  url,
  key,
}
type DetectorName = keyof typeof DETECTORS

/** Markers must not name these: Sentry's server blanks a text that holds such a word. */
const UNNAMED = ['authorization', 'privateKey', 'vendorKey', 'url', 'key']

/** What most keys and many values are. No built-in detector finds anything in such a text. */
const PLAIN_FORMS = [
  /[a-z_]{0,13}/,
  /\d{1,8}/,
  /\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d(?:\.\d{3})?Z?)?/,
  /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/,
]

export interface ScrubberOptions {
  /** The built-in detectors to use. Default: all. */
  detectors?: readonly DetectorName[]
  /** The app's own patterns. A match becomes `[name]`. Keeping their time linear is up to the app. */
  patterns?: Readonly<Record<string, RegExp>>
  /** More sensitive key names, in any casing style. */
  keys?: readonly string[]
  /** Longer text is cut. Default: 10,000 characters. */
  maxLength?: number
}

/**
 * Makes a rule like `scrub` with a choice of detectors and the app's own.
 *
 * @example
 * createScrubber({ patterns: { member: /\bM-\d{8}\b/ }, keys: ['diagnosis'] })
 */
export function createScrubber(options: ScrubberOptions = {}): Scrubber {
  checkOptions(options, {
    detectors: 'object',
    patterns: 'object',
    keys: 'object',
    maxLength: 'number',
  })
  const names = Object.keys(DETECTORS) as DetectorName[]
  const { detectors = names, patterns = {}, keys = [], maxLength = 10_000 } = options
  check(maxLength >= 1, 'options: maxLength', advice('Expected 1 or more'))
  check(
    isListOf(keys, (name) => typeof name === 'string'),
    'options: keys',
    expected('a list of names', keys),
  )
  check(
    isListOf(detectors, (name) => names.includes(name)),
    'options: detectors',
    advice(`Expected a list of some of ${names.join(', ')}`),
  )
  check(
    detectors.includes('key') || !keys.length,
    "options: keys, without the 'key' detector",
    advice('Add it to detectors'),
  )

  const isSensitive = createIsSensitive(keys)
  const builtIn = detectors.map((name) => ({
    name,
    marker: UNNAMED.includes(name) ? MASKED : `[${name}]`,
    detect: DETECTORS[name](isSensitive),
  }))
  const own = Object.entries(patterns).map(([name, pattern]) => ({
    marker: `[${name}]`,
    detect: toDetector(name, pattern),
  }))

  const plain = new RegExp(`^${oneOf(PLAIN_FORMS)}$`, 'i')

  function scrubWith(chosen: readonly MarkedDetector[]): (text: string) => string {
    const all = [...chosen, ...own]
    return (text) =>
      !own.length && text.length <= maxLength && plain.test(text)
        ? text
        : scrubText(text, all, Math.floor(maxLength))
  }

  const rule = scrubTree({
    scrubText: scrubWith(builtIn),
    scrubVersion: scrubWith(builtIn.filter(({ name }) => name !== 'ip')),
    isSensitive: detectors.includes('key') ? isSensitive : () => false,
  })
  const about = { name: 'scrub', options }
  return Object.assign(toFunction({ ...rule, about }) as Scrubber, { isPure: true })
}

const isListOf = <T>(list: readonly T[], isValid: (item: T) => boolean): boolean =>
  Array.isArray(list) && list.every(isValid)

function toDetector(name: string, pattern: RegExp): Detector {
  check(pattern instanceof RegExp, `options: patterns.${name}`, expected('a RegExp', pattern))
  const global = new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, '')}g`)
  return (text) =>
    [...text.matchAll(global)]
      .filter(([found]) => found)
      .map(({ index, 0: found }) => ({ start: index, end: index + found.length }))
}

/**
 * A rule for free text and trees of unknown shape: replaces the emails, card numbers, credentials and
 * other secrets that it detects. It is a second net: what it does not recognise leaves.
 */
export const scrub: Scrubber = /* @__PURE__ */ createScrubber()
