import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import { expect, test } from 'vitest'
import {
  combineTransformers,
  createSliceTransformer,
  drop,
  each,
  keep,
  rest,
  rtkQueryTransformer,
  secret,
  when,
} from 'redux-sieve'
import { namesOf } from '../../src/transform/plans'

test('names the slices and fields that rules let out, at any depth and in actions', () => {
  const state = {
    rows: each(rest({ other: keep }, { token: secret, gone: drop })),
    [Symbol()]: keep,
  }
  const actions = [{ saved: { mapped: keep } }, when('x', { meta: { matched: keep } })]
  const inner = combineTransformers([createSliceTransformer('user', state, actions)], {
    name: 'app',
  })
  expect(
    namesOf(combineTransformers([inner], { rest: { unlisted: keep } }))
      .sort()
      .join(' '),
  ).toBe('app mapped matched meta other payload rows token unlisted user')
})

test("names the fields of a preset's rules, and none of a hand-written transformer", () => {
  const api = createApi({ baseQuery: fetchBaseQuery(), endpoints: () => ({}) })
  expect(
    namesOf(rtkQueryTransformer(api, { endpoints: { me: { data: { plan: keep } } } })),
  ).toEqual(expect.arrayContaining(['queries', 'status', 'data', 'plan']))
  expect(namesOf({ transformState: keep, transformAction: keep })).toEqual([])
})
