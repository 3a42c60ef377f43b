// With realistic secrets in the store, ordinary text comes out unchanged. The corpus is read from the
// packages that the tests install.
import { readdirSync, readFileSync } from 'node:fs'
import { createAsyncThunk, createSlice } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { each, secret } from 'redux-sieve'
import { hex, personalSecret, randomSecret } from '../support/secrets'
import { IS_COMPAT } from '../support/tier'
import { createVault } from '../support/vault'

const PACKAGES = [
  'redux/dist',
  '@reduxjs/toolkit/dist',
  'react/cjs',
  'react-dom/cjs',
  'react-redux/dist',
  'immer/dist',
  'immutable/dist',
  'redux-persist/es',
  '@redux-saga/core/dist',
  '@sentry/core/build/esm',
  '@sentry/browser/build/npm/esm',
  'luxon/src',
]
const FOLDERS = [
  ...PACKAGES.map((folder) => `node_modules/${folder}`),
  ...(IS_COMPAT ? ['test/compat/node_modules/posthog-js/lib/src'] : []),
]
const scripts = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => /\.[cm]?js$/.test(file))
    .map((file) => `${folder}/${file}`),
)
const MESSAGE = /(?:Error|\.(?:warn|error))\(\s*(["'`])((?:\\.|(?!\1).){12,})\1/g
const messages = [
  ...new Set(
    scripts.flatMap((file) =>
      Array.from(readFileSync(file, 'utf8').matchAll(MESSAGE), (match) => match[2]),
    ),
  ),
  "Cannot read properties of undefined (reading 'id')",
  'could not disable the attachment: [object Object] is not a Strict object',
]
const urls = scripts.map((file) => `https://app.acmewidgets.com/assets/${file}`)
const types = ['customerSupport', 'acme-widgets', 'users', 'documents', 'report'].flatMap(
  (name) => {
    const { pending, fulfilled } = createAsyncThunk(`${name}/disable`, () => {})
    const { opened } = createSlice({ name, initialState: 0, reducers: { opened() {} } }).actions
    return [pending, fulfilled, opened].map(String)
  },
)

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
  expect([messages.length > (IS_COMPAT ? 800 : 600), urls.length > 400]).toEqual([true, true])
  const texts = [...messages, ...urls, ...types]
  expect(vault.redact(texts).filter((text, at) => text !== texts[at])).toEqual([])
  expect(vault.redact(values[500])).toBe('[masked]')

  vault.setVault([...values, 'Acme Widgets', 'Customer Support', 'production'])
  expect([...urls, ...types].filter((name) => vault.redactName(name) !== name)).toEqual([])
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
