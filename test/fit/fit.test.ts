import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { fit, fitJson } from '../../src/fit/fit'
import { sizeOfText } from '../../src/fit/fitText'
import { EMAIL } from '../support/app'

const size = (value) => Buffer.byteLength(JSON.stringify(value) ?? '')

test('values that JSON cannot hold become text, and no foreign code runs', () => {
  const spy = vi.fn(() => EMAIL)
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const shared = { n: 1 }
  const value = {
    big: 10n,
    nan: NaN,
    map: new Map([
      [1, 'a'],
      ['1', 'b'],
      [{ toString: spy }, 'c'],
    ]),
    set: new Set([1]),
    date: Object.assign(new Date(0), { toJSON: spy }),
    invalid: new Date(NaN),
    error: Object.assign(new TypeError('bad'), { config: EMAIL }),
    request: new Request(`http://127.0.0.1/${EMAIL}`),
    response: new Response(EMAIL),
    bytes: new Uint8Array(9),
    json: { toJSON: spy },
    proxy,
    twice: [shared, shared],
    ...JSON.parse('{"__proto__":{"n":1}}'),
  }
  Object.defineProperty(value, 'lazy', { get: spy, enumerable: true })
  value.self = value
  expect(JSON.parse(JSON.stringify(fit(value, 1e4, 9)))).toEqual({
    big: '10',
    nan: 'NaN',
    map: { 1: 'a', '1 (2)': 'b', '[object]': 'c' },
    set: [1],
    date: '1970-01-01T00:00:00.000Z',
    invalid: 'null',
    error: { name: 'TypeError', message: 'bad' },
    request: '[object Request]',
    response: '[object Response]',
    bytes: '[object Uint8Array]',
    json: { toJSON: '[function]' },
    proxy: '[unreadable]',
    twice: [shared, shared],
    '__proto__ (14)': { n: 1 },
    lazy: '[getter]',
    self: '[circular]',
  })
  expect(spy).not.toHaveBeenCalled()
})

const nest = (levels, wrap, leaf = 'leaf') => Array.from({ length: levels }).reduce(wrap, leaf)

test.each([
  ['100,000 levels', () => nest(100_000, (inner) => ({ inner }))],
  ['2^200 paths to shared subtrees', () => nest(200, (inner) => [inner, inner])],
  ['a 50 MB string', () => ({ text: 'x'.repeat(50e6) })],
  ['a 50 MB key', () => ({ ['x'.repeat(50e6)]: 1 })],
  ['a 50 MB string under 200 levels', () => nest(200, (inner) => ({ inner }), 'x'.repeat(50e6))],
  ['an array of 4 billion holes', () => new Array(4e9)],
  ['a wide object shared widely', () => Array(1e5).fill({ ...Array(1e5).fill(1) })],
])('%s fit the limit, with the cut marked', (_name, create) => {
  const output = fit(create(), 100_000, 256)
  expect(size(output)).toBeLessThanOrEqual(100_000)
  expect(JSON.stringify(output)).toContain('...[cut]')
})

test('large slices share the room, and leave small ones and small fields whole', () => {
  const rows = Array.from({ length: 10_000 }, (_, id) => ({ id, name: `row ${id}` }))
  const small = { a: 'x'.repeat(300), b: [1, 2, 3] }
  const output = fit({ first: { rows, status: 'ok' }, text: 'x'.repeat(1e6), small }, 8000, 5)
  expect(output).toMatchObject({ first: { status: 'ok' }, small })
  expect(output.first.rows.slice(0, 100)).toEqual(rows.slice(0, 100))
  expect(output.first.rows.at(-1)).toMatch(/^\.\.\.\[cut\] \d+$/)
  expect(output.text.length).toBeGreaterThan(3000)
})

test('150 large slices are all represented in 8 kB', () => {
  const state = Object.fromEntries(
    Array.from({ length: 150 }, (_, n) => [`slice${n}`, { text: 'x'.repeat(9000) }]),
  )
  expect(Object.keys(fit(state, 8100, 5))).toEqual(Object.keys(state))
})

test('any value stays within any limit, and JSON data with room to spare is unchanged', () => {
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withSet: true,
    withDate: true,
    withSparseArray: true,
    stringUnit: 'binary',
    maxKeys: 12,
  })
  fc.assert(
    fc.property(anything, fc.integer({ min: 64, max: 3000 }), (value, bytes) => {
      expect(size(fit(value, bytes, 9))).toBeLessThanOrEqual(bytes)
    }),
    { seed: 1, numRuns: 3000 },
  )
  fc.assert(
    fc.property(
      fc.json({ maxDepth: 4 }).filter((json) => !json.includes('__proto__')),
      (json) => {
        expect(fit(JSON.parse(json), json.length + 300, 9)).toEqual(JSON.parse(json))
      },
    ),
    { seed: 1, numRuns: 500 },
  )
})

test('with reuse, the JSON is that of a copy, however often it is asked for', () => {
  const anything = fc.anything({
    withBigInt: true,
    withMap: true,
    withDate: true,
    stringUnit: 'binary',
  })
  const rewrite = (text) => text.replace('a', 'bb')
  fc.assert(
    fc.property(anything, fc.integer({ min: 64, max: 30_000 }), (value, bytes) => {
      const state = { small: value, rows: Array(300).fill(value) }
      const reuse = new WeakMap()
      const [first, again] = [1, 2].map(() => fitJson(state, bytes, 9, { rewrite }, reuse))
      expect([Buffer.byteLength(first) <= bytes, again]).toEqual([true, first])
      expect(fitJson([value], 1e6, 9, { rewrite }, reuse)).toBe(
        JSON.stringify(fit([value], 1e6, 9, { rewrite })),
      )
    }),
    { seed: 1, numRuns: 300 },
  )
})

test('large members at any level are written into the JSON, and as they were when it was made', () => {
  const rows = () => Array.from({ length: 900 }, (_, id) => ({ id, note: 'é"\n'.repeat(4) }))
  const [edited, reuse] = [rows(), new WeakMap()]
  const state = { none: undefined, 'a"b': [undefined, rows(), { edited }], byId: { ...rows() } }
  const json = JSON.stringify(state)
  expect(fitJson(state, 1e6, 9, {}, reuse)).toBe(json)
  edited[0].note = EMAIL
  expect(fitJson({ ...state }, 1e6, 9, {}, reuse)).toBe(json)
})

test('the short cuts measure texts and numbers as JSON does', () => {
  for (let code = 0; code < 0x900; code++) {
    const text = `a${String.fromCharCode(code)}`
    expect(sizeOfText(text)).toBeGreaterThanOrEqual(size(text))
    if (code >= 0x20) expect(sizeOfText(text)).toBe(size(text))
  }
  for (const number of [0, -0, 9, 10, 99_999, 100_000, 2 ** 32 - 1, 2 ** 32, -10, 0.5, 1e21]) {
    const rows = Array(9000).fill({ number })
    const used = fitJson(rows, 50_000, 9, {}, new WeakMap()).length
    // Each row is allowed a comma more than it takes.
    const allowed = used * (1 + 1 / (size({ number }) + 1))
    expect(Math.abs(allowed - 50_000)).toBeLessThan(150)
  }
})

test('what was made for a small limit does not shorten a larger copy', () => {
  const rows = Array.from({ length: 9000 }, (_, id) => id)
  const state = { rows, byId: { ...rows }, set: new Set(rows) }
  const reuse = new WeakMap()
  for (const bytes of [300, 60_000, 1e6, 60_000, 300])
    expect(fitJson(state, bytes, 9, {}, reuse)).toBe(fitJson(state, bytes, 9, {}, new WeakMap()))
})

test.each([
  ['a key that is rewritten into a later one', () => ({ hidden: 1, '[masked]': 2 })],
  ['a text that is rewritten', () => ({ note: 'hidden' })],
  ['a number that is rewritten', () => ({ pin: 123456 })],
  ['the key __proto__', () => JSON.parse('{"__proto__":{"a":1}}')],
  ['a key that is too long', () => ({ ['k'.repeat(600)]: 1 })],
  ['a getter', (spy) => Object.defineProperty({}, 'lazy', { get: spy, enumerable: true })],
  ['a toJSON that is not listed', (spy) => Object.defineProperty({}, 'toJSON', { value: spy })],
  ['an error', () => Object.assign(new Error('bad'), { config: EMAIL })],
  ['a cycle', () => ((row) => Object.assign(row, { row }))({})],
  [
    'a revoked proxy',
    () => (({ proxy, revoke }) => (revoke(), { proxy, n: 1 }))(Proxy.revocable({}, {})),
  ],
])('with reuse, %s among plain rows comes out as in a copy', (_name, create) => {
  const spy = vi.fn(() => EMAIL)
  const rewrite = (text) => text.replace(/hidden|123456/, '[masked]')
  const odd = create(spy)
  const rows = Array.from({ length: 200 }, (_, id) => (id === 100 ? odd : { id, name: 'é"\n' }))
  const state = { odd, rows, byId: { ...rows } }
  expect(fitJson(state, 1e6, 9, { rewrite }, new WeakMap())).toBe(
    JSON.stringify(fit(state, 1e6, 9, { rewrite })),
  )
  expect(spy).not.toHaveBeenCalled()
})
