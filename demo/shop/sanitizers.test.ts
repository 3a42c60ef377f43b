import { expect, test } from 'vitest'
import { listRules, sieveMatchers } from 'redux-sieve/testing'
import { PLANTED } from '../story'
import { checkOut, itemAdded, noteTyped } from './cart.slice'
import { reducer, transformer } from './store'
import { consentChanged, profileSaved, signIn } from './user.slice'

expect.extend(sieveMatchers)

const { email, password, token, street, note, card } = PLANTED
const actions = [
  signIn.fulfilled({ id: 'u-1042', email, plan: 'pro', token }, 'request', { email, password }),
  profileSaved({ street, country: 'NO' }),
  consentChanged(true),
  itemAdded({ sku: 'sieve', price: 14 }),
  noteTyped(note),
  checkOut.rejected({ name: 'Error', message: `Refused ${token}` }, 'request', { card }),
]
const state = actions.reduce(reducer, reducer(undefined, { type: 'init' }))

test.each(Object.entries(PLANTED))('the %s does not leave', (_name, value) => {
  expect([state, actions]).toLeak(value)
  expect([transformer.transformState(state), actions.map(transformer.transformAction)]).not.toLeak(
    value,
  )
})

test('the transformers are sound', () => {
  expect(transformer).toPassChecks({ state, actions })
})

test('no field is left undecided', () => {
  expect(listRules(transformer, { state }).table).toMatch(/0 unreviewed, 0 no rule$/)
})

test('a change in what leaves shows in review', async () => {
  await expect(listRules(transformer, { state }).table).toMatchFileSnapshot('rules.txt')
})
