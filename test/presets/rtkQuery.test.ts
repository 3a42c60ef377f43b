import { configureStore } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import { afterAll, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  count,
  createReduxTransformer,
  each,
  keep,
  mask,
  rtkQueryTransformer,
} from 'redux-sieve'
import { analyticsSink } from 'redux-sieve/analytics'
import { expectNoLeak, PLANTED, startApi } from '../support/leaks'

const server = await startApi()
afterAll(server.close)

const { argument, url, header, body, response } = PLANTED
const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: server.url, headers: { authorization: header } }),
  tagTypes: ['User'],
  endpoints: (build) => ({
    getUser: build.query({
      query: () => `/user/${url}`,
      providesTags: [{ type: 'User', id: argument }],
    }),
    save: build.mutation({ query: (text) => ({ url: '/fail', method: 'POST', body: text }) }),
    crash: build.query({ queryFn: () => ({ error: new TypeError(PLANTED.error) }) }),
    feed: build.infiniteQuery({
      query: () => '/feed',
      infiniteQueryOptions: { initialPageParam: argument, getNextPageParam: (page) => page.name },
    }),
  }),
})

async function play(enhancer) {
  const { dispatch } = configureStore({
    reducer: { api: api.reducer },
    middleware: (get) => get({ serializableCheck: false }).concat(api.middleware),
    enhancers: (get) => get().concat(enhancer),
  })
  const { getUser, save, crash, feed } = api.endpoints
  const subscription = dispatch(getUser.initiate(argument))
  await subscription
  await dispatch(save.initiate(body, { fixedCacheKey: argument }))
  await dispatch(crash.initiate(argument))
  await dispatch(feed.initiate(argument))
  await dispatch(feed.initiate(argument, { direction: 'forward' }))
  dispatch(api.util.updateQueryData('getUser', argument, (user) => void (user.note = body)))
  await dispatch(api.util.upsertQueryData('getUser', body, { id: 2, name: response }))
  dispatch(
    api.util.upsertQueryEntries([
      { endpointName: 'getUser', arg: url, value: { id: 3, name: response } },
    ]),
  )
  subscription.updateSubscriptionOptions({})
  dispatch(api.util.invalidateTags([{ type: 'User', id: response }]))
  subscription.unsubscribe()
}

test.each([true, false])(
  'with strict: %s, requests show and nothing in them leaks',
  async (strict) => {
    const { state, actions } = await expectNoLeak(
      combineTransformers([rtkQueryTransformer(api)], { strict }),
      play,
    )
    expect(state.api.queries.slice(0, 3)).toEqual([
      { endpoint: 'getUser', status: 'fulfilled' },
      { endpoint: 'crash', status: 'rejected', errorName: 'TypeError' },
      { endpoint: 'feed', status: 'fulfilled' },
    ])
    expect(state.api.mutations).toEqual([{ endpoint: 'save', status: 'rejected', httpStatus: 500 }])
    expect(actions).toContainEqual({ type: 'api/queries/queryResultPatched' })
    const details = strict ? { endpoint: 'getUser', status: 'fulfilled', httpStatus: 200 } : {}
    expect(actions).toContainEqual({ type: 'api/executeQuery/fulfilled', ...details })
  },
)

test("an endpoint's rules let out what they name, in state and actions", async () => {
  const endpoints = {
    getUser: { args: mask, data: { id: keep } },
    save: { error: { status: keep } },
    feed: { data: { pages: each({ id: keep }), pageParams: count } },
  }
  const transformer = combineTransformers([rtkQueryTransformer(api, { endpoints })], {
    strict: true,
  })
  const { state, actions } = await expectNoLeak(transformer, play)
  const user = { endpoint: 'getUser', args: '[masked]', data: { id: 1 } }
  expect(state.api.queries[0]).toMatchObject(user)
  expect(actions).toContainEqual(expect.objectContaining(user))
  expect(state.api.queries[2].data).toEqual({ pages: [{ id: 1 }, { id: 1 }], pageParams: 2 })
  expect(state.api.mutations[0].error).toEqual({ status: 500 })
})

test('an unchanged request, and unchanged data, keep their output', () => {
  const { transformState } = rtkQueryTransformer(api, {
    endpoints: { getUser: { data: { id: keep } } },
  })
  const entry = (id) => ({ endpointName: 'getUser', status: 'fulfilled', data: { id } })
  const [a, b] = [entry(1), entry(2)]
  const before = transformState({ queries: { a, b } }).queries
  const after = transformState({ queries: { a, b: { ...b, status: 'pending' } } }).queries
  expect(after[0]).toBe(before[0])
  expect(after[1].data).toBe(before[1].data)
})

test("an endpoint's matchers work on its sanitized actions", async () => {
  const track = vi.fn()
  const { getUser, save } = api.endpoints
  const events = (on) => [
    on([getUser.matchRejected, save.matchRejected], ({ action }) => ({
      name: action.endpoint,
      properties: { status: action.httpStatus },
    })),
  ]
  await play(
    createReduxTransformer(
      combineTransformers([rtkQueryTransformer(api)], { strict: true }),
      analyticsSink({ track, events }),
    ),
  )
  expect(track.mock.calls).toEqual([['save', { status: 500 }]])
})

test('mistakes are named', () => {
  expect(() => rtkQueryTransformer(api.reducer)).toThrow('invalid api')
  expect(() => rtkQueryTransformer(api, { endpoints: { save: { body: keep } } })).toThrow(
    'api.save.body',
  )
})
