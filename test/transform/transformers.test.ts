import { createAsyncThunk, createSlice } from '@reduxjs/toolkit'
import { afterEach, describe, expect, test, vi } from 'vitest'
import {
  combineActionTransformers,
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  createSliceTransformerFor,
  DEFAULT_COMBINED_ACTION_TRANSFORMER,
  each,
  keep,
  stripPayload,
  when,
} from 'redux-sieve'
import { EMAIL, user } from '../support/app'
import { watchWarnings } from '../support/warnings'

afterEach(() => vi.unstubAllEnvs())

const thunk = createAsyncThunk('user/load', async () => 1)
const pending = thunk.pending('id', EMAIL)
const unclaimed = { type: 'other', payload: EMAIL }
const claim = (type, result) => (action) => (action.type === type ? result : action)

describe('createSliceTransformer', () => {
  test.each([
    [user, 'user'],
    [createSlice({ name: 'a', reducerPath: 'path', initialState: 0, reducers: {} }), 'path'],
    [{ reducerPath: 'api' }, 'api'],
    [{ name: 'named' }, 'named'],
    ['plain', 'plain'],
  ])('takes its key from the slice (%#)', (slice, key) => {
    expect(createSliceTransformer(slice, keep).name).toBe(key)
  })

  test('createSliceTransformerFor gives a function that makes the same transformers', () => {
    const todos = createSliceTransformerFor()('todos', each({ done: keep }), { ADD: {} })
    expect(todos.name).toBe('todos')
    expect(todos.transformState([{ done: true, text: EMAIL }])).toEqual([{ done: true }])
    expect(todos.transformAction({ type: 'ADD', payload: { text: EMAIL } })).toEqual({
      type: 'ADD',
      payload: {},
    })
  })

  test('runs once for each input, also when inputs alternate', () => {
    const rule = vi.fn((state) => ({ ...state }))
    const { transformState } = createSliceTransformer('a', rule)
    const [one, two] = [{ n: 1 }, { n: 2 }]
    const outputs = [one, two, one, two].map(transformState)
    expect(rule.mock.calls).toEqual([[one], [two]])
    expect(outputs[2]).toBe(outputs[0])
  })

  test('passes nullish states without a call, and transforms falsy ones', () => {
    const { transformState } = createSliceTransformer('a', (state) => typeof state)
    expect([null, undefined, 0, '', false].map(transformState)).toEqual([
      null,
      undefined,
      'number',
      'string',
      'boolean',
    ])
  })

  test('does not answer from its memo after a throw', () => {
    const { transformState } = createSliceTransformer('a', (state) => state.inner.n)
    const broken = {}
    transformState({ inner: { n: 1 } })
    expect(() => transformState(broken)).toThrow(TypeError)
    expect(() => transformState(broken)).toThrow(TypeError)
  })

  test('leaves actions alone by default, and gives a function every action', () => {
    expect(createSliceTransformer(user, keep).transformAction(unclaimed)).toBe(unclaimed)
    expect(createSliceTransformer(user, keep, stripPayload).transformAction(unclaimed)).toEqual({
      type: 'other',
    })
  })
})

describe('combineTransformers', () => {
  test('holds registered slices only, and runs only those that changed', () => {
    const [a, b] = [vi.fn((state) => [state]), vi.fn((state) => [state])]
    const { transformState } = combineTransformers([
      createSliceTransformer('a', a),
      { name: 'b', transformState: b, transformAction: keep },
    ])
    const first = transformState({ a: 1, b: 1, other: EMAIL })
    expect(first).toStrictEqual({ a: [1], b: [1] })
    expect(transformState({ a: 1, b: 1, other: 2 })).toBe(first)
    expect(transformState({ a: 2, b: 1 }).b).toBe(first.b)
    expect([a.mock.calls.length, b.mock.calls.length]).toEqual([2, 1])
    expect(transformState(undefined)).toBeUndefined()
  })

  test('asks the root first, then the slices in order', () => {
    const list = [
      createSliceTransformer('a', keep, claim('x', 'a')),
      createSliceTransformer('b', keep, () => 'b'),
    ]
    expect(combineTransformers(list, claim('x', 'root')).transformAction({ type: 'x' })).toBe(
      'root',
    )
    expect(combineTransformers(list).transformAction({ type: 'x' })).toBe('a')
    expect(combineTransformers(list).transformAction({ type: 'y' })).toBe('b')
  })

  test('without strict, strips thunk actions first and lets unclaimed ones out whole', () => {
    const { transformAction } = combineTransformers([
      createSliceTransformer('a', keep, when(thunk, keep)),
    ])
    expect(transformAction(pending)).toStrictEqual({ type: pending.type })
    expect(transformAction(unclaimed)).toBe(unclaimed)
  })

  test('with strict, shows thunk actions to slices and strips unclaimed ones', () => {
    const list = [createSliceTransformer('a', keep, when(thunk, keep))]
    const { transformAction } = combineTransformers(list, { strict: true })
    expect(transformAction(pending)).toEqual(pending)
    expect(transformAction(unclaimed)).toStrictEqual({ type: 'other' })
    const explicit = combineTransformers(list, {
      strict: true,
      actions: DEFAULT_COMBINED_ACTION_TRANSFORMER,
    })
    expect(explicit.transformAction(pending)).toStrictEqual({ type: pending.type })
  })

  test('nests to any depth', () => {
    const inner = combineTransformers(
      [createSliceTransformer('c', { n: keep }, when(thunk, keep))],
      { name: 'b' },
    )
    const outer = combineTransformers([combineTransformers([inner], { name: 'a' })], {
      strict: true,
    })
    expect(outer.transformState({ a: { b: { c: { n: 1, EMAIL }, EMAIL } } })).toEqual({
      a: { b: { c: { n: 1 } } },
    })
    expect(outer.transformAction(pending)).toEqual(pending)
  })

  test('a nested strict list leaves later slices their actions, and makes the whole strict', () => {
    const { transformAction } = combineTransformers([
      combineTransformers([], { name: 'a', strict: true }),
      createSliceTransformer('b', keep, claim('x', 'b')),
    ])
    expect(transformAction({ type: 'x' })).toBe('b')
    expect(transformAction(unclaimed)).toStrictEqual({ type: 'other' })
  })

  test('mentions a missing key once, in development only', () => {
    const warn = watchWarnings()
    const create = () => combineTransformers([createSliceTransformer('late', keep)])
    const { transformState } = create()
    expect([{ EMAIL }, {}].map(transformState)).toStrictEqual([{}, {}])
    vi.stubEnv('NODE_ENV', 'production')
    create().transformState({})
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^\[redux-sieve\].* late\./)]])
  })
})

test('combineActionTransformers stops at the first other result, even undefined', () => {
  const later = vi.fn()
  expect(combineActionTransformers([keep, () => undefined, later])(unclaimed)).toBeUndefined()
  expect(later).not.toHaveBeenCalled()
  expect(combineActionTransformers([keep])(unclaimed)).toBe(unclaimed)
})

test('in development, a wrong option lists the right ones', () => {
  expect(() => combineTransformers([], { stict: true })).toThrow(
    'name (string), strict (boolean), actions (function)',
  )
})

test('stripPayload leaves only the type', () => {
  expect(stripPayload(thunk.rejected(new Error(EMAIL), 'id', EMAIL))).toStrictEqual({
    type: 'user/load/rejected',
  })
})

describe.each(['development', 'production'])('in %s, a mistake throws at creation', (mode) => {
  const a = createSliceTransformer('a', keep)
  test.each([
    [() => createSliceTransformer(undefined, keep), 'slice: undefined'],
    [() => createSliceTransformer(user.reducer, keep), 'slice: function'],
    [() => createSliceTransformer(user), 'rule: user'],
    [() => createSliceTransformer(user, { a: { b: EMAIL } }), 'rule: user.a.b'],
    [() => createSliceTransformer(user, { a: [keep] }), 'rule: user.a'],
    [() => createSliceTransformer(user, keep, EMAIL), 'actions: user'],
    [
      () => createSliceTransformer(user, keep, { planChange: keep }),
      'action name: user/planChange',
    ],
    [() => combineTransformers(a), 'transformer: object'],
    [() => combineTransformers([a, user]), 'transformer: 1'],
    [() => combineTransformers([combineTransformers([])]), 'transformer: 0'],
    [() => combineTransformers([a, a]), 'duplicate key: a'],
    [() => combineTransformers([a], { stict: true }), 'option: stict'],
    [() => combineTransformers([a], { strict: EMAIL }), 'option: strict'],
    [() => combineTransformers([a], true), 'options: boolean'],
    [() => combineActionTransformers([undefined]), 'transformer: 0'],
    [() => when(undefined, keep), 'matcher'],
    [() => each(keep, { limit: -1 }), 'options: limit'],
    [() => createReduxTransformer([a], keep), 'transformer'],
    [() => createReduxTransformer(a, [keep, {}]), 'sink'],
    [() => createReduxTransformer(a, keep, {}), 'onError'],
  ])('%#', (create, mistake) => {
    vi.stubEnv('NODE_ENV', mode)
    expect(create).toThrow(`[redux-sieve] invalid ${mistake}`)
    expect(create).not.toThrow(EMAIL)
  })
})
