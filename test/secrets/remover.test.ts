import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { each, mask, secret } from 'redux-sieve'
import { findLeaks } from 'redux-sieve/testing'
import { createVault, keystrokes } from '../support/vault'

const redact = (value, text) => createVault(value).redact(text)
const base64 = (text, encoding = 'base64') => Buffer.from(text).toString(encoding)
const unicodeEscapes = (text) =>
  text.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

const ENCODINGS = {
  'upper case': (text) => text.toUpperCase(),
  'lower case': (text) => text.toLowerCase(),
  NFD: (text) => text.normalize('NFD'),
  'percent-encoding': encodeURIComponent,
  'form encoding': (text) => String(new URLSearchParams({ q: text })).slice(2),
  'the encoding of `escape`': escape,
  'JSON escapes': (text) => JSON.stringify(text).slice(1, -1),
  '\\u escapes': unicodeEscapes,
  'decimal HTML escapes': (text) => text.replace(/\W/gu, (unit) => `&#${unit.codePointAt(0)};`),
  'hex HTML escapes': (text) =>
    text.replace(/\W/gu, (unit) => `&#x${unit.codePointAt(0).toString(16)};`),
  'named HTML escapes': (text) =>
    text.replace(
      /[&<"ä]/g,
      (unit) => ({ '&': '&amp;', '<': '&lt;', '"': '&quot;', ä: '&auml;' })[unit],
    ),
  base64,
  base64url: (text) => base64(text, 'base64url'),
  'base64 after a user name': (text) => base64(`user:${text}`),
  'base64 twice': (text) => base64(base64(text)),
  'base64 in lines': (text) => base64(text).replace(/.{8}(?=.)/g, '$&\r\n'),
}

describe.each([
  'Jo.Doe@Example.com',
  'Pä"ss <w+rd>/&?😀9',
  'Straße-Пароль-7',
  '密码是很长的一句话',
])('the secret %s', (value) => {
  test.each(Object.entries(ENCODINGS))('is masked in %s', (_name, encode) => {
    const text = `sent ${encode(value)}, once`
    expect(createVault(value, { rule: mask }).redact(text)).toBe(text)
    expect(redact(value, text)).toBe('sent [masked], once')
  })
})

describe.each(['Passwörter1', 'José García', 'Straße12', 'Fuß§°1979', 'Þórðarson'])(
  'the secret %s, with one byte for each character',
  (value) => {
    const bytes = (encoding) => Buffer.from(`key=${value}`, encoding)
    test.each([
      ['btoa', btoa(value)],
      ['a Basic header', btoa(`user:${value}`)],
      [
        'JSON in base64url',
        Buffer.from(`{"a":"${value.toUpperCase()}"}`, 'latin1').toString('base64url'),
      ],
      ['escape', escape(value)],
      ['bytes', Uint8Array.from(bytes('latin1'))],
      ['bytes of UTF-16', Uint8Array.from(bytes('utf16le'))],
      ['a list', [1, ...bytes('latin1'), 0]],
    ])('is masked in %s', (_name, sent) => {
      expect(createVault(value, { rule: mask }).redact({ sent })).toEqual({ sent })
      expect(redact(value, { sent })).toEqual({ sent: '[masked]' })
      expect(redact('Grüße aus Köln', { sent })).toEqual({ sent })
    })
  },
)

describe.each([
  'Пароль-Ингрид',
  'Łukasz Żółć',
  '密码是很长的一句话',
  'كلمة-السر-7',
  'k7Q🦊🐙z2x',
  'María à Ávila',
])('the secret %s, in other bytes', (value) => {
  const little = Buffer.from(`key=${value};`, 'utf16le')
  const big = Buffer.from(little).swap16()
  test.each([
    ['UTF-16', Uint8Array.from(little)],
    ['big-endian UTF-16', Uint8Array.from(big)],
    ['UTF-16 among binary fields', Uint8Array.from([0x92, ...little, 0x80])],
    ['a list of UTF-16', [...little]],
  ])('is masked in %s', (_name, sent) => {
    expect(createVault(value, { rule: mask }).redact({ sent })).toEqual({ sent })
    expect(redact(value, { sent })).toEqual({ sent: '[masked]' })
    expect(redact('Привет из Кёльна', { sent })).toEqual({ sent })
    expect(findLeaks(Uint8Array.from(sent), value)).toHaveLength(1)
  })

  // That is what `atob` gives for a JWT's payload, and what Node gives for a header.
  const misread = atob(base64(value))
  test.each([misread, unicodeEscapes(misread), encodeURIComponent(misread), base64(misread)])(
    'is masked where its UTF-8 was read as Latin-1 (%#)',
    (quoted) => {
      const text = `sent ${quoted}, once`
      expect(createVault(value, { rule: mask }).redact(text)).toBe(text)
      expect(redact(value, text)).toBe('sent [masked], once')
      expect(redact('Привет из Кёльна', text)).toBe(text)
      expect(findLeaks(text, value)).toHaveLength(1)
    },
  )
})

test('a part of a secret is masked in UTF-16', () => {
  const sent = Uint8Array.from(Buffer.from('иван.петров', 'utf16le'))
  expect(redact('иван.петров@example.com', { sent })).toEqual({ sent: '[masked]' })
})

test('any binary key goes where it is quoted with one character for each byte', () => {
  const quoting = fc.constantFrom(String, JSON.stringify, escape, encodeURIComponent)
  const key = fc
    .uint8Array({ minLength: 16, maxLength: 64 })
    .filter((key) => new Set(key).size > 12)
  fc.assert(
    fc.property(key, quoting, (key, quote) => {
      const text = `sent <${quote(String.fromCharCode(...key))}>, once`
      expect(createVault(key, { rule: mask }).redact(text)).toBe(text)
      // A mask starts at the first character that shows, so after a NUL or a soft hyphen.
      expect(redact(key, text)).toMatch(/^sent <"?(%00|%C2%AD)*\[masked]"?>, once$/)
    }),
    { seed: 1, numRuns: 300 },
  )
})

test('the base64 of any Latin-1 secret goes, whatever bytes stand around it', () => {
  const character = fc.oneof(
    fc.integer({ min: 0xc0, max: 0xff }),
    fc.integer({ min: 0xa1, max: 0xbf }),
    fc.integer({ min: 0x61, max: 0x7a }),
  )
  const value = fc
    .array(character, { minLength: 1, maxLength: 12 })
    .map((codes) => `k7Q${String.fromCharCode(...codes)}z2x`)
  const noise = fc.uint8Array({ maxLength: 5 }).map((bytes) => String.fromCharCode(...bytes))
  fc.assert(
    fc.property(value, noise, noise, (value, before, after) => {
      const text = btoa(before + value + after)
      expect(findLeaks(text, value)).toHaveLength(1)
      expect(redact(value, text)).toContain('[masked]')
      expect(findLeaks(redact(value, text), value)).toEqual([])
    }),
    { seed: 1, numRuns: 500 },
  )
})

test('a percent sign before an escaped secret hides nothing', () => {
  expect(redact('Débora Díaz', 'LIKE %De\\u0301bora Di\\u0301az%')).toBe('LIKE %[masked]%')
})

test('a binary byte after a text is no part of its last character', () => {
  const sent = Uint8Array.from([...Buffer.from('Пароль'), 0x80])
  expect(createVault('Пароль', { rule: mask }).redact({ sent })).toEqual({ sent })
  expect(redact('Пароль', { sent })).toEqual({ sent: '[masked]' })
})

test('whatever findLeaks sees of a secret is removed', () => {
  const value = fc
    .string({
      unit: fc.constantFrom(...'abXY019 +/%&"\\=.:-_äßπ😀\n'),
      minLength: 7,
      maxLength: 30,
    })
    .map((text) => `k7Qz2x${text}`)
  const encodings = fc.array(fc.constantFrom(...Object.values(ENCODINGS)), { maxLength: 3 })
  const around = fc.constantFrom('', 'a', 'ab', 'abc', ' ', '/', '=', '%', '\\')
  let seen = 0
  fc.assert(
    fc.property(value, encodings, around, around, (value, encodings, before, after) => {
      const text = before + encodings.reduce((inner, encode) => encode(inner), value) + after
      seen += findLeaks(text, value).length
      expect(findLeaks(redact(value, text), value)).toEqual([])
    }),
    { seed: 1, numRuns: 1500 },
  )
  expect(seen).toBeGreaterThan(1000)
})

const PHRASE = 'zoo able acid add age aim air all also among ant any'.split(' ')
const JWT = 'eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxMjM0In0.c2lnbmF0dXJlMTIz'

test.each([
  [new URL('https://example.com/reset?key=9f8e7d6c'), 'key 9f8e7d6c', 'key [masked]'],
  ['4000 0000 0000 0002', 'card 4000000000000002.', 'card [masked].'],
  ['4000000000000002', 'card 4000-0000 0000.0002, then', 'card [masked], then'],
  ['DE89370400440532013000', 'to DE89 3704 0044 0532 0130 00', 'to [masked]'],
  ['481 516', 'code 481516', 'code [masked]'],
  [[4, 8, 1, 5, 1, 6], 'code 481516', 'code [masked]'],
  [
    '481516',
    { pin: 481516, share: 0.481516, big: 481516n },
    { pin: '[masked]', share: 0.481516, big: '[masked]' },
  ],
  [' padded-value-1\n', 'got padded-value-1.', 'got [masked].'],
  [
    '?token=Tk55aa77zz&lang=en',
    'GET /check?token=Tk55aa77zz&lang=en-GB en',
    'GET /check[masked]-GB en',
  ],
  [
    '?token=Tk55aa77zz&lang=en',
    'GET /check?token=Tk55aa77zz in en',
    'GET /check?token=[masked] in en',
  ],
  ['password=sunshine&remember=true', 'password sunshine, remember', 'password [masked], remember'],
  ['Bearer abcDEFghi', 'Bearer of abcDEFghi', 'Bearer of [masked]'],
  ['sid=s3ss10n1d; theme=dark', 'theme dark s3ss10n1d', 'theme dark [masked]'],
  ['{"refresh":"correct horse","n":1}', 'refresh correct horse', 'refresh [masked]'],
  [
    'https://app:hunter@db.example.com/reset/9f8e7d6c',
    'db.example.com/reset 9f8e7d6c hunter',
    'db.example.com/reset [masked] [masked]',
  ],
  [JWT, `signature ${JWT.split('.')[2]}`, 'signature [masked]'],
  [PHRASE, `Bad phrase: ${PHRASE.join(' ')}!`, 'Bad phrase: [masked]!'],
  [PHRASE, `${JSON.stringify(PHRASE)} all age`, '["[masked]"] all age'],
  [PHRASE.join(' '), PHRASE.join(',\n'), '[masked]'],
  [['hunter2', 481516], 'hunter2481516', '[masked][masked]'],
])('the secret %j goes in other groupings and in parts (%#)', (value, text, expected) => {
  expect(redact(value, text)).toEqual(expected)
})

test.each([
  ['product', 'production products/loaded byproduct'],
  ['123456', 'trace ab123456cd at 12:34:56 of 1234567'],
  ['jo@example.com', 'example.com is down'],
  ['2026-12-20T05:23:53.000Z', '2026-12-20T05:24:00.000Z'],
  ['product-Owl-4417', 'Loading product...'],
  ['https://shop.example.com/account/9f8e7d6c', 'https://shop.example.com/account'],
])('the secret %s leaves %j alone', (value, text) => {
  expect(redact(value, text)).toBe(text)
  expect(redact(value, `(${value})`)).toBe('([masked])')
})

describe('typing', () => {
  const PASSWORD = 'product-Owl-4417'
  const TEXT = `production products/loaded product product-O ${PASSWORD}`
  const CLEAN = 'production products/loaded product product-O [masked]'

  test.each([
    ['the state', (vault) => vault.setVault],
    ['actions', (vault) => vault.type],
    [
      'a form that is secret as a whole',
      (vault) => (password) => vault.setVault({ user: 'someone', password }),
    ],
    [
      'a state that is read at each key',
      (vault) => (text) => [vault.setVault(text), vault.redact(TEXT)],
    ],
  ])('what was typed into %s on the way to a password is forgotten', (_name, typeInto) => {
    for (const rule of [secret, (value) => secret(value)]) {
      const vault = createVault('', { rule })
      keystrokes(PASSWORD).forEach(typeInto(vault))
      expect(vault.redact(TEXT)).toBe(CLEAN)
      vault.setVault('')
      expect(vault.redact(TEXT)).toBe(CLEAN)
    }
  })

  test.each(['setVault', 'type'])(
    'of what was erased, the ordinary words are forgotten (%s)',
    (way) => {
      const vault = createVault('')
      const steps = keystrokes('checkout99')
      for (const text of [...steps, ...steps.toReversed(), '']) vault[way](text)
      expect(vault.redact('checko checkout checkout9 checkout99')).toBe(
        'checko checkout [masked] [masked]',
      )
    },
  )

  test('a password that was corrected by erasing, or that was submitted, is not forgotten', () => {
    const vault = createVault('')
    for (const text of ['hunter22', 'hunter2', '']) vault.setVault(text)
    vault.setVault('sesame-1')
    vault.type('sesame-1')
    vault.setVault('sesame-12')
    expect(vault.redact('hunter2 sesame-1')).toBe('[masked] [masked]')
  })

  test('a secret of another field is not forgotten for being the start of one', () => {
    const vault = createVault({ pin: '481516', card: '' }, { rule: { pin: secret, card: secret } })
    for (const card of keystrokes('4815162342108')) vault.setVault({ pin: '481516', card })
    vault.setVault(null)
    expect(vault.redact('481516 4815162 4815162342108')).toBe('[masked] 4815162 [masked]')
  })
})

test('100,000 secrets with one beginning are all found, and a long text is read to its end', () => {
  const rows = Array.from({ length: 100_000 }, (_, n) => `session-key-${n}-x`)
  const vault = createVault(rows, { rule: each(secret) })
  const filler = 'session-key-y '.repeat(50_000)
  expect(vault.redact(`${rows[0]} ${filler}${rows.at(-1)}`)).toBe(`[masked] ${filler}[masked]`)
})

test('after any edits, the secrets are those of the state and those that were replaced', () => {
  const value = fc.nat(30).map((n) => `value-${n}-x`)
  const rows = fc.array(fc.record({ id: fc.nat(5), key: value }), { maxLength: 8 })
  const ALL = Array.from({ length: 31 }, (_, n) => `value-${n}-x`)
  fc.assert(
    fc.property(fc.array(fc.tuple(rows, fc.boolean())), (steps) => {
      let context
      const sinks = { name: 'spy', start: (given) => (context = given), onEvent() {} }
      const vault = createVault([], { rule: each({ key: secret }), sinks })
      const seen = new Set()
      for (const [next, asRecord] of steps) {
        const kept = Object.values(vault.store.getState().vault).filter(({ id }) => id % 2)
        const list = [...next, ...kept].slice(0, 12)
        vault.setVault(asRecord ? { ...list } : list)
        list.forEach(({ key }) => seen.add(key))
        expect(context.redactSecrets(ALL)).toEqual(
          ALL.map((key) => (seen.has(key) ? '[masked]' : key)),
        )
      }
    }),
    { seed: 1, numRuns: 200 },
  )
})
