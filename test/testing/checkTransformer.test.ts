import { createAsyncThunk } from '@reduxjs/toolkit'
import { expect, test } from 'vitest'
import {
  alias,
  combineTransformers,
  createSliceTransformer,
  ignore,
  keep,
  mask,
  when,
} from 'redux-sieve'
import { checkTransformer, sieveMatchers } from 'redux-sieve/testing'
import { box, EMAIL, emailChanged, set, throwing, user } from '../support/app'

expect.extend(sieveMatchers)

const load = createAsyncThunk('load', async () => 1)
const sample = {
  state: Object.freeze({ user: { email: EMAIL, tags: ['b', 'a'] }, box: { value: 1 } }),
  actions: [emailChanged(EMAIL), set(1), load.pending('r', EMAIL)],
}
const withUser = (rule, actions, options = { strict: true }) =>
  combineTransformers(
    [createSliceTransformer(user, rule, actions), createSliceTransformer(box, keep, { set: keep })],
    options,
  )

test.each([
  [withUser((state) => state.tags.sort()), 'slice user mutates its input at state.tags[0]'],
  [
    withUser(
      keep,
      when(emailChanged, (action) => delete action.payload),
    ),
    'slice user mutates its input at action(user/emailChanged).payload',
  ],
  [
    withUser({ email: Math.random }),
    'slice user gives different answers for one input, at state.email',
  ],
  [withUser(() => Date.now()), 'slice user gives different answers'],
  [withUser(() => {}), 'slice user returns nothing for its state'],
  [withUser(async () => 1), 'slice user returns a promise'],
  [withUser(throwing(new Error(EMAIL))), 'slice user throws for its state'],
  [
    withUser(keep, (action) => (emailChanged.match(action) ? {} : undefined)),
    "slice user returns nothing for other slices' actions",
  ],
  [
    withUser(keep, (action) => ({ ...action, meta: null })),
    "slice user claims other slices' actions by copying",
  ],
  [
    withUser(keep, when(set, {})),
    'slice box has an unreachable rule for box/set: slice user claims it first',
  ],
  [
    withUser(keep, when(load, { meta: mask }), {}),
    /unreachable rule for load\/pending: the default root.*strict: true/,
  ],
  [
    combineTransformers([
      combineTransformers([createSliceTransformer('value', () => {})], { name: 'box' }),
    ]),
    'slice box.value returns nothing',
  ],
])('names the slice and the cause (%#)', (transformer, message) => {
  expect(() => checkTransformer(transformer, sample)).toThrow(message)
  expect(() => checkTransformer(transformer, sample)).not.toThrow(EMAIL)
  expect(sample.state.user.tags).toEqual(['b', 'a'])
})

test('a key that is data is not shown in a path', () => {
  const state = { byEmail: { [EMAIL]: { visits: 1 } }, byName: new Map([['Ada', 1]]) }
  const messageFor = (rule) => () => checkTransformer(createSliceTransformer('a', rule), { state })
  expect(messageFor(({ byEmail }) => byEmail[EMAIL].visits++)).toThrow(
    'at state.byEmail[*].visits.',
  )
  expect(messageFor(() => ({ [EMAIL]: Math.random() }))).toThrow('at state[*].')
  expect(messageFor(({ byName }) => byName.set('Ada', 2))).toThrow('at state.byName[*].')
})

test('passes sound transformers, combined or alone', () => {
  const options = { strict: true, actions: when(emailChanged, ignore) }
  expect(withUser({ email: alias }, [{}, when(load, {})], options)).toPassChecks(sample)
  expect(createSliceTransformer(user, { email: mask })).toPassChecks({ state: sample.state.user })
})

test('refuses a sample that would check nothing', () => {
  const { state } = sample
  expect(() => checkTransformer(withUser(keep), { state: state.user })).toThrow(
    'invalid sample state',
  )
  expect(() => checkTransformer(createSliceTransformer(user, { email: mask }), { state })).toThrow(
    'invalid sample state',
  )
  expect(() => checkTransformer(withUser(keep), {})).toThrow('invalid sample')
  expect(() => checkTransformer(withUser(keep), sample.state)).toThrow('invalid option: user')
  expect(() => checkTransformer(withUser(keep), { actions: [set] })).toThrow(
    'invalid sample: actions',
  )
})

test('failed matchers give the path and the likely fix, and no value', () => {
  const leaking = () => expect(sample.state).not.toLeak(EMAIL)
  expect(leaking).toThrow(/- user\.email\n.*mask/)
  expect(leaking).not.toThrow(EMAIL)
  expect(() => expect({}).toLeak(EMAIL)).toThrow('expected a leak')
  expect(() => expect(withUser(() => {})).toPassChecks(sample)).toThrow('Add the missing return')
})
