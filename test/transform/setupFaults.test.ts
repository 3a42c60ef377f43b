import { inspect } from 'node:util'
import { combineSlices, createAsyncThunk, createSlice, isPending } from '@reduxjs/toolkit'
import { combineReducers, compose, legacy_createStore } from 'redux'
import { combineReducers as combineLoops, install } from 'redux-loop'
import undoable from 'redux-undo'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  ignore,
  keep,
  mask,
  redactSecrets,
  requestActions,
  secret,
  stripPayload,
  undoHistory,
  when,
} from 'redux-sieve'
import { checkTransformer, recordingSink } from 'redux-sieve/testing'
import { box, set } from '../support/app'
import { TOKEN } from '../support/vault'
import { watchWarnings } from '../support/warnings'

const auth = createSlice({
  name: 'auth',
  initialState: { token: TOKEN },
  reducers: { renewed: (_state, { payload }) => ({ token: payload }) },
})
const signIn = createAsyncThunk('signIn', async () => 1)
const ACTIONS = [
  signIn.pending('r', TOKEN),
  signIn.fulfilled(1, 'r', TOKEN),
  auth.actions.renewed(TOKEN),
  set(1),
]
const authWith = (actions, slice = auth) =>
  createSliceTransformer(slice, { token: secret }, actions)
const boxWith = (actions) => createSliceTransformer(box, keep, actions)
const strict = (list, options) => combineTransformers(list, { strict: true, ...options })
const USUAL = combineReducers({ auth: auth.reducer, box: box.reducer })
const secretArgument = { meta: { arg: secret } }

let warn
beforeEach(() => void (warn = watchWarnings()))
afterEach(() => vi.unstubAllEnvs())

/** Two stores, to show that each thing is said once. No sink reads the state unless one is given. */
function play(transformer, reducer, sinks = []) {
  return [1, 2].map(() => {
    const store = legacy_createStore(reducer, createReduxTransformer(transformer, sinks))
    ACTIONS.forEach((action) => store.dispatch(action))
    return store
  })[0]
}

describe.each([
  [
    'a slice under another key',
    () => strict([authWith(), boxWith()]),
    combineReducers({ session: auth.reducer, box: box.reducer }),
    /no key auth\..*reducerPath/,
  ],
  [
    'a slice one level down',
    () => strict([authWith(), boxWith()]),
    combineReducers({ box: combineReducers({ auth: auth.reducer }) }),
    /no key auth\..*{ name }/,
  ],
  [
    'a slice missing from a nested list',
    () => strict([strict([authWith()], { name: 'box' })]),
    USUAL,
    /no key box\.auth\./,
  ],
  ['a transformer that was not combined', () => authWith(), USUAL, /combineTransformers/],
  [
    'one that was not combined, under another key',
    () => authWith(),
    combineReducers({ session: auth.reducer }),
    /combineTransformers/,
  ],
  [
    'one that was not combined, beside a slice named as its field',
    () => authWith(),
    combineReducers({ auth: auth.reducer, token: box.reducer }),
    /combineTransformers/,
  ],
  [
    'a function that was not combined',
    () => createSliceTransformer(auth, ({ token }) => ({ token: secret(token) })),
    USUAL,
    /combineTransformers/,
  ],
  [
    'a root that cannot be read',
    () => strict([authWith()]),
    () => new Map([['auth', { token: TOKEN }]]),
    /root state is of kind Map/,
  ],
  [
    "a thunk's rule without strict",
    () => combineTransformers([authWith(when(signIn, secretArgument))]),
    USUAL,
    /slice auth has an unreachable rule for signIn.*strict: true/,
  ],
  [
    'the same with a predicate',
    () => combineTransformers([authWith(when(isPending(signIn), secretArgument))]),
    USUAL,
    /slice auth has an unreachable rule for signIn.*strict: true/,
  ],
  [
    'a rule that an earlier slice shadows',
    () => strict([authWith(when(set, {})), boxWith({ set: keep })]),
    USUAL,
    /slice box has an unreachable rule for box\/set: slice auth/,
  ],
  [
    'a rule that a hand-written function shadows',
    () => strict([boxWith(stripPayload), authWith({ renewed: secret })]),
    USUAL,
    /slice auth has an unreachable rule for auth\/renewed: slice box/,
  ],
  [
    'a when after the map that claims its action',
    () => strict([authWith([{}, when(auth.actions.renewed, { payload: secret })])]),
    USUAL,
    /auth\/renewed: an earlier rule of its own/,
  ],
])('%s', (_name, create, reducer, message) => {
  test('gives one warning, with the fix and no value', () => {
    for (const sinks of [[], () => {}]) {
      warn.mockClear()
      play(create(), reducer, sinks)
      expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]])
      expect(inspect(warn.mock.calls)).not.toContain(TOKEN)
    }
  })

  test('gives none in production', () => {
    vi.stubEnv('NODE_ENV', 'production')
    play(create(), reducer, () => {})
    expect(warn).not.toHaveBeenCalled()
  })

  test('fails checkTransformer', () => {
    const sample = { state: reducer(undefined, { type: 'init' }), actions: ACTIONS }
    expect(() => checkTransformer(create(), sample)).toThrow(message)
  })
})

test.each([
  ['the usual one', strict([authWith([when(signIn, secretArgument), {}]), boxWith({})]), USUAL],
  ['a slice that is the whole store', authWith(), auth.reducer],
  [
    'a slice with a field of its own name, as the whole store',
    createSliceTransformer({ name: 'todos' }, { todos: keep }),
    () => ({ todos: [] }),
  ],
  [
    'a narrow rule before a wide one',
    strict([
      authWith([when(signIn.pending, ignore), when(signIn, secretArgument), when(() => true, {})]),
    ]),
    USUAL,
  ],
  [
    'a preset as the root',
    strict([authWith({ renewed: secret })], { actions: requestActions() }),
    USUAL,
  ],
  [
    'a slice with another key',
    strict([authWith({}, { ...auth, reducerPath: 'session' })]),
    combineReducers({ session: auth.reducer }),
  ],
])(
  'a correct set-up has no warning, and passes checkTransformer: %s',
  (_name, transformer, reducer) => {
    const store = play(transformer, reducer, () => {})
    checkTransformer(transformer, { state: store.getState(), actions: ACTIONS })
    expect(warn).not.toHaveBeenCalled()
  },
)

test('a slice with a field of its own name is told from the root', () => {
  const initialState = { user: { token: TOKEN } }
  const slice = createSlice({ name: 'user', initialState, reducers: {} })
  const byHand = ({ user }) => ({ signedIn: !!user })
  for (const source of [slice, 'user'])
    checkTransformer(createSliceTransformer(source, byHand), { state: initialState })
  play(createSliceTransformer(slice, byHand), slice.reducer)
  expect(warn).not.toHaveBeenCalled()

  play(
    createSliceTransformer(slice, { user: { token: secret } }),
    combineReducers({ user: slice.reducer }),
  )
  expect(warn.mock.calls).toEqual([[expect.stringContaining('combineTransformers')]])
})

test('a slice with another key keeps its action map', () => {
  const moved = authWith({ renewed: mask }, { ...auth, reducerPath: 'session' })
  expect([moved.name, moved.transformAction(auth.actions.renewed(TOKEN)).payload]).toEqual([
    'session',
    '[masked]',
  ])
})

test('a lazy slice has no warning, and its secrets are hunted once it is there', () => {
  const root = combineSlices(box)
  const transformer = strict([authWith(), boxWith()], { lazy: ['auth'] })
  const store = legacy_createStore(
    root,
    createReduxTransformer(transformer, () => {}),
  )
  checkTransformer(transformer, { state: { ...store.getState(), unlisted: 1 } })
  root.inject(auth)
  store.dispatch(set(1))
  expect(redactSecrets(store, TOKEN)).toBe('[masked]')
  expect(warn).not.toHaveBeenCalled()
  expect(() => strict([authWith()], { lazy: ['atuh'] })).toThrow('invalid options: lazy')
})

test('a sample with only some of the listed slices still passes', () => {
  expect(() =>
    checkTransformer(strict([authWith(), boxWith()]), { state: { box: {} } }),
  ).not.toThrow()
})

test("before redux-loop's install() there is a warning, and after it all works", () => {
  function create(order) {
    const sink = recordingSink()
    const enhancers = order([createReduxTransformer(strict([authWith()]), sink), install()])
    const store = legacy_createStore(combineLoops({ auth: auth.reducer }), compose(...enhancers))
    return [sink.events[0].state, redactSecrets(store, TOKEN)]
  }
  expect(create((list) => list.reverse())).toEqual([{ auth: { token: '[masked]' } }, '[masked]'])
  expect(warn).not.toHaveBeenCalled()
  create((list) => list)
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/install\(\).*after it/)]])
})

test('a map on a slice without creators also matches a plain type', () => {
  const { transformAction } = combineTransformers([
    createSliceTransformer('todos', {}, { ADD_TODO: mask }),
  ])
  for (const type of ['ADD_TODO', 'todos/ADD_TODO'])
    expect(transformAction({ type, payload: TOKEN, meta: TOKEN })).toEqual({
      type,
      payload: '[masked]',
    })
  const foreign = { type: 'renewed', payload: 1 }
  expect(authWith({ renewed: mask }).transformAction(foreign)).toBe(foreign)
})

test.each([
  [
    { value: keep },
    undoable(box.reducer),
    /^\[redux-sieve] nothing leaves of box, .* undoHistory\(\)/,
  ],
  [
    { user: { plan: keep } },
    () => ({ user: { data: { plan: 1 } } }),
    /box\.user, .* { data: shape }/,
  ],
  [{ user: { plan: keep } }, () => ({ user: { name: 1 } }), undefined],
  [undoHistory({ value: keep }), undoable(box.reducer), undefined],
])(
  'a shape with no secret that is one level too high gets a warning (%#)',
  (shape, reducer, text) => {
    play(strict([createSliceTransformer('box', shape)]), combineReducers({ box: reducer }))
    expect(warn.mock.calls).toEqual(text ? [[expect.stringMatching(text)]] : [])
  },
)
