import { expect, test } from 'vitest'
import {
  createSliceTransformer,
  keepBoolean,
  keepNumber,
  keepOneOf,
  kind,
  unreviewed,
} from 'redux-sieve'

const VALUES = [true, 0, 1, 'pro', '1', 'free text', { a: 1 }, [1], new Number(1)]
const [BOOLEAN, NUMBER, STRING] = ['boolean', 'number', 'string'].map(
  (name) => `[unexpected ${name}]`,
)
const OTHERS = ['[unexpected object]', '[unexpected Array]', '[unexpected object]']

test.each([
  ['keepBoolean', keepBoolean, [true, NUMBER, NUMBER, STRING, STRING, STRING]],
  ['keepNumber', keepNumber, [BOOLEAN, 0, 1, STRING, STRING, STRING]],
  ['keepOneOf', keepOneOf('pro', 1), [BOOLEAN, NUMBER, 1, 'pro', STRING, STRING]],
])('%s keeps only that, in a state and in a payload', (_name, rule, expected) => {
  const { transformState, transformAction } = createSliceTransformer(
    'a',
    { value: rule },
    { set: rule },
  )
  const all = [...VALUES, null, undefined]
  const wanted = [...expected, ...OTHERS, null, undefined]
  expect(all.map((value) => transformState({ value }).value)).toEqual(wanted)
  expect(all.map((payload) => transformAction({ type: 'a/set', payload }).payload)).toEqual(wanted)
})

test.each([[[]], [[['a', 'b']]], [[undefined]]])('keepOneOf refuses the arguments %j', (values) => {
  expect(() => keepOneOf(...values)).toThrow('[redux-sieve] invalid keepOneOf()')
})

test('unreviewed hides as kind does', () => {
  expect([...VALUES, null].map(unreviewed)).toEqual([...VALUES, null].map(kind))
})
