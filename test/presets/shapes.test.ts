// Libraries that cannot be installed, and patterns with no package: their actions and state are
// written out here and put through a real store.
import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit'
import { applyMiddleware, compose, legacy_createStore } from 'redux'
import { expect, test } from 'vitest'
import {
  alias,
  combineTransformers,
  count,
  createSliceTransformer,
  each,
  keep,
  mask,
  requestActions,
  safeError,
} from 'redux-sieve'
import { expectNoLeak, PLANTED } from '../support/leaks'

const { argument, url, header, body, response } = PLANTED
const request = {
  method: 'post',
  url,
  headers: { authorization: header },
  body,
  params: [argument],
}
const data = { name: response }
const error = Object.assign(new TypeError(PLANTED.error), { status: 500 })
const FAILURE = { error: 'TypeError', status: 500 }
const SAFE_ERROR = { name: 'TypeError', status: 500 }
const ALIAS = alias(argument)
const REQUEST = Symbol('request')

/** Stands for a library's middleware, which turns a trigger with no type into the lifecycle. */
const expanding = (lifecycle) => () => (next) => (action) =>
  action.type ? next(action) : lifecycle.forEach(next)

test.each([
  {
    name: 'redux-rad-requests',
    lifecycle: [
      { type: 'X_PENDING', payload: () => request, meta: { requestId: argument, request } },
      { type: 'X_RESOLVED', payload: data, meta: { requestId: argument } },
      { type: 'X_REJECTED', payload: error, meta: { requestId: argument } },
    ],
    state: { [argument]: { pending: false, data, error } },
    rule: each({ pending: keep, error: safeError }, { keys: alias }),
    safe: { [ALIAS]: { pending: false, error: SAFE_ERROR } },
  },
  {
    name: 'redux-api-petitioner',
    trigger: { [REQUEST]: request },
    lifecycle: [
      { type: 'X_REQUEST', [REQUEST]: request },
      { type: 'X_SUCCESS', data },
      { type: 'X_FAILURE', error },
    ],
    state: { data, error },
    rule: { error: safeError },
    safe: { error: SAFE_ERROR },
  },
  {
    name: 'auto-thunk',
    trigger: [request],
    also: ['SET_USER', 'SET_PROBLEM'],
    lifecycle: [
      { type: 'SET_USER', data: { ...data, request } },
      { type: 'SET_PROBLEM', error },
    ],
    state: { users: [data] },
    rule: { users: count },
    safe: { users: 1 },
  },
  {
    name: '@studiohyperdrive/redux-utils',
    also: ({ type }) => type.startsWith('USER/'),
    lifecycle: [
      { type: 'USER/LOAD', target: argument, data: { data, request } },
      { type: 'USER/LOAD', target: argument, err: error },
    ],
    state: { [argument]: { loading: false, err: error, result: data } },
    rule: each({ loading: keep, err: safeError }, { keys: alias }),
    safe: { [ALIAS]: { loading: false, err: SAFE_ERROR } },
  },
  {
    name: 'duxkit',
    also: { typePrefix: 'x' },
    slice: { name: 'slice', actions: {}, reducer: keep },
    lifecycle: [
      { type: 'x/pending', meta: { params: request } },
      { type: 'x/fulfilled', payload: data },
      { type: 'x/rejected', payload: error, error: true },
    ],
    state: { busy: false, data },
    rule: { busy: keep },
    safe: { busy: false },
  },
  {
    name: 'redux-enhanced-slice',
    slice: { slice: createSlice({ name: 'slice', initialState: {}, reducers: {} }) }.slice,
    also: 'slice/setErrors',
    lifecycle: [
      { type: 'slice/setResults', payload: { request, data } },
      { type: 'slice/setErrors', payload: error },
    ],
    state: { [`usersUser:${argument}`]: { results: [data], errors: [error] } },
    rule: each({ results: count, errors: each(safeError) }, { keys: (key) => key.split(':')[0] }),
    safe: { usersUser: { results: 1, errors: [SAFE_ERROR] } },
  },
  {
    name: 'terse-redux',
    lifecycle: [
      { type: 'X', payload: request },
      { type: 'X_SUCCESS', payload: { result: data } },
      { type: 'X_ERROR', payload: { error } },
    ],
    state: { loading: false, result: data, error },
    rule: { loading: keep, error: safeError },
    safe: { loading: false, error: SAFE_ERROR },
  },
  {
    name: 'config-driven request stores',
    lifecycle: [
      { type: 'LOAD', request },
      { type: 'LOAD_SUCCESS', data },
      { type: 'LOAD_ERROR', error },
    ],
    state: { profile: { status: 'LOADED', data }, orders: { status: 'ERROR', data: error } },
    rule: each({ status: keep }),
    safe: { profile: { status: 'LOADED' }, orders: { status: 'ERROR' } },
  },
])('$name', async ({ slice = 'slice', trigger = {}, also, lifecycle, state, rule, safe }) => {
  const transformer = combineTransformers([createSliceTransformer(slice, rule)], {
    strict: true,
    actions: requestActions(also),
  })
  const received = await expectNoLeak(transformer, (enhancer) =>
    legacy_createStore(
      () => ({ slice: state }),
      compose(applyMiddleware(expanding(lifecycle)), enhancer),
    ).dispatch(trigger),
  )
  expect(received.actions.map(({ type }) => type)).toEqual(lifecycle.map(({ type }) => type))
  expect(received.actions.at(-1)).toMatchObject(FAILURE)
  expect(received.state.slice).toEqual(safe)
})

const storeOf = (slices, enhancer) =>
  configureStore({
    reducer: Object.fromEntries(slices.map(({ name, reducer }) => [name, reducer])),
    middleware: (get) => get({ serializableCheck: false }),
    enhancers: (get) => get().concat(enhancer),
  })

test('Redux Toolkit thunks, and @weavedev/redux-async 2, which wraps one', async () => {
  const load = createAsyncThunk('job/load', async ({ fail }) =>
    fail ? Promise.reject(error) : data,
  )
  const job = createSlice({
    name: 'job',
    initialState: {},
    reducers: {},
    extraReducers: (builder) =>
      builder.addMatcher(load.settled, (_state, { payload, error, meta }) => ({
        result: payload,
        error,
        meta,
      })),
  })
  const slice = createSliceTransformer(
    job,
    { error: safeError, meta: { requestStatus: keep } },
    requestActions(load),
  )
  const { actions, state } = await expectNoLeak(
    combineTransformers([slice], { strict: true }),
    async (enhancer) => {
      const store = storeOf([job], enhancer)
      for (const fail of [false, true]) await store.dispatch(load({ fail, request }))
    },
  )
  expect(actions.slice(1, 4)).toEqual([
    { type: 'job/load/fulfilled' },
    { type: 'job/load/pending' },
    { type: 'job/load/rejected', error: 'TypeError' },
  ])
  expect(state.job).toEqual({ error: { name: 'TypeError' }, meta: { requestStatus: 'rejected' } })
})

test('slice-helpers, and wrapped createSlice factories', async () => {
  const createValueSlice = (name, initialState) =>
    createSlice({
      name,
      initialState,
      reducers: {
        set: {
          prepare: (payload) => ({ payload, meta: request, error }),
          reducer: (_state, { payload }) => payload,
        },
      },
    })
  const slices = [
    createValueSlice('token', ''),
    createValueSlice('users', {}),
    createValueSlice('loaders', {}),
  ]
  const rules = [mask, each({}, { keys: alias }), each({ loading: keep })]
  const values = [
    header,
    { [argument]: data },
    { users: { loading: false, message: PLANTED.error } },
  ]
  const transformer = combineTransformers(
    slices.map((slice, index) =>
      createSliceTransformer(slice, rules[index], { set: rules[index] }),
    ),
  )
  const { actions, state } = await expectNoLeak(transformer, (enhancer) => {
    const store = storeOf(slices, enhancer)
    slices.forEach((slice, index) => store.dispatch(slice.actions.set(values[index])))
  })
  expect(state).toEqual({
    token: '[masked]',
    users: { [ALIAS]: {} },
    loaders: { users: { loading: false } },
  })
  expect(actions[0]).toStrictEqual({ type: 'token/set', payload: '[masked]' })
})
