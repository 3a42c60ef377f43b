import { configureStore, createSlice } from '@reduxjs/toolkit'
import * as Immutable from 'immutable'
import { describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  drop,
  each,
  keep,
  mask,
  redactSecrets,
  secret,
} from 'redux-sieve'
import { checkTransformer, exposure, findLeaks, recordingSink } from 'redux-sieve/testing'

const isOdd = (number) => number % 2
const postOf = (id) => ({
  id,
  failed: id % 4 === 3,
  text: `text ${id}`,
  token: `token-of-post-${id}-Zk29fLm4`,
})
const postsOf = (length) => Array.from({ length }, (_, id) => postOf(id))
const isFailed = (post) => post.failed

test.each([
  [{ where: isOdd }, [1, 3, 5]],
  [{ where: isOdd, limit: 2 }, [1, 3]],
  [{ where: isOdd, limit: 2, from: 'end' }, [3, 5]],
  [{ limit: 2, from: 'start' }, [1, 2]],
  [{ limit: 2, from: 'end' }, [5, 6]],
  [{ limit: 2.5, from: 'end' }, [5, 6]],
  [{ limit: 0, from: 'end' }, []],
  [{ limit: 9, from: 'end' }, [1, 2, 3, 4, 5, 6]],
  [{ from: 'end' }, [1, 2, 3, 4, 5, 6]],
])('%o shows %j of each kind of collection, in order', (options, shown) => {
  const rule = each(keep, options)
  const numbers = [1, 2, 3, 4, 5, 6]
  const entriesOf = (list) => list.map((number) => [`k${number}`, number])
  const entries = entriesOf(numbers)
  for (const list of [numbers, new Set(numbers), Immutable.List(numbers)])
    expect(rule(list)).toEqual(shown)
  for (const record of [Object.fromEntries(entries), Immutable.OrderedMap(entries)])
    expect(Object.entries(rule(record))).toEqual(entriesOf(shown))
  expect([...rule(new Map(entries))]).toEqual(entriesOf(shown))
})

test('where gets the raw member and the raw key or index', () => {
  const where = vi.fn(() => true)
  const rule = each(mask, { keys: mask, where })
  for (const collection of [['a'], new Set(['b']), { key: 'c' }, new Map([[7, 'd']])])
    rule(collection)
  expect(where.mock.calls).toEqual([
    ['a', 0],
    ['b', 0],
    ['c', 'key'],
    ['d', 7],
  ])
})

test('what is no collection, and drop, are as without where', () => {
  const options = { where: () => true, from: 'end' }
  expect([null, 'text'].map(each(keep, options))).toEqual([null, '[unexpected string]'])
  expect(each(drop, options)({ a: 1 })).toEqual({})
})

test.each([
  [{ where: { failed: true } }, /\[redux-sieve\] invalid option: where/],
  [{ from: 'last' }, /\[redux-sieve\] invalid options: from. Expected 'start' or 'end'/],
  [{ from: -1 }, /\[redux-sieve\] invalid option: from/],
])('%o is refused at creation', (options, message) => {
  expect(() => each(keep, options)).toThrow(message)
})

describe.each([
  ['an array', (list) => list],
  ['a record', (list) => Object.fromEntries(list.map((post) => [`k${post.id}`, post]))],
])('in %s, only a changed member is asked about and sanitized', (_name, collect) => {
  test.each([
    ['an edit that shows it', (list) => list.with(4, { ...list[4], failed: true }), 1, 1],
    ['an edit that hides it', (list) => list.with(3, { ...list[3], failed: false }), 1, 0],
    ['an append', (list) => [...list, postOf(23)], 1, 1],
    ['a removal of the last', (list) => list.slice(0, -1), 0, 0],
  ])('after %s', (_change, change, questions, runs) => {
    const where = vi.fn(isFailed)
    const rule = vi.fn(({ id }) => ({ id }))
    const { transformState } = createSliceTransformer('posts', each(rule, { where }))
    const list = postsOf(20)
    transformState(collect(list))
    vi.clearAllMocks()
    const changed = change(list)
    expect(Object.values(transformState(collect(changed)))).toEqual(
      changed.filter(isFailed).map(({ id }) => ({ id })),
    )
    expect([where.mock.calls.length, rule.mock.calls.length]).toEqual([questions, runs])
  })
})

test('a change among the members that are not shown gives the previous output', () => {
  const where = vi.fn(isFailed)
  const { transformState } = createSliceTransformer('posts', each({ id: keep }, { where }))
  const { 0: first, ...others } = { ...postsOf(8) }
  const output = transformState({ 0: first, ...others })
  expect(transformState(others)).toBe(output)
  expect(where).toHaveBeenCalledTimes(8)
})

describe('in a store', () => {
  function start(options) {
    const slice = createSlice({
      name: 'posts',
      initialState: [],
      reducers: { loaded: (_, { payload }) => payload },
    })
    const rule = each({ text: keep, token: secret }, options)
    const transformer = combineTransformers([createSliceTransformer(slice, rule)], { strict: true })
    const [sink, onError] = [recordingSink(), vi.fn()]
    const store = configureStore({
      reducer: { posts: slice.reducer },
      enhancers: (getDefault) =>
        getDefault().concat(createReduxTransformer(transformer, sink, onError)),
    })
    return { store, sink, onError, load: (posts) => store.dispatch(slice.actions.loaded(posts)) }
  }

  test('the others do not leave, and their secrets are still hunted', () => {
    const { store, sink, load } = start({ where: isFailed, limit: 1, from: 'end' })
    const posts = postsOf(8)
    const message = posts.map(({ token }) => token).join(' ')
    expect(redactSecrets(store, message)).toBe(message)
    load(posts)
    expect(sink.events.at(-1).state).toEqual({ posts: [{ text: 'text 7', token: '[masked]' }] })
    expect(findLeaks(store.getState(), ['text 0', 'text 3'])).toHaveLength(2)
    expect(findLeaks(sink.events, ['text 0', 'text 3'])).toEqual([])
    expect(redactSecrets(store, message)).toBe(posts.map(() => '[masked]').join(' '))
  })

  test('a where that throws fails its slice, and secrets are still hunted', () => {
    const { store, sink, onError, load } = start({ where: (post) => post.error.code })
    load([postOf(0)])
    expect(sink.events.at(-1).state).toEqual({ posts: '[failed]' })
    expect(onError).toHaveBeenCalledWith(
      expect.any(TypeError),
      expect.objectContaining({ source: 'state', slice: 'posts' }),
    )
    expect(redactSecrets(store, postOf(0).token)).toBe('[masked]')
    load([{ ...postOf(1), error: { code: 500 } }])
    expect(sink.events.at(-1).state).toEqual({ posts: [{ text: 'text 1', token: '[masked]' }] })
  })
})

describe('the testing kit', () => {
  const outcomesOf = (shape, options) =>
    Object.fromEntries(
      exposure(createSliceTransformer('posts', each(shape, options)), {
        state: postsOf(8),
      }).rows.map(({ path, outcome }) => [path.replace('state[*].', ''), outcome]),
    )

  test.each([{ where: isFailed }, { limit: 1, from: 'end' }, { where: (_, index) => index === 3 }])(
    'exposure finds what is kept of the members that %o shows',
    (options) => {
      expect(outcomesOf({ failed: keep, text: keep, token: mask }, options)).toEqual({
        id: 'dropped',
        failed: 'kept',
        text: 'kept',
        token: 'changed',
      })
    },
  )

  test('exposure counts a field that only decides as changed', () => {
    expect(outcomesOf({ text: keep }, { where: isFailed })).toMatchObject({
      failed: 'changed',
      text: 'kept',
    })
  })

  test('checkTransformer finds a where that mutates', () => {
    const transformer = createSliceTransformer(
      'posts',
      each(mask, { where: (post) => (post.failed = true) }),
    )
    expect(() => checkTransformer(transformer, { state: postsOf(2) })).toThrow(
      /mutates its input at state\[0\]\.failed/,
    )
  })
})
