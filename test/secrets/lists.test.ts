// A list may spell a secret that none of its members shows.
import * as Sentry from '@sentry/browser'
import { List } from 'immutable'
import { mask, reportSink, scrub, secret } from 'redux-sieve'
import { amplitudeTrack, analyticsSink, consoleSink, otelSink } from 'redux-sieve/analytics'
import { sentrySink } from 'redux-sieve/sentry'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { resetSentry, startSentry } from '../support/sentry'
import { createVault, TOKEN } from '../support/vault'

afterEach(resetSentry)

const KEY = Buffer.from('8f2c41aa90be77d305c1e6f4a2d8b9371b0e5d7c3a9f6428', 'hex')
const PHRASE = 'plum orbit wax fern mule atlas dune ivy robot crisp zone otter'.split(' ')
const CODE = [...'481516']
const spaces = (length) => Array(length).fill(32)
const TOKEN_BYTES = [...Buffer.from(TOKEN)]
const TOKEN_SIGN = TOKEN_BYTES.slice(2, 6).join()

/** Each gives the JSON that leaves once `open`, which is kept, has come in an action and stayed in the state. */
const OUTLETS = {
  redactSecrets: (create, open) => JSON.stringify(create([]).redact(open)),
  async sentrySink(create, open, options) {
    const { capture } = startSentry({ normalizeDepth: 6 })
    create(sentrySink({ changes: 1, ...options })).setOpen(open)
    Sentry.setExtra('open', open)
    return (await capture()).text
  },
  reportSink(create, open, options) {
    const crumbs = []
    const sink = reportSink({ changes: 1, breadcrumb: (...args) => crumbs.push(args), ...options })
    create(sink).setOpen(open)
    return JSON.stringify([crumbs, sink.report(), sink.redact({ context: { open } })])
  },
  analyticsSink(create, open) {
    const tracked = []
    const events = {
      open: ({ action }) => ({ name: 'Opened', properties: { open: action.payload } }),
    }
    create(analyticsSink({ track: (...args) => tracked.push(args), events })).setOpen(open)
    return JSON.stringify(tracked)
  },
}

describe.each(Object.entries(OUTLETS))('through %s', (_name, send) => {
  const leaving = (value, open, rule, options) =>
    send((sinks) => createVault(value, { rule, sinks }), open, options)

  test.each([
    ["a key's bytes", KEY, [...KEY]],
    ['a key that is held as a list', [...KEY], [1, 2, ...KEY, 3]],
    ['a key that is held as hex', `0x${KEY.toString('hex')}`, [...KEY]],
    ["a text's bytes", 'Пароль-Ингрид', [...Buffer.from('{\n\t"a": "Пароль-Ингрид"}')]],
    ["a token's bytes", TOKEN, [...Buffer.from(`key=${TOKEN}`)]],
    ['a token among binary fields', TOKEN, [8, 1, 18, 19, ...TOKEN_BYTES, 0]],
    ['a text among binary fields', 'Пароль-Ингрид', [1, ...Buffer.from('Пароль-Ингрид'), 0]],
    ['a text in Latin-1', 'Passwörter1', [1, ...Buffer.from('Passwörter1', 'latin1'), 0]],
    ['a token in UTF-16', TOKEN, [...Buffer.from(TOKEN, 'utf16le')]],
    ['Cyrillic in UTF-16', 'Пароль-Ингрид', [...Buffer.from('Пароль-Ингрид', 'utf16le')]],
    ['a long binary file with a token', TOKEN, [...TOKEN_BYTES, ...Array(5000).fill(0)]],
    ['the bytes of three emoji', '🦊🐙🦉', [...Buffer.from('🦊🐙🦉')]],
    ['a short file with a token', TOKEN, [...TOKEN_BYTES, ...spaces(300)]],
    ['a long file with a token', TOKEN, [...TOKEN_BYTES, ...spaces(5000)]],
    ['a long file with a key', KEY, [...KEY, ...spaces(5000)]],
    ['the words of a phrase', PHRASE, [...PHRASE]],
    ['the words of a phrase that is held as a text', PHRASE.join(' '), PHRASE],
    ['the boxes of a code', CODE, [...CODE]],
  ])('a kept list of %s goes', async (_kind, value, list) => {
    const sign = JSON.stringify(list.slice(2, 6)).slice(1, -1)
    const rows = Array.from({ length: 40 }, (_, id) => (id === 3 ? { list } : { id }))
    for (const open of [{ list }, rows]) {
      for (const options of [{}, { scrub }]) {
        expect(await leaving(value, open, mask, options)).toContain(sign)
        resetSentry()
        const text = await leaving(value, open, secret, options)
        resetSentry()
        expect(text).toContain('{"list":"[masked]"}')
        expect(text.replaceAll('\\"', '"')).not.toContain(sign)
      }
    }
  })

  test.each([
    ['the object that JSON makes of bytes', KEY, { ...[...KEY] }],
    ['an Immutable list', PHRASE, List(PHRASE)],
    ['the object that JSON makes of a file', KEY, { ...[...KEY, ...spaces(300)] }],
  ])('%s goes too', async (_kind, value, list) => {
    const sign = /:65,"3":170|"wax","fern"/
    expect(await leaving(value, { list }, mask)).toMatch(sign)
    resetSentry()
    expect(await leaving(value, { list }, secret)).not.toMatch(sign)
  })

  test('other lists stay, whatever a scrubber would make of them in one text', async () => {
    const open = { days: [10, 20, 30, 40, 50, 60, 70], words: ['a', 'b', 'c', 'd', 'e', 'f'] }
    const options = {
      scrub: (text) => (text.length > 10 && /^[\da-f ]+$/.test(text) ? '[masked]' : text),
    }
    const text = await leaving([KEY, PHRASE], open, secret, options)
    expect(text).toContain(JSON.stringify(open))
    expect(text).not.toMatch(/"(days|words)":"\[masked]"/)
  })

  test('a list loses only the member that is a secret by itself', async () => {
    const text = await leaving(TOKEN, { list: [...'abcde', TOKEN] }, secret)
    expect(text).toContain('["a","b","c","d","e","[masked]"]')
  })
})

test("wherever a file is cut, a breadcrumb shows none of a token's bytes", () => {
  function cutsThatShow(rule) {
    let last
    const sinks = reportSink({ breadcrumb: (_type, action) => (last = action) })
    return Array.from({ length: 40 }, (_, step) => step * 20).filter((offset) => {
      const file = [...spaces(offset), ...TOKEN_BYTES, ...spaces(5000)]
      createVault(TOKEN, { rule, sinks }).setOpen(file)
      return JSON.stringify(last).includes(TOKEN_SIGN)
    }).length
  }
  expect(cutsThatShow(mask)).toBeGreaterThan(20)
  expect(cutsThatShow(secret)).toBe(0)
})

test.each([
  ['a token', TOKEN, TOKEN_BYTES],
  ['a key', KEY, [...KEY]],
])('%s at the end of a long file goes from a report and from an event', (_kind, value, bytes) => {
  const file = [...spaces(50_000), ...bytes]
  function showing(rule) {
    const sinks = reportSink()
    createVault(value, { rule, sinks }).setOpen(file)
    const { context } = sinks.redact({ context: { file: Uint8Array.from(file) } })
    const texts = [JSON.stringify(sinks.report(8000)), String(context.file)]
    return texts.map((text) => text.includes(bytes.slice(2, 6).join()))
  }
  expect(showing(mask)).toEqual([true, true])
  expect(showing(secret)).toEqual([false, false])
})

test.each([1020, 3000, 4090])(
  'a key at %i of a long file does not show where an earlier action made a change',
  (offset) => {
    function report(rule) {
      const sinks = reportSink()
      const { setOpen } = createVault(KEY, { rule, sinks })
      const file = spaces(10_000)
      for (const bytes of [[], [1, 1, 1, 1, 1, 1, 1, 1], KEY])
        setOpen(file.toSpliced(offset, bytes.length, ...bytes))
      return JSON.stringify(sinks.report(3000))
    }
    expect(report(mask)).toContain('143,44,65')
    expect(report(secret)).not.toContain('143,44,65')
  },
)

test('a long file that holds no secret shows as it would in a store without one', () => {
  function report(rule) {
    const sinks = reportSink({ changes: 1 })
    createVault(KEY, { rule, sinks }).setOpen([...Buffer.from('lorem ipsum '.repeat(1000))])
    return sinks.report(8000)
  }
  expect(report(secret)).toEqual(report(mask))
  expect(report(secret).state.open.length).toBeGreaterThan(1000)
})

test.each([
  ['the words of a phrase', PHRASE, () => [...PHRASE]],
  ["a key's bytes", KEY, () => [...KEY]],
  ['the object that JSON makes of bytes', KEY, () => ({ ...[...KEY] })],
])('an event that is itself %s loses each member, in place', (_kind, value, create) => {
  function redacted(rule) {
    const [sinks, event] = [reportSink(), create()]
    createVault(value, { rule, sinks })
    expect(sinks.redact(event)).toBe(event)
    return Object.values(event)
  }
  const members = Object.values(create())
  expect(redacted(mask)).toEqual(members)
  expect(redacted(secret)).toEqual(members.map(() => '[masked]'))
})

/** Each gives a sink, and the text in which it has shown the changes of `open`. */
const DIFFS = {
  reportSink() {
    const sink = reportSink({ changes: 1 })
    return [
      sink,
      () =>
        sink
          .report()
          .changes.flatMap(({ lines }) => lines)
          .join('\n'),
    ]
  },
  consoleSink() {
    let last
    return [consoleSink((text) => (last = text)), () => last.slice(last.indexOf('\n'))]
  },
  otelSink() {
    let last
    const sink = otelSink({ emit: (record) => (last = record) }, { diff: true })
    return [sink, () => JSON.stringify(last.body.diff)]
  },
}

describe.each(Object.entries(DIFFS))('in the changes of %s', (_name, create) => {
  function changes(rule, before, after, value = PHRASE) {
    const [sink, read] = create()
    const { setOpen } = createVault(value, { rule, sinks: sink })
    setOpen({ list: before })
    setOpen({ list: after })
    return read()
  }
  const others = [...'abcdefghijkl']

  test.each([
    ['comes', others, PHRASE],
    ['goes', PHRASE, others],
    ['fills an empty list', [], PHRASE],
  ])('a phrase that %s shows no word', (_way, before, after) => {
    expect(changes(mask, before, after)).toContain('plum')
    const text = changes(secret, before, after)
    expect(text).toContain('[masked]')
    expect(text).not.toMatch(new RegExp(PHRASE.join('|')))
  })

  test('a token that is written into the middle of a long file shows no byte', () => {
    const after = [...spaces(3000), ...TOKEN_BYTES, ...spaces(3000)]
    const firstByte = new RegExp(`\\b${TOKEN_BYTES[0]}\\b`)
    expect(changes(mask, spaces(after.length), after, TOKEN)).toMatch(firstByte)
    expect(changes(secret, spaces(after.length), after, TOKEN)).not.toMatch(firstByte)
  })

  test('a copy of the phrase is no change, and another list still shows its member', () => {
    expect(changes(secret, PHRASE, [...PHRASE])).not.toContain('list')
    expect(changes(secret, others, others.with(3, 'x'))).toMatch(/list(\.|",)3/)
  })
})

test("Amplitude's limit on texts costs no list of small numbers", () => {
  const counts = Array.from({ length: 900 }, (_, n) => n % 200)
  const client = { track: vi.fn() }
  amplitudeTrack(client)('Opened', { counts })
  expect(client.track).toHaveBeenCalledWith('Opened', { counts })
})

test('a key that is held as a list goes as hex and as base64 too', () => {
  const text = `(${KEY.toString('hex')}) (${KEY.toString('base64')})`
  expect(createVault([...KEY], { rule: mask }).redact(text)).toBe(text)
  expect(createVault([...KEY]).redact(text)).toBe('([masked]) ([masked])')
})
