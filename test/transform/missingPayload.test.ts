import { build } from 'esbuild'
import { legacy_createStore } from 'redux'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  drop,
  ignore,
  keep,
  kind,
  rest,
  secret,
  when,
} from 'redux-sieve'
import { checkTransformer, recordingSink } from 'redux-sieve/testing'
import { EMAIL } from '../support/app'
import { watchWarnings } from '../support/warnings'

const RECEIVED = { type: 'RECEIVED', data: { id: 1, email: EMAIL } }
const MESSAGE = /in the rule of slice users for RECEIVED, there is no payload .* when\(type, /

let warn
beforeEach(() => void (warn = watchWarnings()))
afterEach(() => vi.unstubAllEnvs())

/** Dispatches the action twice. */
function play(rules, action) {
  const transformer = combineTransformers([createSliceTransformer('users', keep, rules)], {
    strict: true,
    batches: 'BATCH',
  })
  const sink = recordingSink()
  const store = legacy_createStore(() => ({ users: 1 }), createReduxTransformer(transformer, sink))
  store.dispatch(action)
  store.dispatch(action)
  return {
    sent: sink.events.at(-1).action,
    check: () => checkTransformer(transformer, { actions: [action] }),
  }
}

test.each([
  ['a map', { RECEIVED: { id: keep } }, RECEIVED],
  ['a map with a secret', { RECEIVED: { email: secret } }, RECEIVED],
  ['a map after another rule', [when('OTHER', keep), { RECEIVED: keep }], RECEIVED],
  ['a map, in a batch,', { RECEIVED: keep }, { type: 'BATCH', payload: [RECEIVED] }],
  ['a when that names only the payload', when('RECEIVED', { payload: keep }), RECEIVED],
  [
    'a map, with no word of keys that are data,',
    { RECEIVED: keep },
    { type: 'RECEIVED', [EMAIL]: 1 },
  ],
])('%s says once that it finds no payload, and fails checkTransformer', (_name, rules, action) => {
  const { check } = play(rules, action)
  expect(warn.mock.calls).toEqual([[expect.stringMatching(MESSAGE)]])
  expect(warn.mock.calls[0][0]).toMatch(/^\[redux-sieve\] /)
  expect(warn.mock.calls[0][0]).not.toContain(EMAIL)
  expect(check).toThrow(MESSAGE)
})

test.each([
  ['the action has a payload too', { RECEIVED: keep }, { ...RECEIVED, payload: undefined }],
  ['the action has no data', { RECEIVED: keep }, { type: 'RECEIVED', meta: {}, error: true }],
  ['the map ignores it', { RECEIVED: ignore }, RECEIVED],
  ['the map drops its payload', { RECEIVED: drop, OTHER: keep }, RECEIVED],
  ['the map has no rule for it', { OTHER: keep }, { ...RECEIVED, type: 'users/received' }],
  ['a when strips it', [when('RECEIVED', {}), { OTHER: keep }], RECEIVED],
  ['a when shows its other fields', when('RECEIVED', rest(kind, { payload: keep })), RECEIVED],
  [
    'a predicate matches actions of many forms',
    when(({ type }) => type.startsWith('RECEIVED'), { payload: keep }),
    RECEIVED,
  ],
])('nothing is said if %s', (_name, rules, action) => {
  expect(play(rules, action).check).not.toThrow()
  expect(warn).not.toHaveBeenCalled()
})

test('the fix that it names works', () => {
  const { sent } = play(when('RECEIVED', { data: { id: keep } }), RECEIVED)
  expect(sent).toEqual({ type: 'RECEIVED', data: { id: 1 } })
  expect(warn).not.toHaveBeenCalled()
})

test('nothing is said in production', () => {
  vi.stubEnv('NODE_ENV', 'production')
  expect(play({ RECEIVED: keep }, RECEIVED).sent).toEqual({ type: 'RECEIVED' })
  expect(warn).not.toHaveBeenCalled()
})

test('nothing of the check is in a production bundle', async () => {
  async function bundle(mode) {
    const define = { 'process.env.NODE_ENV': JSON.stringify(mode) }
    const { outputFiles } = await build({
      entryPoints: ['src/index.ts'],
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      define,
    })
    return outputFiles[0].text
  }
  const traces = /no payload to read|"type","meta","error"/g
  expect((await bundle('development')).match(traces)).toHaveLength(2)
  expect((await bundle('production')).match(traces)).toBeNull()
})
