import { legacy_createStore } from 'redux'
import { expect, test } from 'vitest'
import { alias, count, createSliceTransformer, each, ignore, keep, mask, scrub } from 'redux-sieve'
import { exposure } from 'redux-sieve/testing'
import { EMAIL } from '../support/app'

const outcomes = (rule, state, options) =>
  Object.fromEntries(
    exposure(createSliceTransformer('a', rule), { state }, options).rows.map(
      ({ path, outcome }) => [path.replace('state.', ''), outcome],
    ),
  )

test('gives a sorted table with no values', () => {
  const transformer = createSliceTransformer(
    'user',
    {
      id: alias,
      plan: keep,
      email: mask,
      token: mask,
      nick: keep,
      tags: count,
      note: scrub,
      friends: each({ since: keep }, { keys: alias }),
    },
    { saved: { country: keep }, moved: ignore },
  )
  const state = {
    id: 1,
    plan: 'pro',
    email: EMAIL,
    token: null,
    nick: null,
    tags: ['a'],
    note: `mail ${EMAIL}`,
    name: 'Ada',
    friends: { [EMAIL]: { since: 2020, name: 'Bo' } },
  }
  const actions = [
    { type: 'user/saved', payload: { country: 'NO', street: 'High' } },
    { type: 'user/moved', payload: 1 },
  ]
  expect(exposure(transformer, { state, actions }).table).toBe(
    `dropped  action(user/moved).payload
dropped  action(user/moved).type
kept     action(user/saved).payload.country
dropped  action(user/saved).payload.street
kept     action(user/saved).type
changed  state.email
changed  state.friends.<key>
dropped  state.friends[*].name
kept     state.friends[*].since
changed  state.id
dropped  state.name
kept     state.nick
changed  state.note
kept     state.plan
changed  state.tags[*]
changed  state.token`,
  )
})

test('follows values that a hand-written function moves, embeds, uses as a key or derives from', () => {
  const state = {
    moved: EMAIL,
    embedded: 'Ada',
    age: 7,
    key: 'secret',
    derived: 'abcdef',
    site: 'https://example.com/a',
    blanked: 'x',
    gone: 'x',
  }
  const rule = ({ moved, embedded, age, key, derived, site }) => ({
    contact: [moved],
    text: `Hello ${embedded}, ${age}`,
    [key]: 1,
    size: derived.length,
    host: new URL(site).host,
    blanked: null,
  })
  expect(outcomes(rule, state)).toEqual({
    moved: 'kept',
    embedded: 'kept',
    age: 'kept',
    key: 'kept',
    derived: 'changed',
    site: 'changed',
    blanked: 'changed',
    gone: 'dropped',
  })
})

test('tells fields apart that hold the same value', () => {
  expect(outcomes({ a: keep, c: keep }, { a: true, b: true, c: 'same', d: 'same' })).toEqual({
    a: 'kept',
    b: 'dropped',
    c: 'kept',
    d: 'dropped',
  })
})

test('a transformer that throws on other values is still judged', () => {
  const rule = ({ kind }) => ({ kind: { card: kind }[kind].slice(0) })
  expect(outcomes(rule, { kind: 'card' })).toEqual({ kind: 'kept' })
})

test('10,000 like rows are one path, and one row that leaks shows', () => {
  const list = Array.from({ length: 10_000 }, (_, id) => ({
    id,
    email: `u${id}@example.com`,
    even: id % 2 === 0,
  }))
  const row = { even: keep, email: (email) => (email.startsWith('u9876@') ? email : 'x') }
  expect(
    outcomes(
      { list: each(row), byId: each({}) },
      { list, byId: { ...list.map(({ id }) => ({ id })) } },
    ),
  ).toEqual({
    'byId.<key>': 'kept',
    'byId[*].id': 'dropped',
    'list[*].email': 'kept',
    'list[*].even': 'kept',
    'list[*].id': 'dropped',
  })
})

test('keys that look like field names are folded when they are ids, or on request', () => {
  const state = { ids: { ada: { id: 'ada' } }, scores: { ada: 1 } }
  expect(Object.keys(outcomes(keep, state, { records: ['state.scores'] }))).toEqual([
    'ids.<key>',
    'ids[*].id',
    'scores.<key>',
    'scores[*]',
  ])
})

test('handles Maps, Sets, Dates, Errors, empty lists and cycles', () => {
  const state = {
    map: new Map([['k', 1]]),
    set: new Set(['s']),
    at: new Date(0),
    error: new Error('m'),
    none: [],
  }
  state.self = state
  expect(
    outcomes({ map: each(mask), set: keep, at: keep, error: { message: keep }, none: keep }, state),
  ).toMatchObject({
    'map.<key>': 'kept',
    'map[*]': 'changed',
    'set[*]': 'kept',
    at: 'kept',
    'error.message': 'kept',
    none: 'kept',
  })
})

test('does not call a field kept that the rules cannot read', () => {
  const user = {
    get email() {
      return EMAIL
    },
  }
  const error = new TypeError('failed')
  const state = { shaped: user, byHand: user, error, listed: error }
  const rule = {
    shaped: { email: keep },
    byHand: ({ email }) => email,
    error: { name: keep, message: keep },
    listed: each(keep),
  }
  expect(outcomes(rule, state)).toEqual({
    'shaped.email': 'changed',
    'byHand.email': 'kept',
    'error.name': 'dropped',
    'error.message': 'kept',
    'listed.name': 'dropped',
    'listed.message': 'dropped',
  })
})

test('a transformer that mutates its input spoils neither the sample nor the next run', () => {
  const state = { queue: [{ id: 'first' }], other: 'text' }
  expect(outcomes(({ queue }) => queue.pop(), state)).toEqual({
    'queue[*].id': 'kept',
    other: 'dropped',
  })
  expect(state.queue).toHaveLength(1)
})

test("leaves the random end of Redux's own types out of the table", () => {
  const actions = []
  const reducer = (_state, action) => actions.push(action)
  legacy_createStore(reducer).replaceReducer(reducer)
  expect(exposure(createSliceTransformer('a', keep), { actions }).table).toBe(
    'kept     action(@@redux/INIT).type\nkept     action(@@redux/REPLACE).type',
  )
})
