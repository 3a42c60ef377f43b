import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { createScrubber, createSliceTransformer, scrub } from 'redux-sieve'
import { EMAIL } from '../support/app'

const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2lnbmF0dXJl'
const PEM = '-----BEGIN RSA PRIVATE KEY-----\nbWFkZSB1cA==\n-----END RSA PRIVATE KEY-----'
const FOUND = {
  '[email]': [
    "o'neil+tag@mail.example.co.uk",
    'zoe.o’neil@example.com',
    'иван@пример.рф',
    'jo%40example.com',
    'jo%2540example.com',
    'ｊｏ＠ｅｘａｍｐｌｅ．ｃｏｍ',
    'jo\\u0040example.com',
    'jo [at] example [dot] com',
    'jo@\u200bexample.com',
  ],
  '[card]': [
    '4111111111111111',
    '4111 1111 1111 1111',
    '5555–5555–5555–4444',
    '3782 822463 10005',
    '4111%201111%201111%201111',
    '4111\u00a01111\u00a01111\u00a01111',
    '٤١١١١١١١١١١١١١١١',
    '４１１１１１１１１１１１１１１１',
  ],
  '[iban]': [
    'DE89370400440532013000',
    'GB82 WEST 1234 5698 7654 32',
    'no93 8601 1117 947',
    'BE68-5390-0754-7034',
  ],
  '[ssn]': ['123-45-6789', '123 45 6789'],
  '[phone]': [
    '+14155552671',
    '+44 (0)20 7946 0958',
    '+33 6.12.34.56.78',
    '0049 151 12345678',
    '%2B4915112345678',
    '(+47) 912 34 567',
  ],
  '[ip]': ['203.0.113.7', '2001:db8::8a2e:370:7334', '2001:0db8:0:0:0:0:0:1', '::ffff:192.0.2.1'],
  '[jwt]': [JWT],
  '[masked]': [PEM, PEM.replaceAll('\n', '\\n')],
}
const found = Object.entries(FOUND).flatMap(([marker, texts]) =>
  texts.map((text) => [text, marker]),
)

test.each(found)('finds %j', (text, marker) => {
  expect(scrub(text)).toBe(marker)
  expect(scrub(`Sent to ${text}. Then more`)).toBe(`Sent to ${marker}. Then more`)
  expect(scrub(`{"note":"${text}","n":1}`)).toBe(`{"note":"${marker}","n":1}`)
})

test.each([
  ['2026 4111 1111 1111 1111 12/28', '2026 [card] 12/28'],
  ['card \x1b[33m4111111111111111\x1b[39m', 'card \x1b[33m[card]'],
  ['SSN 123456789', 'SSN [ssn]'],
  ['sent Bearer abc123def456.', 'sent Bearer [masked].'],
  ['sent Basic dXNlcjpwYXNz', 'sent Basic [masked]'],
  ['postgres://app:p@ss@db.example.com/app', 'postgres://[masked]@db.example.com/app'],
  ['/cb?code=abc&page=2&access_token=a%26b#top', '/cb?code=[masked]&page=2&access_token=[masked]'],
  ['/in?next=%2Fcb%3Ftoken%3Dabc&page=2', '/in?next=%2Fcb%3Ftoken%3D[masked]&page=2'],
  ['{"newPassword":"a \\" b","n":1}', '{"newPassword":"[masked]","n":1}'],
  ['"{\\"api_key\\":\\"abc\\",\\"n\\":1}"', '"{\\"api_key\\":\\"[masked]\\",\\"n\\":1}"'],
  ['{"credentials":{"a":"}","b":[1]},"n":1}', '{"credentials":[masked],"n":1}'],
  ['DB_PASSWORD=abc PORT=1', 'DB_PASSWORD=[masked] PORT=1'],
  ['Cookie: a=1; b=2\nHost: x', 'Cookie: [masked]\nHost: x'],
  ['API key: correct horse, then', 'API key: [masked], then'],
  ['key -----BEGIN PRIVATE KEY-----\nbWFkZ', 'key [masked]'],
])('%j becomes %j, and stays so', (text, expected) => {
  expect(scrub(text)).toBe(expected)
  expect(scrub(expected)).toBe(expected)
})

test.each([
  '1766208233000',
  '2026-12-20T05:23:53.000+01:00',
  '20261220052353',
  '12:30:45',
  '0.4111111111111111',
  '+1234567.89',
  '41111111-1111-4111-8111-111111111111',
  'v1.2.3.4',
  'version 10.2.3.4',
  'Chrome/120.0.0.0',
  '1.2.3.4.5',
  '1.0.0+20130313144700',
  'com.example.app.Main',
  'std::vector',
  '00:1a:2b:3c:4d:5e',
  'react@18.2.0',
  'logo@2x.png',
  '4111 1111 1111 1112',
  'DE00370400440532013000',
  'author: Ada',
  '{"authMethod":"sso","tokenType":"short","token":null}',
  'Bearer undefined',
  'Basic authentication failed',
  '?page=2&keyword=x',
  '100% sure',
])('leaves %j alone', (text) => {
  expect(scrub(text)).toBe(text)
})

describe('a tree', () => {
  test.each([
    'password',
    'userPassword',
    'API_KEY',
    'x-api-key',
    'AccessToken',
    'accesstoken',
    'password_confirmation',
    'CVV2',
    'user[pwd]',
  ])('masks what is under %s', (key) =>
    expect(scrub({ [key]: { deep: 1 } })).toEqual({ [key]: '[masked]' }),
  )

  test('keeps the rest', () => {
    const tree = {
      author: 'Ada',
      authenticated: true,
      showPassword: false,
      token: null,
      maxTokens: 9,
      spin: 1.5,
      at: new Date(0),
      list: [1],
    }
    expect(scrub(tree)).toEqual(tree)
  })

  test('is scrubbed in keys, numbers, Maps, Sets and Errors, with no getter called', () => {
    const get = vi.fn()
    const tree = {
      [EMAIL]: 1,
      'b@example.com': 4111111111111111,
      map: new Map([['token', 'x']]),
      set: new Set([EMAIL]),
      error: new Error(EMAIL),
      url: new URL(`mailto:${EMAIL}`),
      toJSON: get,
    }
    tree.self = Object.defineProperty(tree, 'lazy', { get, enumerable: true })
    expect(scrub(tree)).toEqual({
      '[email]': 1,
      '[email] (2)': '[card]',
      map: new Map([['token', '[masked]']]),
      set: ['[email]'],
      error: { name: 'Error', message: '[email]' },
      url: '[object URL]',
      toJSON: '[function]',
      lazy: '[getter]',
      self: '[circular]',
    })
    expect(get).not.toHaveBeenCalled()
  })

  test('may be deep and heavily shared', () => {
    let output = scrub(Array.from({ length: 100_000 }).reduce((inner) => [inner, inner], EMAIL))
    while (Array.isArray(output)) output = output[1]
    expect(output).toBe('...[cut]')
  })

  test('keeps the output of unchanged subtrees', () => {
    const { transformState } = createSliceTransformer('a', scrub)
    const rows = [{ EMAIL }]
    expect(transformState({ rows, n: 1 }).rows).toBe(transformState({ rows, n: 2 }).rows)
  })
})

test('a cut never leaves part of a secret', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...found),
      fc.integer({ min: 1, max: 60 }),
      ([text, marker], maxLength) => {
        const output = createScrubber({ maxLength })(`a, ${text}, ${'b '.repeat(99)}`)
        expect(output).toMatch(/\.\.\.\[cut\]$/)
        expect(output.replace(marker, '')).toMatch(/^[ab, ]*\.\.\.\[cut\]$/)
      },
    ),
    { seed: 1, numRuns: 1000 },
  )
  expect(scrub('x'.repeat(50e6))).toBe('...[cut]')
})

test("createScrubber picks detectors and adds the app's own", () => {
  const custom = createScrubber({
    detectors: ['card', 'key'],
    patterns: { member: /m-(\d{4})/i },
    keys: ['home town'],
  })
  expect(custom({ text: `${EMAIL} M-1234 m%2D5678`, HOME_TOWN: 'Oslo', town: 'Oslo' })).toEqual({
    text: `${EMAIL} [member] [member]`,
    HOME_TOWN: '[masked]',
    town: 'Oslo',
  })
  expect(createScrubber({ patterns: { code: /^\d{4}$/ } })('1234')).toBe('[code]')
  expect(() => createScrubber({ detectors: ['mail'] })).toThrow('invalid options: detectors')
  expect(() => createScrubber({ patterns: { member: 'x' } })).toThrow('patterns.member')
})
