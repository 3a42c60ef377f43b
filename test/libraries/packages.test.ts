// Each library is the real package, in a real store, with requests to a loopback server.
import { createRequire } from 'node:module'
import { ReduxAsync } from '@weavedev/redux-async'
import axios from 'axios'
import { afterAll, expect, test } from 'vitest'
import {
  alias,
  combineTransformers,
  count,
  createSliceTransformer,
  each,
  keep,
  requestActions,
  safeError,
  when,
} from 'redux-sieve'
import { expectNoLeak, PLANTED, startApi } from '../support/leaks'

// Most of them are CommonJS, and must share one copy of their peers.
const load = createRequire(import.meta.url)
const { applyMiddleware, combineReducers, compose, createStore } = load('redux')
const thunk = load('redux-thunk').default
const createSagaMiddleware = load('redux-saga').default

const server = await startApi()
afterAll(server.close)

const { argument, url, header, body } = PLANTED
const http = axios.create({ baseURL: server.url, proxy: false })
const request = (path) => ({
  method: 'post',
  url: `/${path}/${url}`,
  headers: { authorization: header },
  data: body,
})
const settle = (promise) => Promise.resolve(promise).catch(() => {})
const PATHS = ['ok', 'fail']
const FAILURE = { method: 'POST', status: 500, error: 'AxiosError' }

const storeOf = (reducers, enhancer, ...middleware) =>
  createStore(combineReducers(reducers), compose(applyMiddleware(...middleware), enhancer))
const sieve = (slices, also) =>
  combineTransformers(slices, { strict: true, actions: requestActions(also) })
const until = (store, done) => expect.poll(() => done(store.getState())).toBeTruthy()

test('axios errors', async () => {
  const error = await http(request('fail')).catch((thrown) => thrown)
  const transformer = combineTransformers([
    createSliceTransformer('error', safeError, when('failed', { error: safeError })),
  ])
  const { state, actions } = await expectNoLeak(
    transformer,
    (enhancer) =>
      storeOf({ error: (old = null, action) => action.error ?? old }, enhancer).dispatch({
        type: 'failed',
        error,
      }),
    ['url', 'header', 'body', 'error'],
  )
  expect(state.error).toEqual({
    name: 'AxiosError',
    code: 'ERR_BAD_RESPONSE',
    method: 'POST',
    status: 500,
  })
  expect(actions[0].error).toEqual(state.error)
  expect(safeError(error.toJSON())).toEqual(state.error)
})

const requestEntry = each({ pending: keep, error: safeError }, { keys: alias })
const requestsState = createSliceTransformer('requests', {
  queries: requestEntry,
  mutations: requestEntry,
  cache: count,
  normalizedData: count,
})
const queryActions = [
  {
    type: 'LOAD',
    request: request('ok'),
    meta: { requestKey: argument, asMutation: false, cache: 10, normalize: true },
  },
  { type: 'SAVE', payload: { request: request('fail') }, meta: { requestKey: argument } },
]

function expectRequestLifecycle({ actions, state }) {
  expect(actions).toEqual([
    { type: 'LOAD', method: 'POST' },
    expect.objectContaining({ type: 'LOAD_SUCCESS', method: 'POST' }),
    { type: 'SAVE', method: 'POST' },
    { type: 'SAVE_ERROR', ...FAILURE },
  ])
  expect(Object.values(state.requests.mutations)).toMatchObject([
    { pending: 0, error: { status: 500 } },
  ])
}

test('@redux-requests/core', async () => {
  const play = async (enhancer) => {
    const { requestsReducer, requestsMiddleware } = load('@redux-requests/core').handleRequests({
      driver: load('@redux-requests/axios').createDriver(http),
      cache: true,
    })
    const store = storeOf({ requests: requestsReducer }, enhancer, ...requestsMiddleware)
    for (const action of queryActions) await store.dispatch(action)
  }
  expectRequestLifecycle(await expectNoLeak(sieve([requestsState]), play))
})

test('redux-saga-requests', async () => {
  const play = async (enhancer) => {
    const { requestsReducer, requestsSagas, requestsMiddleware } = load(
      'redux-saga-requests',
    ).handleRequests({
      driver: load('redux-saga-requests-axios').createDriver(http),
      cache: true,
      promisify: true,
      autoPromisify: true,
    })
    const sagas = createSagaMiddleware()
    const store = storeOf({ requests: requestsReducer }, enhancer, ...requestsMiddleware, sagas)
    sagas.run(function* () {
      yield load('redux-saga/effects').all(requestsSagas)
    })
    for (const action of queryActions) await settle(store.dispatch(action))
  }
  expectRequestLifecycle(await expectNoLeak(sieve([requestsState]), play))
})

test('redux-smart-actions', async () => {
  const { createAction } = load('redux-smart-actions')
  const [saved, other] = ['SAVED', 'OTHER'].map((type) =>
    createAction(type, (step) => ({ step, ...PLANTED })),
  )
  const transformer = combineTransformers([], {
    strict: true,
    actions: when(String(saved), { step: keep }),
  })
  const { actions } = await expectNoLeak(transformer, (enhancer) =>
    [saved(1), other(2)].forEach(createStore(() => ({}), enhancer).dispatch),
  )
  expect(actions).toEqual([{ type: 'SAVED', step: 1 }, { type: 'OTHER' }])
  expect([saved(1), other(2)].map(when(saved, {}))).toEqual([{ type: 'SAVED' }, other(2)])
})

test('redux-requests-factory', async () => {
  const { requestsFactory, requestsReducer, stateRequestsKey, createRequestsFactoryMiddleware } =
    load('redux-requests-factory')
  const play = async (enhancer) => {
    const { middleware, toPromise } = createRequestsFactoryMiddleware()
    const store = storeOf({ [stateRequestsKey]: requestsReducer }, enhancer, middleware, thunk)
    const { doRequestAction } = requestsFactory({
      stateRequestKey: 'user',
      request: ({ path }) => http(request(path)).then(({ data }) => data),
      serializeRequestParameters: ({ path, id }) => path + id,
    })
    for (const path of PATHS) {
      store.dispatch(doRequestAction({ path, id: argument }))
      await toPromise()
    }
  }
  const byKey = each({ status: keep, error: safeError }, { keys: alias })
  const slice = createSliceTransformer(stateRequestsKey, { responses: { user: byKey } })
  const { state, actions } = await expectNoLeak(
    sieve([slice], ({ type }) => type.startsWith('@@REDUX_REQUESTS_FACTORY')),
    play,
  )
  expect(Object.values(state[stateRequestsKey].responses.user)).toMatchObject([
    { status: 'success' },
    { status: 'failed', error: { status: 500 } },
  ])
  expect(actions).toContainEqual(expect.objectContaining(FAILURE))
})

test('redux-promise-middleware', async () => {
  const play = async (enhancer) => {
    const store = storeOf({ none: () => null }, enhancer, load('redux-promise-middleware').default)
    for (const path of PATHS)
      await settle(store.dispatch({ type: 'X', payload: http(request(path)), meta: argument }))
  }
  expect((await expectNoLeak(sieve([]), play)).actions).toEqual([
    { type: 'X_PENDING' },
    { type: 'X_FULFILLED', method: 'POST', status: 200 },
    { type: 'X_PENDING' },
    { type: 'X_REJECTED', ...FAILURE },
  ])
})

test('react-redux-api-tools', async () => {
  const { apiMiddleware, fetchFromApi } = load('react-redux-api-tools')
  const play = async (enhancer) => {
    const store = storeOf({ none: () => null }, enhancer, thunk, apiMiddleware)
    for (const path of PATHS) {
      const init = { method: 'POST', headers: { authorization: header }, body }
      await settle(
        store.dispatch({
          types: { request: 'X_REQUEST', success: 'X_SUCCESS', failure: 'X_FAILURE' },
          extraData: { argument, init },
          apiCallFunction: () => fetchFromApi(`${server.url}/${path}/${url}`, init),
        }),
      )
    }
  }
  expect((await expectNoLeak(sieve([]), play)).actions).toEqual([
    { type: 'X_REQUEST' },
    { type: 'X_SUCCESS', status: 200 },
    { type: 'X_REQUEST' },
    { type: 'X_FAILURE', status: 500 },
  ])
})

test('redux-repository', async () => {
  const { createFetchResource } = load('redux-repository/lib/actions')
  const { repositoryReducer, isResourceAction } = load('redux-repository/lib/reducer')
  const empty = load('redux-repository/lib/repository').createInitialState()
  const users = (state = empty, action) =>
    isResourceAction('user', action) ? repositoryReducer(state, action) : state
  const play = async (enhancer) => {
    const store = storeOf({ users }, enhancer, thunk)
    for (const path of PATHS) {
      await new Promise((resolve) => {
        const fetchUser = (received, failed) =>
          http(request(path))
            .then(({ data }) => received(data), failed)
            .then(resolve)
        store.dispatch(
          createFetchResource('user', path + argument, (state) => state.users, fetchUser),
        )
      })
    }
  }
  const slice = createSliceTransformer('users', {
    allIds: count,
    byId: each({ status: keep, error: safeError }, { keys: alias }),
  })
  const { state, actions } = await expectNoLeak(sieve([slice]), play)
  expect(Object.values(state.users.byId)).toMatchObject([
    { status: expect.stringMatching(/received/i) },
    { error: { status: 500 } },
  ])
  expect(actions.at(-1)).toMatchObject(FAILURE)
})

test('@gjv/redux-slice-factory', async () => {
  const { createEntitySlice, createModelSlice } = load('@gjv/redux-slice-factory')
  const model = createModelSlice({ name: 'me', selectSliceState: (state) => state.me })
  const entities = createEntitySlice({
    name: 'users',
    selectSliceState: (state) => state.users,
    selectId: ({ id }) => id,
  })
  const play = (enhancer) => {
    const store = storeOf({ me: model.reducer, users: entities.reducer }, enhancer)
    store.dispatch(model.actions.set({ plan: 'pro', ...PLANTED }))
    store.dispatch(model.actions.setError(new TypeError(PLANTED.error)))
    store.dispatch(entities.actions.addOne({ id: argument, plan: 'pro', ...PLANTED }))
  }
  const transformer = combineTransformers([
    createSliceTransformer(
      model,
      { status: keep, error: safeError, model: { plan: keep } },
      { setError: safeError },
    ),
    createSliceTransformer(entities, { entities: each({ plan: keep }, { keys: alias }) }, {}),
  ])
  const { state, actions } = await expectNoLeak(transformer, play)
  expect(state.me).toMatchObject({ error: { name: 'TypeError' }, model: { plan: 'pro' } })
  expect(Object.values(state.users.entities)).toEqual([{ plan: 'pro' }])
  expect(actions.map(({ type }) => type)).toEqual(['me/set', 'me/setError', 'users/addOne'])
})

test('@weavedev/redux-async 0.1', async () => {
  const play = async (enhancer) => {
    const job = new ReduxAsync(
      'RUN',
      'DONE',
      'OOPS',
      async (path) => (await http(request(path))).data,
    )
    const sagas = createSagaMiddleware()
    const store = storeOf({ job: job.reducer }, enhancer, sagas)
    sagas.run(job.saga)
    for (const path of PATHS) {
      store.dispatch(job.run(path, argument))
      await until(store, (state) => !state.job.busy)
    }
  }
  const slice = createSliceTransformer('job', { busy: keep, error: safeError })
  const { state, actions } = await expectNoLeak(sieve([slice], ['RUN', 'DONE', 'OOPS']), play)
  expect(actions).toEqual([
    { type: 'RUN' },
    { type: 'DONE' },
    { type: 'RUN' },
    { type: 'OOPS', ...FAILURE },
  ])
  expect(state.job).toMatchObject({ busy: false, error: { status: 500 } })
})
