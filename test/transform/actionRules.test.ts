import { runInNewContext } from 'node:vm'
import {
  asyncThunkCreator,
  buildCreateSlice,
  createAction,
  createAsyncThunk,
  isRejected,
} from '@reduxjs/toolkit'
import { describe, expect, test } from 'vitest'
import { createSliceTransformer, drop, ignore, keep, mask, when } from 'redux-sieve'
import { EMAIL } from '../support/app'
import { watchWarnings } from '../support/warnings'

const slice = buildCreateSlice({ creators: { asyncThunk: asyncThunkCreator } })({
  name: 'user',
  reducerPath: 'account',
  initialState: {},
  reducers: (create) => ({
    saved: create.reducer(() => {}),
    moved: create.reducer(() => {}),
    other: create.reducer(() => {}),
    load: create.asyncThunk(async () => 1),
  }),
})
const { saved, moved, other, load } = slice.actions

describe('an action map', () => {
  const { transformAction } = createSliceTransformer(slice, keep, {
    saved: { country: keep },
    moved: ignore,
    load: { id: keep },
  })

  test('gives the type and the sanitized payload, and nothing more', () => {
    const action = { ...saved({ country: 'NO', EMAIL }), meta: EMAIL, error: EMAIL }
    expect(transformAction(action)).toStrictEqual({
      type: 'user/saved',
      payload: { country: 'NO' },
    })
  })

  test("ignores, strips the slice's other actions, and passes foreign ones", () => {
    const foreign = { type: 'cart/saved', payload: 1 }
    expect(transformAction(moved(EMAIL))).toBeUndefined()
    expect(transformAction(other(EMAIL))).toStrictEqual({ type: 'user/other' })
    expect(transformAction(foreign)).toBe(foreign)
  })

  test("applies to the result of the slice's own thunk, and strips its other phases", () => {
    expect(transformAction(load.fulfilled({ id: 1, EMAIL }, 'r', EMAIL)).payload).toEqual({ id: 1 })
    expect(transformAction(load.rejected(null, 'r', EMAIL, { id: EMAIL }))).toStrictEqual({
      type: 'user/load/rejected',
    })
  })

  test('goes by the prefix for a slice that does not list its actions', () => {
    const bare = createSliceTransformer('a', keep, { x: mask }).transformAction
    expect(['a/x', 'a/y', 'ab/x'].map((type) => bare({ type, payload: 1 }).payload)).toEqual([
      '[masked]',
      undefined,
      1,
    ])
  })

  test('strips an own action that is named like a method of Object', () => {
    const odd = createSliceTransformer(
      { name: 'a', actions: { valueOf: createAction('a/valueOf') } },
      keep,
      {},
    )
    expect(odd.transformAction({ type: 'a/valueOf', payload: EMAIL })).toStrictEqual({
      type: 'a/valueOf',
    })
  })

  test('stands in a list with other action transformers', () => {
    const list = createSliceTransformer(slice, keep, [when('x', { n: keep }), { saved: keep }])
    expect(list.transformAction({ type: 'x', n: 1, EMAIL })).toEqual({ type: 'x', n: 1 })
    expect(list.transformAction(saved(1))).toEqual(saved(1))
  })
})

describe('when', () => {
  const thunk = createAsyncThunk('t', async () => 1)
  const smart = Object.assign(() => ({ type: 'smart' }), { toString: () => 'smart' })
  const actions = [saved(1), thunk.pending('r'), thunk.rejected(null, 'r'), smart()]

  test.each([
    ['a type', 'user/saved', ['user/saved']],
    ['a creator', saved, ['user/saved']],
    ['a creator with only toString', smart, ['smart']],
    ['a plain creator', () => ({ type: 'smart' }), ['smart']],
    [
      'a creator of a constant',
      (
        (action) => () =>
          action
      )({ type: 'smart' }),
      ['smart'],
    ],
    [
      'a creator that needs its argument',
      (user) => ({ type: 'smart', id: user.type.length }),
      ['smart'],
    ],
    ['a creator that spreads its argument', (page) => ({ type: 'smart', ...page }), ['smart']],
    [
      'a predicate that returns the action',
      (action) => action.type === 'smart' && action,
      ['smart'],
    ],
    ['a thunk', thunk, ['t/pending', 't/rejected']],
    ['a predicate', isRejected, ['t/rejected']],
    [
      'a predicate of another realm',
      runInNewContext('({ payload }) => payload === 1'),
      ['user/saved'],
    ],
    ['an object with match', { match: (action) => action.payload }, ['user/saved']],
    ['a list', [smart, thunk.pending], ['t/pending', 'smart']],
  ])('claims what %s matches, even with keep', (_name, matcher, types) => {
    const transform = when(matcher, keep)
    expect(
      actions.filter((action) => transform(action) !== action).map(({ type }) => type),
    ).toEqual(types)
  })

  test.each([
    (action) => action.payload?.account,
    (action) => action.payload.account,
    (action) => action.payload && { ...action.payload.account },
    (action) => action.payload?.onDone,
    { match: (action) => action.payload?.account },
  ])("a predicate's answer may have a type, or be a function (%#)", (matcher) => {
    const payload = { account: { type: 'business', password: 'hunter22' }, onDone() {} }
    const transform = when(matcher, { payload: { account: { password: mask } } })
    expect(transform({ type: 'saved', payload })).toEqual({
      type: 'saved',
      payload: { account: { password: '[masked]' } },
    })
  })

  test('a function that could be a predicate or a creator gets a warning', () => {
    const warn = watchWarnings()
    const transform = when((action) => ({ ...action.payload.account }), keep)
    transform({ type: 'saved', payload: { account: { type: 'business' } } })
    expect(warn.mock.calls).toEqual([[expect.stringContaining('return true or false')]])
  })

  test('a thunk creator matches nothing, and that is said once', () => {
    const warn = watchWarnings()
    const transform = when(() => () => {}, keep)
    expect(actions.filter((action) => transform(action) !== action)).toEqual([])
    expect(warn.mock.calls).toEqual([[expect.stringContaining('its rule is off')]])
  })

  test.each([[{}], [mask], [drop], [{ type: mask }], [() => ({ type: 'other' })]])(
    'always keeps the type (%#)',
    (rule) => {
      expect(when('x', rule)({ type: 'x', payload: EMAIL })).toStrictEqual({ type: 'x' })
    },
  )

  test('does not report what it ignores', () => {
    expect(when('x', ignore)({ type: 'x' })).toBeUndefined()
  })
})
