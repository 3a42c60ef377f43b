// Realistic secrets, each encoded, embedded and cut at any point.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { mask } from 'redux-sieve'
import { fit } from '../../src/fit/fit'
import { personalSecret, randomSecret } from '../support/secrets'
import { runsOf } from '../support/tier'
import { createVault } from '../support/vault'

const same = (text) => text
const unescapeAll = (text) =>
  text.replace(/(%[\da-f]{2})+/gi, (escapes) =>
    String(Buffer.from(escapes.replaceAll('%', ''), 'hex')),
  )
/** Each way to encode a text, and how a reader would undo it, even if the text is cut. */
const ENCODINGS = [
  { encode: same, decode: same },
  { encode: (text) => text.toUpperCase(), decode: same },
  { encode: encodeURIComponent, decode: unescapeAll },
  {
    encode: (text) => JSON.stringify(text).slice(1, -1),
    decode: (text) => text.replace(/\\(.)/g, '$1'),
  },
  {
    encode: (text) => `Basic ${Buffer.from(`user:${text}`).toString('base64')}`,
    decode: (text) =>
      text.replace(/Basic (\S*)/, (_, digits) => String(Buffer.from(digits, 'base64'))),
  },
]
const encoding = fc.constantFrom(...ENCODINGS)
const before = fc.constantFrom(
  '',
  'Refused: ',
  '{"key":"',
  'GET /check?key=',
  'a long line. '.repeat(9),
)
const point = fc.noBias(fc.nat(1000)).map((n) => n / 1000)
const MARKS = ['...', '...[cut]', '…', '... (412 more)']

/** The longest run of a secret's characters that a reader can get back from a text. */
function longestPiece(text, hidden) {
  const [haystack, needle] = [text.toLowerCase(), hidden.toLowerCase()]
  let longest = 0
  for (let at = 0; at + longest < needle.length; at++)
    while (at + longest < needle.length && haystack.includes(needle.slice(at, at + longest + 1)))
      longest++
  return longest
}

/** Checks that a reader gets fewer than `limit` characters in a row. Counts the runs in which `mask` gives more. */
function expectHidden(limit, cases, fullRuns = 1000) {
  const numRuns = runsOf(fullRuns)
  let leaksUnderMask = 0
  fc.assert(
    fc.property(cases, ({ value, hidden, decode, send }) => {
      const read = (options) =>
        longestPiece(decode(send(createVault(value, options).redact)), hidden)
      if (read({ rule: mask }) >= limit) leaksUnderMask++
      expect(read(), send(createVault(value).redact)).toBeLessThan(limit)
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns, endOnFailure: true },
  )
  expect(leaksUnderMask).toBeGreaterThan(numRuns / 4)
}

const random = randomSecret.chain(({ value, hidden }) =>
  fc
    .constantFrom(...hidden)
    .map((text) => ({ value, hidden: text, shown: typeof value === 'string' ? value : text })),
)
const personal = personalSecret.map((value) => ({ value, hidden: value, shown: value }))

test('of a random secret that is cut at its end, with or without a mark, no 10 characters leave', () => {
  const mark = fc.constantFrom('', '" was refused', ...MARKS)
  expectHidden(
    10,
    fc
      .tuple(random, encoding, before, point, mark)
      .map(([secret, { encode, decode }, start, at, end]) => {
        const text = encode(secret.shown)
        const cut = text.slice(0, Math.ceil(text.length * at)).replace(/%\w?$|\\$/, '')
        return { ...secret, decode, send: (redact) => redact(start + cut + end) }
      }),
  )
})

test('nor of one that is cut at both ends', () => {
  expectHidden(
    10,
    fc.tuple(random, before, point, point).map(([secret, start, from, to]) => {
      const { length } = secret.hidden
      const piece = secret.hidden
        .slice((length * from) / 2, length - (length * to) / 2)
        .replace(/^\W+/, '')
      return { ...secret, decode: same, send: (redact) => redact(`${start}${piece}, then`) }
    }),
  )
})

test('of a personal secret that an SDK cuts, no more than its first word leaves', () => {
  expectHidden(
    11,
    fc
      .tuple(personal, encoding, before, point, fc.constantFrom(...MARKS))
      .map(([secret, { encode, decode }, start, at, mark]) => {
        const text = encode(secret.shown)
        return {
          ...secret,
          decode,
          send: (redact) => redact(start + text.slice(0, text.length * at) + mark),
        }
      }),
  )
})

test('of any secret that is cut to fit, no 6 characters leave', () => {
  const secrets = fc.oneof(
    random.filter(({ shown, hidden }) => shown === hidden),
    personal,
  )
  expectHidden(
    6,
    fc
      .tuple(secrets, encoding, before, fc.integer({ min: 64, max: 400 }))
      .map(([secret, { encode, decode }, start, bytes]) => ({
        ...secret,
        decode,
        send: (rewrite) => fit(start + encode(secret.shown), bytes, 0, { rewrite }),
      })),
  )
})
