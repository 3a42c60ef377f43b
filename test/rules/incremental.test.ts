import { freeze } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { legacy_createStore } from 'redux'
import { describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  count,
  createReduxTransformer,
  createSliceTransformer,
  each,
  keep,
  mask,
} from 'redux-sieve'
import { collector } from '../support/app'
import { survivors } from '../support/gc'
import { runsOf } from '../support/tier'

const row = (id) => ({ id, email: `${id}@example.com`, score: 0, address: { city: `city ${id}` } })
const rows = (length) => Array.from({ length }, (_, id) => row(id))

const storeOf = (transformer, sink, initial) =>
  legacy_createStore(
    (state = initial, action) => action.state ?? state,
    createReduxTransformer(transformer, sink),
  )

describe.each([
  ['an array', (list) => list],
  ['a record', (list) => Object.fromEntries(list.map((item) => [`k${item.id}`, item]))],
  ['a Map', (list) => new Map(list.map((item) => [item.id, item]))],
  ['a Set', (list) => new Set(list)],
])('in %s, unchanged subtrees keep their output', (_name, collect) => {
  const edit = (list, at) =>
    list.map((item, index) => (index === at ? { ...item, score: 1 } : item))
  test.each([
    ['an edit', (list) => edit(list, 3), 0],
    ['an insert', (list) => [...list.slice(0, 4), row(99), ...list.slice(4)], 1],
    ['a removal', (list) => list.filter(({ id }) => id !== 2 && id !== 7), 0],
    ['a sort', (list) => [...list].reverse(), 0],
    ['all of them at once', (list) => [row(99), ...edit(edit(list, 3), 5).slice(2).reverse()], 1],
  ])('after %s', (_change, change, newRows) => {
    const address = vi.fn((value) => ({ ...value }))
    const { transformState } = createSliceTransformer('a', each({ id: keep, score: keep, address }))
    const list = rows(10)
    const members = (output) => (output.values ? [...output.values()] : Object.values(output))
    const before = members(transformState(collect(list)))
    const changed = change(list)
    const after = members(transformState(collect(changed)))

    expect(address).toHaveBeenCalledTimes(10 + newRows)
    changed.forEach((item, index) => {
      if (list.includes(item)) expect(after[index]).toBe(before[item.id])
      else if (item.id < 10) expect(after[index].address).toBe(before[item.id].address)
    })
  })
})

test('a change that does not show gives the previous object', () => {
  const { transformState } = createSliceTransformer('a', { rows: each({ email: mask }) })
  expect(transformState({ rows: [row(1)] })).toBe(transformState({ rows: [row(2)] }))
})

test.each([
  ['all members', {}],
  ['the last ones', { limit: 2, from: 'end' }],
  ['those picked by value', { where: (member) => JSON.stringify([member]).length % 3 }],
  [
    'the last of those picked by key',
    { where: (_, key) => key !== 'a' && key !== 1, limit: 2, from: 'end' },
  ],
])(
  'interleaved stores agree with a plain reference over random edits, showing %s',
  (_name, picking) => {
    const isObject = (value) => typeof value === 'object' && value !== null
    const marker = (value) =>
      value == null ? value : `[unexpected ${Array.isArray(value) ? 'Array' : typeof value}]`
    const plainShape = (rules) => (value) =>
      !isObject(value) || Array.isArray(value)
        ? marker(value)
        : Object.fromEntries(
            Object.keys(rules)
              .filter((key) => key in value)
              .map((key) => [key, rules[key](value[key])]),
          )
    const plainEach =
      (rule, { keys = keep, where = () => true, limit = Infinity, from } = {}) =>
      (value) => {
        if (!isObject(value)) return marker(value)
        const entries = Array.isArray(value) ? [...value.entries()] : Object.entries(value)
        const picked = entries.filter(([key, member]) => where(member, key))
        const shown = from === 'end' ? picked.slice(-limit) : picked.slice(0, limit)
        return Array.isArray(value)
          ? shown.map(([, member]) => rule(member))
          : Object.fromEntries(shown.map(([key, member]) => [keys(key), rule(member)]))
      }
    const rulesWith = (shape, all) => {
      const item = shape({
        id: keep,
        a: mask,
        b: all(shape({ a: count })),
        c: all((value) => [value], picking),
      })
      return shape({
        a: all(item, picking),
        b: all(item, { keys: (key) => `<${key}>`, limit: 3, ...picking }),
        c: item,
      })
    }
    const reference = rulesWith(plainShape, plainEach)

    const key = fc.constantFrom('id', 'a', 'b', 'c', '1')
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(0, -0, NaN, 1, 'a', '', null, undefined),
        fc.array(tie('tree'), { maxLength: 5 }),
        fc.dictionary(key, tie('tree'), { noNullPrototype: true }),
      ),
    }))
    const edit = fc.record({
      store: fc.nat(2),
      path: fc.array(fc.nat(9), { minLength: 1, maxLength: 4 }),
      kind: fc.constantFrom('set', 'insert', 'remove', 'reverse', 'rotate', 'repeat'),
      value: tree,
      read: fc.boolean(),
    })
    function applyEdit(node, [step, ...path], { kind, value }) {
      if (!isObject(node)) return value
      let entries = Object.entries(node)
      const at = step % (entries.length || 1)
      if (!entries.length || (!path.length && kind === 'insert'))
        entries.splice(at, 0, ['abc'[step % 3], value])
      else if (path.length) entries[at][1] = applyEdit(entries[at][1], path, { kind, value })
      else if (kind === 'set') entries[at][1] = value
      else if (kind === 'repeat') entries[at][1] = entries[0][1]
      else if (kind === 'remove') entries.splice(at, 1)
      else
        entries =
          kind === 'reverse' ? entries.reverse() : [...entries.slice(at), ...entries.slice(0, at)]
      return Array.isArray(node) ? entries.map(([, member]) => member) : Object.fromEntries(entries)
    }

    const item = (id) => ({ id, a: 'x', b: [{ a: 'xy' }, { a: [] }], c: [1, 2] })
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 40, size: 'max' }), (edits) => {
        const transformer = combineTransformers([
          createSliceTransformer('s', rulesWith(keep, each)),
        ])
        const initial = {
          s: { a: [1, 2, 3, 4].map(item), b: { a: item(5), b: item(6) }, c: item(7) },
        }
        const sinks = [collector(), collector(), collector()]
        const stores = sinks.map((sink) => storeOf(transformer, sink, freeze(initial, true)))
        const unread = []
        for (const change of edits) {
          const store = stores[change.store]
          const state = freeze({ s: applyEdit(store.getState().s, change.path, change) }, true)
          store.dispatch({ type: 'edit', state })
          const event = sinks[change.store].events.at(-1)
          const verify = () => expect(event.state).toStrictEqual({ s: reference(state.s) })
          if (change.read) verify()
          else unread.unshift(verify)
          expect(transformer.transformState(state)).toStrictEqual({ s: reference(state.s) })
        }
        for (const verify of unread) verify()
      }),
      { seed: 1, numRuns: runsOf(300) },
    )
  },
)

describe('memory', () => {
  const transformer = combineTransformers([
    createSliceTransformer('a', {
      list: each({ address: keep }, { where: ({ id }) => id !== 1 }),
      all: each({ address: keep }),
      byId: each({ id: keep }, { keys: mask }),
    }),
  ])
  const stateOf = (list) => ({ a: { list, all: list, byId: { ...list } } })
  const refsTo = (state) =>
    [state, state.a, state.a.list, state.a.list[0]].map((part) => new WeakRef(part))

  test.each([
    ['reads every state', () => {}],
    [
      'keeps the latest event',
      {
        name: 'latest',
        onEvent(event) {
          this.event = event
        },
      },
    ],
  ])('states before the previous one are freed when a sink %s', async (_name, sink) => {
    const store = storeOf(transformer, sink, stateOf([]))
    const refs = Array.from({ length: 20 }, () => {
      store.dispatch({ type: 'set', state: stateOf(rows(3)) })
      return refsTo(store.getState())
    })
    expect(await survivors(refs.slice(0, -2).flat())).toBe(0)
    expect(await survivors(refsTo(store.getState()))).toBe(4)
  })

  test('dropped stores are freed while their transformer lives on', async () => {
    const refs = Array.from({ length: 20 }, () =>
      refsTo(storeOf(transformer, () => {}, stateOf(rows(3))).getState()),
    )
    expect(await survivors(refs.flat())).toBe(0)
  })
})
