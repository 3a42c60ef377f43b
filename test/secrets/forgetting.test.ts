import fc from 'fast-check'
import { legacy_createStore } from 'redux'
import { describe, expect, test } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  each,
  redactSecrets,
  secret,
  when,
} from 'redux-sieve'
import { createVault, keystrokes, TOKEN } from '../support/vault'

describe('a model of a form', () => {
  const FIELDS = ['user', 'password']
  const TEXTS = [
    'sunshine',
    'sunshine7',
    'Winter2024rain',
    'product launch',
    'jsmith@corp.example',
    'productive',
  ]
  const isWords = (text) => /^[A-Z]?[a-z ]+$/.test(text)
  const edit = fc.record({
    row: fc.nat(1),
    field: fc.constantFrom(...FIELDS),
    does: fc.constantFrom('type', 'type', 'correct', 'erase', 'paste', 'clear', 'submit'),
    text: fc.constantFrom(...TEXTS),
    keys: fc.integer({ min: 1, max: 20 }),
  })

  /** The values that a field goes through. */
  function valuesOf({ does, text, keys }, value) {
    if (does === 'type')
      return keystrokes(text.startsWith(value) ? text.slice(value.length) : text)
        .slice(0, keys)
        .map((more) => value + more)
    if (does === 'correct') return [`${value}x`, value]
    if (does === 'erase') return ['', ...keystrokes(value)].toReversed().slice(1, keys + 1)
    return [does === 'paste' ? text : '']
  }

  function createForm(rule) {
    const actions = when(['changed', 'submitted'], { value: secret })
    const transformer = combineTransformers([createSliceTransformer('rows', rule, actions)])
    const empty = { user: '', password: '' }
    const reducer = ({ rows } = { rows: [empty, empty] }, { type, row, field, value }) => ({
      rows: type === 'changed' ? rows.with(row, { ...rows[row], [field]: value }) : rows,
    })
    return legacy_createStore(reducer, createReduxTransformer(transformer, []))
  }

  test.each([
    ['named fields', each({ user: secret, password: secret })],
    ['rows', each(secret)],
    ['the list', secret],
    ["the app's function", (rows) => secret(rows)],
  ])('under a rule for %s, only words on the way to a longer text are forgotten', (_name, rule) => {
    let forgotten = 0
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 14, size: 'max' }), (edits) => {
        const store = createForm(rule)
        const [seen, passed, given] = [new Set(), new Set(), new Set()]
        for (const step of edits) {
          const { row, field, does } = step
          let value = store.getState().rows[row][field]
          if (does === 'submit') {
            store.dispatch({ type: 'submitted', value })
            given.add(value)
            continue
          }
          for (const next of valuesOf(step, value)) {
            store.dispatch({ type: 'changed', row, field, value: next })
            if (next.startsWith(value) && next !== value) passed.add(value)
            seen.add((value = next))
          }
          redactSecrets(store, '')
        }
        const held = store.getState().rows.flatMap(Object.values)
        for (const text of seen) {
          if (text.length < 6 || !redactSecrets(store, `(${text})`).includes(text)) continue
          forgotten++
          expect(
            [isWords(text), passed.has(text), given.has(text), held.includes(text)],
            text,
          ).toEqual([true, true, false, false])
        }
      }),
      { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: 200 },
    )
    expect(forgotten).toBeGreaterThan(100)
  })
})

describe.each(['setVault', 'type'])('by way of %s', (way) => {
  test('a password that was corrected and then erased is remembered', () => {
    const vault = createVault('')
    const steps = keystrokes('Winter2024rain')
    for (const text of [...steps, 'Winter2024rainx', ...steps.toReversed(), '']) vault[way](text)
    expect(vault.redact('Winter, (Winter2024rain)')).toBe('Winter, ([masked])')
  })

  test.each(['Winter2024rain', 'sunshine'])(
    '%s is remembered if it came whole and was then added to',
    (text) => {
      const vault = createVault('')
      for (const more of ['', 'x', 'xy', 'xyz']) vault[way](text + more)
      expect(vault.redact(`${text}, ${text}x, ${text}xy,`)).toBe('[masked], [masked], [masked],')
    },
  )

  test('a long note that is typed pushes out no password', () => {
    const vault = createVault('')
    vault[way](TOKEN)
    keystrokes('Note 1: '.repeat(150)).forEach(vault[way])
    expect(vault.redact(TOKEN)).toBe('[masked]')
  })

  test('pictures push out each other, and no password', () => {
    const vault = createVault('')
    const pictures = Array.from({ length: 12 }, (_, n) => `data:,${`${n}!`.repeat(100_000)}`)
    for (const text of [TOKEN, ...pictures, '']) vault[way](text)
    const [first, last] = [pictures[0], pictures.at(-1)].map((text) => text.slice(-1000))
    expect(vault.redact([TOKEN, first, last])).toEqual(['[masked]', first, '[masked]'])
  })
})

test('a draft is remembered when its type of action is forgotten', () => {
  const transformer = combineTransformers(
    [],
    when(() => true, { payload: secret }),
  )
  const store = legacy_createStore(() => ({}), createReduxTransformer(transformer, []))
  for (const payload of keystrokes('sunshine')) store.dispatch({ type: 'typed', payload })
  for (let n = 0; n < 300; n++) store.dispatch({ type: `other-${n}`, payload: n })
  expect(redactSecrets(store, 'sunshi sunshine')).toBe('sunshi [masked]')
})

describe("what the app's functions marked", () => {
  const own = (value) => secret(value)

  test('stays a secret when another field starts with it', () => {
    const vault = createVault({ user: 'jsmith' }, { rule: { user: own, email: own } })
    vault.redact('')
    vault.setVault({ user: 'jsmith', email: 'jsmith@corp.com' })
    expect(vault.redact('Hello, jsmith')).toBe('Hello, [masked]')
  })

  test('stays one while it is in the state, however often another changes', () => {
    const sinks = (_action, _state) => {}
    const transformer = combineTransformers([
      createSliceTransformer('auth', own),
      createSliceTransformer('nonce', own),
    ])
    const reducer = (_state, { n }) => ({ auth: TOKEN, nonce: `nonce-${n}-x` })
    const store = legacy_createStore(reducer, createReduxTransformer(transformer, sinks))
    for (let n = 0; n < 2500; n++) store.dispatch({ type: 'next', n })
    expect(redactSecrets(store, `${TOKEN} nonce-1-x nonce-2499-x`)).toBe(
      '[masked] nonce-1-x [masked]',
    )
  })
})

test('objects that hold each other are let go too', () => {
  const vault = createVault(null)
  const textOf = (n) => `${n}!`.repeat(50_000)
  for (let n = 0; n < 40; n++) {
    const node = { text: textOf(n) }
    vault.setVault(Object.assign(node, { node }))
  }
  const [first, last] = [0, 39].map((n) => textOf(n).slice(0, 600))
  expect(vault.redact([first, last])).toEqual([first, '[masked]'])
})
