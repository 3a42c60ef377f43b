// Random types, each filled with planted texts and numbers wherever the type allows one.
import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { checkTransformer, findLeaks } from 'redux-sieve/testing'
import { createApp, draft, errorsIn, expectTidy } from './app'
import { IS_COMPAT } from '../support/tier'

const TEXT = 'planted@corp.com'
const NUMBER = 740_193_285

/** A number under one of these may leave, so only there it is not the planted one. */
const MEASURES = ['count', 'length', 'pageSize', 'updatedAt']
const NAMES = [
  ...MEASURES,
  ...'id ownerIds token pin auth card age salary lat zip bornAt total height status value'.split(
    ' ',
  ),
  ...['isOpen', 'byEmail', 'x-header', 'aNameThatIsSoLongThatItsRuleHardlyFitsBesideItOnALine'],
]

const PRELUDE = `
  export enum Tone { Light = 'light', Dark = 'dark' }
  export type Brand<T> = T & { readonly __brand: 'brand' }
  export type Nested<T> = { item: T; children: Nested<T>[] }
  export declare class Box { status: string; count: number }
`

// A form is a type, and a function from a field's name to values that cover its every case.
const form = (type, ...values) => ({ type, fill: () => values })
const numberFor = (name) => (MEASURES.includes(name) ? 3 : NUMBER)

const leaf = fc.constantFrom(
  form('string', TEXT),
  form('boolean', true),
  form('null', null),
  form('Tone', 'dark'),
  form(`'on' | 'off'`, 'on'),
  form(`'me' | (string & {})`, TEXT),
  form('`${string}@corp.com`', TEXT),
  form('Brand<string>', TEXT),
  form('Brand<number>', NUMBER),
  form('bigint', BigInt(NUMBER)),
  form('any', TEXT, NUMBER, { status: TEXT, [TEXT]: true }),
  form('unknown', TEXT, [NUMBER]),
  form('Box', { status: TEXT, count: NUMBER }),
  { type: 'number', fill: (name) => [numberFor(name)] },
)

const wrapping = (inner, type, wrap) =>
  inner.map((one) => ({
    type: type.replace('T', () => `(${one.type})`),
    fill: (name) => one.fill(name).map(wrap),
  }))

function objectOf(fields) {
  const entries = Object.entries(fields)
  return {
    type: `{ ${entries.map(([name, { type }], at) => `'${name}'${at % 2 ? '?' : ''}: ${type}`)} }`,
    fill() {
      const columns = entries.map(([name, { fill }]) => [name, fill(name)])
      const length = Math.max(...columns.map(([, values]) => values.length))
      return Array.from({ length }, (_, at) =>
        Object.fromEntries(columns.map(([name, values]) => [name, values[at % values.length]])),
      )
    },
  }
}

/** Few names in one object, so that the cases of a union often share one. */
const objects = (inner, names) =>
  fc.dictionary(fc.constantFrom(...names), inner, { minKeys: 1, maxKeys: 4 }).map(objectOf)

const unionOf = (one, other) =>
  fc.tuple(one, other).map((cases) => ({
    type: cases.map(({ type }) => `(${type})`).join(' | '),
    fill: (name) => cases.flatMap(({ fill }) => fill(name)),
  }))

function forms(depth) {
  if (!depth) return leaf
  const inner = forms(depth - 1)
  const similar = objects(inner, ['status', 'count'])
  return fc.oneof(
    leaf,
    { arbitrary: objects(inner, NAMES), weight: 4 },
    unionOf(inner, inner),
    unionOf(similar, similar),
    wrapping(inner, 'T[]', (value) => [value]),
    wrapping(inner, 'Set<T>', (value) => new Set([value])),
    wrapping(inner, '[number, T]', (value) => [NUMBER, value]),
    wrapping(inner, 'Record<string, T>', (value) => ({ [TEXT]: value, status: value })),
    wrapping(inner, '{ [id: number]: T }', (value) => ({ [NUMBER]: value })),
    wrapping(inner, 'Map<string, T>', (value) => new Map([[TEXT, value]])),
    inner.map(({ type, fill }) => ({
      type: `Nested<${type}>`,
      fill: () => fill('item').map((item) => ({ item, children: [{ item, children: [] }] })),
    })),
  )
}

const slices = fc.sample(forms(4), { seed: 17, numRuns: 150 })
const root = objectOf(Object.fromEntries(slices.map((slice, at) => [`slice${at}`, slice])))
const states = root.fill()
const at = createApp({ 'state.ts': `${PRELUDE}\nexport type RootState = ${root.type}` })

let transformer
beforeAll(async () => {
  draft(at('state.ts'), '--out', at('rules.ts'))
  transformer = (await import(at('rules.ts'))).transformer
})

test('nothing that is planted leaves, and the rest is not all hidden', () => {
  for (const state of states) {
    const output = transformer.transformState(state)
    expect(findLeaks(state, TEXT).length).toBeGreaterThan(100)
    expect(findLeaks(state, NUMBER).length).toBeGreaterThan(100)
    expect(findLeaks(output, [TEXT, NUMBER])).toEqual([])
    expect(findLeaks(output, 'dark').length).toBeGreaterThan(5)
  }
})

test.runIf(IS_COMPAT)('the draft compiles, is formatted, and passes checkTransformer', async () => {
  expect(errorsIn([at('rules.ts')], { declaration: true })).toEqual([])
  await expectTidy(readFileSync(at('rules.ts'), 'utf8'))
  for (const state of states) checkTransformer(transformer, { state, actions: [] })
})
