// Edits that would let more out. Each changes the table of `listRules`, which the guide's tests hold to a snapshot, or lets nothing out.
import { createApi } from '@reduxjs/toolkit/query'
import { expect, test } from 'vitest'
import {
  combineTransformers,
  createSliceTransformer,
  each,
  keep,
  keepNumber,
  keepOneOf,
  kind,
  mask,
  rtkQueryTransformer,
  secret,
} from 'redux-sieve'
import { findLeaks, listRules } from 'redux-sieve/testing'

const api = createApi({
  baseQuery: () => ({ data: 1 }),
  endpoints: (build) => ({
    product: build.query({ query: String }),
    person: build.query({ query: String }),
  }),
})
const USER = {
  token: secret,
  email: mask,
  phone: kind,
  cards: each({ holder: kind }),
  plan: keepOneOf('free', 'pro'),
  visits: keepNumber,
}
const ENDPOINTS = { product: { data: { name: keep } }, person: { data: { name: mask } } }

const create = ({ user, endpoints } = {}) =>
  combineTransformers(
    [
      createSliceTransformer('user', { ...USER, ...user }),
      rtkQueryTransformer(api, { endpoints: { ...ENDPOINTS, ...endpoints } }),
    ],
    { strict: true },
  )
/** As in the guide, it has an empty list and lacks an optional field. */
const state = {
  user: { token: 'planted-token', email: '', cards: [], plan: 'pro', visits: 1 },
  api: {},
}
const linesOf = (edit, sample = state) =>
  listRules(create(edit), { state: sample }).table.split('\n')
const addedBy = (...args) =>
  linesOf(...args).filter(
    (line) => /^. \w/.test(line) && !linesOf().includes(line) && !line.includes(','),
  )

test.each([
  [{ user: { token: mask } }, '  state.user.token: mask'],
  [{ user: { cards: each({ holder: keep }) } }, '! state.user.cards[*].holder: keep'],
  [{ user: { phone: keep } }, '! state.user.phone: keep'],
  [{ user: { email: (email) => email.slice(3) } }, '! state.user.email: function'],
  [{ endpoints: { person: { data: { name: keep } } } }, '! endpoint(api/person).data.name: keep'],
])('an edit of a rule shows in the table (%#)', (edit, line) => {
  expect(addedBy(edit)).toEqual([line])
})

test('a field that was forgotten shows too', () => {
  expect(addedBy({}, { ...state, user: { ...state.user, notes: '' } })).toEqual([
    '? state.user.notes: no rule',
  ])
})

test('an enum that becomes free text, or a number that becomes an object, lets nothing out', () => {
  const user = { plan: 'planted text', visits: { by: 'planted text' } }
  const leaks = (edit) => findLeaks(create(edit).transformState({ user, api: {} }), 'planted text')
  expect(leaks({ user: { plan: keep, visits: keep } })).toHaveLength(2)
  expect(leaks()).toEqual([])
})
