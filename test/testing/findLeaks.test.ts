import { expect, test } from 'vitest'
import { findLeaks, recordingSink } from 'redux-sieve/testing'
import { collector, createStore, EMAIL, planChanged, unsanitized } from '../support/app'

const SECRET = 'Pä"ss w+rd/?>'
const base64 = (text, encoding = 'base64') => Buffer.from(text).toString(encoding)
const pathsIn = (output, secrets = SECRET) => findLeaks(output, secrets).map(({ path }) => path)

test.each([
  SECRET,
  SECRET.toUpperCase(),
  encodeURIComponent(SECRET),
  encodeURIComponent(encodeURIComponent(SECRET)).toLowerCase(),
  String(new URLSearchParams({ q: SECRET })),
  JSON.stringify(SECRET),
  JSON.stringify(JSON.stringify(SECRET)),
  JSON.stringify(SECRET).replace('ä', '\\u00e4'),
  escape(SECRET),
  btoa(`user:${SECRET}`),
  base64(SECRET),
  base64(`u${SECRET}`),
  base64(`u:${SECRET}!`, 'base64url'),
  encodeURIComponent(base64(JSON.stringify({ SECRET }))),
])('finds a secret written as %s', (text) => {
  expect(findLeaks({ a: [`before${text} after`] }, [SECRET])).toEqual([{ path: 'a[0]' }])
  expect(findLeaks({ a: [text] }, ['another secret'])).toEqual([])
})

test('looks in keys, collections, errors and platform objects, and shows no secret in a path', () => {
  const output = {
    keyed: { [SECRET]: { again: SECRET } },
    map: new Map([
      ['k', SECRET],
      [{ SECRET }, 1],
    ]),
    set: new Set([SECRET]),
    error: new Error('outer', { cause: SECRET }),
    bytes: Buffer.from(SECRET),
    latin1: Buffer.from(SECRET, 'latin1'),
    json: { toJSON: () => SECRET },
    [Symbol('s')]: SECRET,
  }
  output.cycle = output
  expect(pathsIn(output).sort()).toEqual([
    '["Symbol(s)"]',
    'bytes',
    'error.cause',
    'json["toJSON()"]',
    'keyed.<key>',
    'keyed.<key>.again',
    'latin1',
    'map.<key>.SECRET',
    'map.k',
    'set[0]',
  ])
  expect(pathsIn(new Error(SECRET))).toContain('message')
  expect(pathsIn(new Request('http://127.0.0.1', { headers: { a: EMAIL } }), EMAIL)).toContainEqual(
    expect.stringMatching(/headers.*\.a$/),
  )
  expect(pathsIn({ pin: 123456 }, { user: { pin: 123456, name: undefined } })).toEqual(['pin'])
})

const behindGetter = (read) => Object.defineProperty({}, 'next', { get: read })
const endless = () => behindGetter(endless)
const branching = () => behindGetter(() => [branching(), branching()])

test.each([
  ['getters without end', endless(), /without end/],
  ['getters that branch without end', branching(), /without end/],
  ['a Blob', { body: new Blob([SECRET]) }, /body is a Blob/],
  ['a promise', Promise.resolve(SECRET), /Await it/],
])('gives no clean result for %s', (_name, output, message) => {
  expect(() => pathsIn(output)).toThrow(message)
})

test('gives the leaks that it found beside a part that it cannot read', () => {
  expect(pathsIn([endless(), new String(SECRET)])).toEqual(['[1]'])
})

test('survives great depth, of getters too', () => {
  const getters = Array.from({ length: 500 }).reduce((inner) => behindGetter(() => inner), SECRET)
  expect(pathsIn(getters)).toHaveLength(1)
  expect(pathsIn(getters, 'another secret')).toEqual([])
  expect(pathsIn(Array.from({ length: 20_000 }).reduce((inner) => [inner], SECRET))).toHaveLength(1)
})

test.each([[[]], [''], [undefined], [[undefined]]])(
  'refuses %j as secrets, which would always pass',
  (secrets) => {
    expect(() => findLeaks({}, secrets)).toThrow('invalid secrets')
  },
)

test('recordingSink keeps plain events, and lazy ones are searched too', () => {
  const [safe, raw] = [recordingSink(), collector()]
  createStore(safe).dispatch(planChanged('pro'))
  createStore(raw, { transformer: unsanitized })
  expect({ ...safe.events[1] }).toMatchObject({
    action: planChanged('pro'),
    state: { user: { plan: 'pro' } },
    changedSlices: ['user'],
  })
  expect(pathsIn(safe.events, EMAIL)).toEqual([])
  expect(pathsIn(raw.events, EMAIL)).toEqual(['[0].state.user.email'])
})
