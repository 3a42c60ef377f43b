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
  function changes(rule, before, after) {
    const [sink, read] = create()
    const { setOpen } = createVault(PHRASE, { rule, sinks: sink })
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
