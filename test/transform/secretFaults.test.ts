import { inspect } from 'node:util'
import { configureStore, createAsyncThunk } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import Decimal from 'decimal.js'
import Immutable from 'immutable'
import { DateTime } from 'luxon'
import { legacy_createStore } from 'redux'
import undoable from 'redux-undo'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  drop,
  each,
  keep,
  rest,
  rtkQueryTransformer,
  secret,
  undoHistory,
  when,
} from 'redux-sieve'
import { checkTransformer } from 'redux-sieve/testing'
import { TOKEN } from '../support/vault'
import { watchWarnings } from '../support/warnings'

const KEY = 'dataKey7'
const row = { token: TOKEN }
const shape = { token: secret }
const read = vi.fn(() => TOKEN)
const withGetter = (key) => Object.defineProperty({}, key, { get: read, enumerable: true })
const history = undoable(() => row)(undefined, { type: 'init' })

class Session {
  id = 1
  get token() {
    return read()
  }
}

class Account {
  _token = TOKEN
  get token() {
    return this._token
  }
  get isSignedIn() {
    return true
  }
}

let warn
beforeEach(() => void (warn = watchWarnings()))
afterEach(() => vi.unstubAllEnvs())

const sieve = (rule, actions) =>
  combineTransformers([createSliceTransformer('app', rule, actions)], { strict: true })

/** The state starts empty, and no sink reads it. Two stores show that each thing is said once. */
function play(transformer, actions) {
  for (let stores = 0; stores < 2; stores++) {
    const reducer = (state = { app: {} }, action) => action.state ?? state
    const store = legacy_createStore(reducer, createReduxTransformer(transformer, []))
    for (const action of [...actions, ...actions]) store.dispatch(action)
  }
}
const load = (value) => ({ type: 'load', state: { app: { at: value } } })

function expectOneWarning(message) {
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]])
  expect(inspect(warn.mock.calls)).not.toMatch(new RegExp(`${TOKEN}|${KEY}`))
}

describe.each([
  ['a getter', shape, withGetter('token'), /at\.token, which is a getter.*plain data/],
  ['an inherited getter', shape, new Session(), /at\.token, which is a getter/],
  ['a getter on the way', { a: shape }, withGetter('a'), /at\.a, which is a getter/],
  ['a getter in a row', each(shape), { [KEY]: new Session() }, /at\[\*]\.token, which is a getter/],
  ['a member that is a getter', each(shape), withGetter(KEY), /at\[\*], which is a getter/],
  ['a getter under rest', rest(secret, {}), withGetter(KEY), /at\[\*], which is a getter/],
  ['a getter inside a secret', secret, [{ a: withGetter(KEY) }], /at, which holds a getter/],
  [
    'an inherited one inside a secret',
    secret,
    { [KEY]: new Session() },
    /at, which holds a getter/,
  ],
  ['a shape on a record', shape, { [KEY]: row, other: null }, /at, which .* in each\(\)/],
  ['a shape on a list', shape, [{}, row], /in each\(\)/],
  ['a shape on a Map', shape, new Map([[KEY, row]]), /in each\(\)/],
  ['a shape on an Immutable Map', shape, Immutable.fromJS({ [KEY]: row }), /in each\(\)/],
  ['a shape on a record of lists', shape, { [KEY]: [row] }, /in each\(\)/],
  ['one each too few', each(shape), [[row]], /at\[\*], which .* in each\(\)/],
  ['one each too many', each(shape), row, /Remove each\(\)/],
  ['each on a text', each(secret), TOKEN, /secret without each\(\)/],
  ['each on bytes', each(secret), new Uint8Array(16), /secret without each\(\)/],
  ['a shape that names a key of a Map', shape, new Map([['token', TOKEN]]), /kind Map/],
  ['a shape on a tuple', { 1: secret }, ['a', TOKEN], /kind Array/],
  ['a history without undoHistory', shape, history, /in undoHistory\(\)/],
  ['undoHistory without a history', undoHistory(shape), row, /no present.*Remove that level/],
  ['a shape above a response', shape, { data: row, busy: false }, /{ data: shape }/],
  ['a shape a level up', { id: keep, ...shape }, { [KEY]: { id: 1, ...row }, n: 1 }, /level down/],
  ['each on a Seq', each(shape), Immutable.Seq([row]), /kind Seq/],
  ['a shape on Headers', shape, new Headers(row), /kind Headers/],
  ['a closure', secret, { type: Symbol('some'), unwrap: () => row }, /has only functions/],
  ['Headers inside a secret', secret, { [KEY]: new Headers(row) }, /kind Headers/],
])('%s', (_name, rule, value, message) => {
  test('gives one warning when it turns up, and runs no getter', () => {
    read.mockClear()
    play(sieve({ at: rule }), [load(value), load(value)])
    expectOneWarning(message)
    expectOneWarning(/secret is off at app\.at/)
    expect(read).not.toHaveBeenCalled()
  })

  test('does so in an action too', () => {
    play(sieve({}, { saved: rule }), [{ type: 'app/saved', payload: value }])
    expectOneWarning(/slice app for app\/saved, secret is off at action\.payload/)
  })

  test('gives none in production', () => {
    vi.stubEnv('NODE_ENV', 'production')
    play(sieve({ at: rule }, { saved: rule }), [load(value), { type: 'saved', payload: value }])
    expect(warn).not.toHaveBeenCalled()
  })

  test('fails checkTransformer', () => {
    expect(() => checkTransformer(sieve({ at: rule }), { state: load(value).state })).toThrow(
      message,
    )
    const actions = [{ type: 'app/saved', payload: value }]
    expect(() => checkTransformer(sieve({}, { saved: rule }), { actions })).toThrow('secret is off')
  })
})

const cycle = { token: TOKEN, self: {} }
cycle.self = cycle

test.each([
  ['an optional field', shape, [{}, { other: 1 }, null, undefined, row]],
  ['an optional field that a neighbour has', shape, [{ device: row, count: 1 }]],
  ['a neighbour that the shape names', { ...shape, device: drop }, [{ device: row }]],
  ['a union', shape, ['loading', 404, false, new Date(), ['text'], new Error('failed')]],
  ['a union whose other case holds the first', each(shape), [[{ invitedBy: row }, row]]],
  [
    'collections',
    each(shape),
    [{}, [], new Map(), { token: row }, Immutable.fromJS([row]), 'none'],
  ],
  ['a list of secrets, or a word', each(secret), [[TOKEN], '', 'loading', false, 0]],
  ['a history', undoHistory(shape), [history]],
  ['an Immutable Record', shape, [Immutable.Record(row)()]],
  ['a getter that leads to no secret', { token: keep, id: secret }, [new Session()]],
  [
    'all that secret reads',
    secret,
    [
      [cycle, new Set([row]), new Map([[1, row]]), Immutable.Record(row)(), new Account()],
      [new URL('https://example.com'), new URLSearchParams(row), new Uint8Array(8), new Date()],
      [new Decimal(1), DateTime.now(), Immutable.fromJS({ list: [row] })],
    ],
  ],
])('a right set-up has no warning, and passes checkTransformer: %s', (_name, rule, values) => {
  play(sieve({ at: rule }), values.map(load))
  for (const value of values) checkTransformer(sieve({ at: rule }), { state: load(value).state })
  expect(warn).not.toHaveBeenCalled()
})

test.each([
  ['own', withGetter('app')],
  ['inherited', Object.create(withGetter('app'))],
])('a slice that is an %s getter is a fault with or without a secret', (_name, state) => {
  for (const rule of [shape, { token: keep }]) {
    warn.mockClear()
    play(sieve(rule), [{ type: 'load', state }])
    expectOneWarning(/slice app is a getter.*plain data/)
    expect(() => checkTransformer(sieve(rule), { state })).toThrow('slice app is a getter')
  }
})

test("a thunk's phases are one mistake, and a forgotten payload is another", () => {
  const signIn = createAsyncThunk('signIn', async () => 1)
  play(sieve({}, when(signIn, { meta: { arg: shape } })), [
    signIn.pending('r', [row]),
    signIn.fulfilled(1, 'r', [row]),
  ])
  expectOneWarning(/signIn\/pending, secret is off at action\.meta\.arg, /)
  warn.mockClear()
  play(sieve({}, when('saved', shape)), [{ type: 'saved', payload: row }])
  expectOneWarning(/{ payload: shape }/)
})

test('a fault in the RTK Query preset names the endpoint, and not the cache key', async () => {
  const api = createApi({
    baseQuery: () => ({ data: [row] }),
    endpoints: (build) => ({
      right: build.query({ query: String }),
      wrong: build.query({ query: String }),
    }),
  })
  const endpoints = { right: { data: each(shape) }, wrong: { data: shape } }
  const transformer = combineTransformers([rtkQueryTransformer(api, { endpoints })], {
    strict: true,
  })
  const store = configureStore({
    reducer: { api: api.reducer },
    middleware: (getDefault) => getDefault().concat(api.middleware),
    enhancers: (getDefault) => getDefault().concat(createReduxTransformer(transformer, [])),
  })
  await store.dispatch(api.endpoints.right.initiate(KEY))
  expect(warn).not.toHaveBeenCalled()
  await store.dispatch(api.endpoints.wrong.initiate(KEY))
  const inState = /at api\.queries\[\*]\(wrong\)\.data, which .* each\(\)/
  expect(warn.mock.calls.flat().sort()).toEqual([
    expect.stringMatching(/fulfilled, secret is off at action\(wrong\)\.data, /),
    expect.stringMatching(inState),
  ])
  expect(() => checkTransformer(transformer, { state: store.getState() })).toThrow(inState)
})
