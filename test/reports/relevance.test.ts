// When the state does not fit, what explains the error stays. Each case is read in all three outputs.
import { configureStore } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import fc from 'fast-check'
import { legacy_createStore } from 'redux'
import { beforeEach, describe, expect, test } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  keep,
  reportSink,
  rtkQueryTransformer,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { resetSentry, startSentry } from '../support/sentry'

beforeEach(resetSentry)

const range = (length, make) => Array.from({ length }, (_, n) => make(n))
const post = (n) => ({ id: `p${n}`, text: `Message ${n} `.repeat(20), failed: false })
const byId = (rows) => Object.fromEntries(rows.map((row) => [row.id, row]))
const sizeOf = (value) => Buffer.byteLength(JSON.stringify(value))

function setup(first, changes = 0) {
  const { capture } = startSentry()
  const sink = reportSink({ changes })
  const transformer = combineTransformers([], { rest: keep, strict: true })
  const store = legacy_createStore(
    (state = first, { update }) => (update ? update(state) : state),
    createReduxTransformer(transformer, [
      sink,
      sentrySink({ changes, maxAttachmentBytes: 60_000 }),
    ]),
  )
  let actions = 0
  return {
    sink,
    capture,
    update: (update) => store.dispatch({ type: `update/${actions++}`, update }),
    async outputs() {
      const { state, attachments } = await capture()
      return [state, JSON.parse(attachments['redux_state.json']), sink.report(20_000).state]
    },
  }
}

const withPost = (id, fields) => (state) => {
  const { posts } = state.entities
  const all = { ...posts.all, [id]: { ...posts.all[id], ...fields } }
  return { ...state, entities: { ...state.entities, posts: { ...posts, all } } }
}
const LARGE_APP = {
  ...Object.fromEntries(range(30, (n) => [`slice${n}`, { rows: range(50, post) }])),
  entities: {
    users: { profiles: byId(range(300, post)), currentUserId: 'p7' },
    posts: { all: byId(range(3000, post)), selected: 'p9' },
  },
}

test('the row that the last action changed stays, and so does every slice', async () => {
  const { update, outputs } = setup(LARGE_APP)
  await outputs()
  for (const id of ['p1500', 'p700']) {
    update(withPost(id, { failed: true }))
    for (const state of await outputs()) {
      expect(state.entities.posts.all[id]).toMatchObject({ id, failed: true })
      expect(Object.keys(state)).toEqual(Object.keys(LARGE_APP))
    }
  }
})

test('so do the rows of the actions in changes, even if they have moved since', async () => {
  const { update, outputs } = setup({ ...LARGE_APP, list: range(3000, post) }, 5)
  update(withPost('p1500', { failed: true }))
  update((state) => ({ ...state, list: state.list.with(900, { id: 'edited' }) }))
  update((state) => ({ ...state, list: state.list.slice(100) }))
  for (const state of await outputs()) {
    expect(state.entities.posts.all.p1500.failed).toBe(true)
    expect(state.list).toContainEqual({ id: 'edited' })
  }
})

test('a change beside a bulk load stays', async () => {
  const { update, outputs } = setup(LARGE_APP)
  update((state) =>
    withPost('p1500', { failed: true })({ ...state, slice0: { rows: range(900, post) } }),
  )
  for (const state of await outputs()) expect(state.entities.posts.all.p1500.failed).toBe(true)
})

test("an object's flags stay before its collections, at any level, and its order is kept", async () => {
  const inner = {
    rows: range(3000, post),
    byId: byId(range(3000, post)),
    status: 'failed',
    page: 3,
  }
  for (const state of await setup({ a: { b: { c: inner } } }).outputs()) {
    const { c } = state.a.b
    expect(c).toMatchObject({ status: 'failed', page: 3 })
    const keys = Object.keys(c).filter((key) => key in inner)
    expect(keys).toEqual(Object.keys(inner).filter((key) => key in c))
  }
})

test('each part of a slice shows its flags, however large the others are', async () => {
  const parts = [...'abcdefghijklmnopqrst'].map((name) => [
    name,
    { rows: range(300, post), current: name },
  ])
  for (const { entities } of await setup({ entities: Object.fromEntries(parts) }).outputs())
    expect(Object.values(entities).map(({ current }) => current)).toEqual(
      parts.map(([name]) => name),
    )
})

test('a short text is whole, though its slice has little room', async () => {
  const error = 'The card was declined. '.repeat(6)
  const cart = { items: range(300, post), saved: range(300, post), error }
  for (const state of await setup({ ...LARGE_APP, cart }).outputs())
    expect(state.cart.error).toBe(error)
})

test('both ends of a list stay, with the cut marked between them', async () => {
  for (const { list } of await setup({ list: range(50_000, Number) }).outputs()) {
    const at = list.findIndex((member) => typeof member === 'string')
    const end = list.length - at - 1
    expect(list).toEqual([
      ...range(at, Number),
      `...[cut] ${50_000 - at - end}`,
      ...range(end, (n) => 50_000 - end + n),
    ])
    expect(Math.min(at, end)).toBeGreaterThan(500)
  }
})

test('any state stays within its size and in order, and one that fits is whole', () => {
  const json = fc
    .json({ maxDepth: 3, stringUnit: 'binary' })
    .filter((text) => !text.includes('__proto__'))
  fc.assert(
    fc.property(
      json,
      json,
      fc.nat(199),
      fc.integer({ min: 200, max: 30_000 }),
      (row, edited, at, bytes) => {
        resetSentry()
        const rows = range(200, (n) => ({ n, value: JSON.parse(row) }))
        const last = {
          rows: rows.with(at, { n: at, value: JSON.parse(edited) }),
          byId: { ...rows },
        }
        const { update, sink } = setup({ ...last, rows })
        update(() => last)
        const report = sink.report(bytes)
        expect(sizeOf(report)).toBeLessThanOrEqual(bytes)
        const numbers = [report.state.rows].flat().flatMap((member) => member?.n ?? [])
        expect(numbers).toEqual(numbers.toSorted((a, b) => a - b))
        expect(JSON.stringify(sink.report(4 * sizeOf(last)).state)).toBe(JSON.stringify(last))
      },
    ),
    { seed: 1, numRuns: 150 },
  )
})

describe('the lines of changes', () => {
  const linesOf = (first, next) => {
    const { update, sink } = setup(first, 1)
    update(() => next)
    return sink.report().changes.flatMap(({ lines }) => lines)
  }
  const rows = range(300, (n) => ({ id: `u${n}` }))

  test.each([
    [{}, byId(rows), ['users: 300 added, such as {"id":"u0"}']],
    [
      [],
      Object.assign([{ id: 'u0' }], { 1e8: 1 }),
      ['users: [] → 100000001 items, such as {"id":"u0"}'],
    ],
    [rows, [], ['users: 300 removed, such as {"id":"u0"}']],
    [null, rows, ['users: null → 300 items, such as {"id":"u0"}']],
    [
      rows,
      rows.map(({ id }) => ({ id, seen: true })),
      ['users: 300 changed, such as {"id":"u0","seen":true}'],
    ],
    [rows, structuredClone(rows).with(7, { id: 'x' }), ['users.7.id: "u7" → "x"']],
    [
      { me: 1 },
      { ...byId(rows), me: 2 },
      ['users.me: 1 → 2', 'users: 300 added, such as {"id":"u0"}'],
    ],
  ])('say what a bulk load brought, and how many (%#)', (before, after, lines) => {
    expect(linesOf({ users: before, page: 1 }, { users: after, page: 2 })).toEqual([
      ...lines,
      'page: 1 → 2',
    ])
  })
})

describe('with RTK Query', () => {
  function setupApi(length) {
    const sentry = startSentry()
    const queryFn = (how) =>
      how === 'hang'
        ? new Promise(() => {})
        : how === 'fail'
          ? { error: { status: 500 } }
          : { data: 1 }
    const api = createApi({
      baseQuery: () => {},
      endpoints: (build) =>
        Object.fromEntries(range(length, (n) => [`get${n}`, build.query({ queryFn })])),
    })
    const transformer = combineTransformers([rtkQueryTransformer(api)], { strict: true })
    const { dispatch } = configureStore({
      reducer: { api: api.reducer },
      middleware: (getDefault) =>
        getDefault({ immutableCheck: false, serializableCheck: false }).concat(api.middleware),
      enhancers: (getDefault) =>
        getDefault().concat(createReduxTransformer(transformer, sentrySink())),
    })
    const request = (n, how) =>
      dispatch(api.endpoints[`get${n}`].initiate(how, { forceRefetch: true }))
    return { ...sentry, request }
  }

  test('rejected and pending requests stay', async () => {
    const { request, capture } = setupApi(300)
    for (let n = 0; n < 300; n++) {
      if (n === 160) request(n, 'hang')
      else await request(n, n === 140 ? 'fail' : 'ok')
    }
    const { queries } = (await capture()).state.api
    expect(queries.length).toBeLessThan(200)
    expect(queries.filter(({ status }) => /pending|rejected/.test(status))).toEqual([
      { endpoint: 'get140', status: 'rejected', httpStatus: 500, errorName: undefined },
      { endpoint: 'get160', status: 'pending' },
    ])
  })

  test('requests to different endpoints are no flood, and polling them is', async () => {
    const { request, capture } = setupApi(20)
    await Promise.all(range(20, (n) => request(n, 'ok')))
    const requests = async () => (await capture()).crumbs.filter(({ data }) => data.endpoint)
    expect((await requests()).map(({ message }) => message)).toEqual(Array(40).fill(undefined))
    for (let round = 0; round < 40; round++) await Promise.all(range(5, (n) => request(n, 'ok')))
    expect((await requests()).at(-1).message).toMatch(/^Last of 3\d in a cycle$/)
  })
})
