// With realistic secrets in the store, ordinary text comes out unchanged.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { each, secret } from 'redux-sieve'
import { ACTION_TYPES, BUILT_IN, MESSAGES, SCRIPT_URLS } from '../support/ordinaryText'
import { hex, personalSecret, randomSecret } from '../support/secrets'
import { IS_COMPAT } from '../support/tier'
import { createVault } from '../support/vault'

const COMMON = [
  'undefined',
  'Bearer undefined',
  '[object Object]',
  'https://',
  'https://app.acmewidgets.com',
]
const seed = Number(process.env.FUZZ_SEED ?? 1)

test('error messages, script URLs and action types come out unchanged', () => {
  const values = [
    ...fc.sample(randomSecret, { seed, numRuns: 500 }).map(({ value }) => value),
    ...fc.sample(personalSecret, { seed, numRuns: 100 }),
    ...COMMON,
  ]
  const vault = createVault(values, { rule: each(secret) })
  expect([MESSAGES.length > (IS_COMPAT ? 800 : 600), SCRIPT_URLS.length > 400]).toEqual([
    true,
    true,
  ])
  const texts = [...MESSAGES, ...SCRIPT_URLS, ...ACTION_TYPES]
  expect(vault.redact(texts).filter((text, at) => text !== texts[at])).toEqual([])
  expect(vault.redact(values[500])).toBe('[masked]')

  vault.setVault([...values, 'Acme Widgets', 'Customer Support', 'production'])
  expect(
    [...SCRIPT_URLS, ...ACTION_TYPES].filter((name) => vault.redactName(name) !== name),
  ).toEqual([])
})

test('ids that start as a secret one does come out unchanged', () => {
  const objectIds = fc
    .tuple(hex(18), fc.nat(0xffff00))
    .map(([start, counter]) =>
      Array.from({ length: 40 }, (_, n) => start + (counter + n).toString(16).padStart(6, '0')),
    )
  const uuids = fc
    .tuple(hex(8), hex(4), fc.uniqueArray(hex(18), { minLength: 40, maxLength: 40 }))
    .map(([high, low, ends]) =>
      ends.map((end) => `${high}-${low}-7${end.slice(0, 3)}-8${end.slice(3, 6)}-${end.slice(6)}`),
    )
  fc.assert(
    fc.property(fc.oneof(objectIds, uuids), (ids) => {
      const isSecret = (_id, at) => at % 2 === 0
      const lines = (id) => [id, `GET /orders/${id}?page=2`]
      expect(createVault(ids.filter(isSecret)).redact(ids.map(lines))).toEqual(
        ids.map((id, at) => lines(isSecret(id, at) ? '[masked]' : id)),
      )
    }),
    { seed, numRuns: 100 },
  )
})

test("no word of an engine's message or of a user agent is masked there, but it is elsewhere", () => {
  const words = [...new Set(BUILT_IN.join(' ').match(/\b[a-z]{6,}\b/gi))]
  const vault = createVault(words, { rule: each(secret) })
  expect(vault.redact(BUILT_IN)).toEqual(BUILT_IN)
  expect(
    vault.redact(["Cannot read properties of null (reading 'Reading')", 'Jo; Mobile; AL']),
  ).toEqual(["Cannot read properties of null (reading '[masked]')", 'Jo; [masked]; AL'])
})
