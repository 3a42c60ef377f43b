// Runs the examples of docs/rules.md on unions, tuples and recursive types. `npm run docs` checks their types.
import { resolve } from 'node:path'
import { legacy_createStore } from 'redux'
import { beforeAll, expect, test } from 'vitest'
import { combineTransformers, createReduxTransformer, redactSecrets } from 'redux-sieve'
import { checkTransformer, recordingSink } from 'redux-sieve/testing'
import { examplesOf, writeExamples } from '../../scripts/examples'

const FOLDER = resolve('.cache/rule-recipes')
const IBAN = 'NO9386011117947'
const CARD = '4111111111111111'

beforeAll(() => writeExamples(FOLDER, examplesOf('docs/rules.md')))

test.each([
  [
    { by: 'bank', iban: IBAN },
    'none',
    { payment: { by: 'bank', iban: '[masked]' }, courier: 'none' },
    IBAN,
  ],
  [
    { by: 'card', brand: 'visa', number: CARD },
    { name: 'Ada', minutes: 5 },
    { payment: { by: 'card', brand: 'visa', number: '[masked]' }, courier: { minutes: 5 } },
    CARD,
  ],
])('unions and tuples (%#)', async (payment, courier, safe, planted) => {
  const { checkout } = await import(`${FOLDER}/checkout.ts`)
  const transformer = combineTransformers([checkout], { strict: true })
  const state = {
    checkout: { payment, courier, priceRange: [10, 50], contact: ['sms', '+47 555 01 234'] },
  }
  const sink = recordingSink()
  const store = legacy_createStore(() => state, createReduxTransformer(transformer, sink))

  expect(sink.events[0].state).toEqual({
    checkout: { ...safe, priceRange: [10, 50], contact: ['sms', '[masked]'] },
  })
  expect(redactSecrets(store, `Refused: ${planted}`)).toBe('Refused: [masked]')
  checkTransformer(transformer, { state })
})

test('a recursive type', async () => {
  const { thread } = await import(`${FOLDER}/thread.ts`)
  const postOf = (depth) => ({
    id: depth,
    author: `Author ${depth}`,
    replies: depth ? [postOf(depth - 1)] : [],
  })
  const safe = (...replies) => ({
    id: expect.stringMatching(/^#\d+$/),
    author: '[masked]',
    replies,
  })
  const state = postOf(3)
  const output = thread.transformState(state)

  expect(output).toEqual(safe(safe(safe(safe()))))
  expect(thread.transformState({ ...state, id: 9 }).replies).toBe(output.replies)
})
