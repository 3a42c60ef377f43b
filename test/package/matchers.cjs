/* global expect, test */
// Runs under Jest, in an app outside the checkout.
const { createSliceTransformer, mask } = require('redux-sieve')
const { sieveMatchers } = require('redux-sieve/testing')

expect.extend(sieveMatchers)

const state = { email: 'planted@example.com' }

test('toLeak', () => {
  expect(new Map([['state', state]])).toLeak(state.email)
  expect(createSliceTransformer('user', { email: mask }).transformState(state)).not.toLeak(
    state.email,
  )
  expect(() => expect(state).not.toLeak(state.email)).toThrow(/- email/)
})

test('toPassChecks', () => {
  expect(createSliceTransformer('user', { email: mask })).toPassChecks({ state })
  expect(createSliceTransformer('user', () => {})).not.toPassChecks({ state })
})
