import fc from 'fast-check'
import { legacy_createStore } from 'redux'
import { createReduxTransformer, mask, reportSink, scrub, secret, stopSinks } from 'redux-sieve'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { survivors } from '../support/gc'
import { createVault, TOKEN } from '../support/vault'
import { watchWarnings } from '../support/warnings'

function setUp(options = {}, value = TOKEN, rule = secret) {
  const crumbs = []
  const onError = vi.fn()
  const sink = reportSink({ breadcrumb: (...crumb) => crumbs.push(crumb), ...options })
  return { sink, crumbs, onError, ...createVault(value, { sinks: sink, onError, rule }) }
}

const bytesOf = (value) => Buffer.byteLength(JSON.stringify(value))
const roundTrip = (value) => JSON.parse(JSON.stringify(value))
const rows = (length) => Array.from({ length }, (_, id) => ({ id, note: 'é"😀'.repeat(9) }))
const throwing = () => {
  throw new Error('Broken')
}

test.each([[{ breadcrumbs: () => {} }], [{ changes: -1 }], [{ consent: undefined }], [null]])(
  'the options %o are refused',
  (options) => expect(() => reportSink(options)).toThrow(/^\[redux-sieve\] invalid option/),
)

describe('breadcrumb', () => {
  test.each([
    [mask, TOKEN],
    [secret, '[masked]'],
  ])('gets each action, and a token only if it is no secret (%#)', (rule, shown) => {
    const { crumbs, setOpen, send } = setUp({}, TOKEN, rule)
    setOpen({ url: `/files/${TOKEN}` })
    send(`got/${TOKEN}`, 1)
    expect(crumbs).toEqual([
      ['open', { type: 'open', payload: { url: `/files/${shown}` } }],
      [`got/${shown}`, { type: `got/${shown}`, payload: 1 }],
    ])
  })

  test('gets a small, plain copy', () => {
    const { crumbs, setOpen } = setUp()
    const payload = { total: 5n, when: new Date(0), rows: rows(10_000) }
    payload.self = payload
    setOpen(payload)
    const [[, action]] = crumbs
    expect(action).toStrictEqual(roundTrip(action))
    expect(action.payload).toMatchObject({ total: '5', when: '1970-01-01T00:00:00.000Z' })
    expect(bytesOf(action)).toBeLessThanOrEqual(2048)
  })

  test('keeps a type that holds a password by chance', () => {
    const { crumbs, send, sink } = setUp({}, 'checkout')
    send('checkout/opened', 'checkout')
    expect(crumbs).toEqual([['checkout/opened', { type: 'checkout/opened', payload: '[masked]' }]])
    expect(sink.redact({ context: crumbs[0][1] }).context.type).toBe('checkout/opened')
  })

  test("is spared Redux's own actions, and those that are not reported", () => {
    const breadcrumb = vi.fn()
    const transformer = {
      transformState: (state) => state,
      transformAction: (action) => (action.type === 'quiet' ? null : action),
    }
    const reducer = (state = 0) => state
    const enhancer = createReduxTransformer(transformer, reportSink({ breadcrumb }))
    const store = legacy_createStore(reducer, enhancer)
    store.replaceReducer(reducer)
    for (const type of ['@@INIT', 'quiet', '@@router/MOVED']) store.dispatch({ type })
    expect(breadcrumb.mock.calls).toEqual([['@@router/MOVED', { type: '@@router/MOVED' }]])
  })

  test('gets one action of a flood, which marks the gap, and the last shows in the changes', () => {
    const { crumbs, sink, setOpen, send } = setUp({ changes: 20 })
    for (let at = 1; at <= 1000; at++) setOpen(at)
    send('after')
    expect(crumbs.map(([type]) => type)).toEqual([...Array(12).fill('open'), 'after'])
    expect(crumbs[11][1]).toEqual({
      type: 'open',
      payload: 12,
      '...[cut]': 'Further repeats are left out',
    })
    expect(sink.report().changes.at(-1)).toEqual({
      type: 'open',
      lines: ['Last of 990 in a row', 'open: 999 → 1000'],
    })
  })

  test.each([throwing, async () => throwing()])('may fail (%#)', async (breadcrumb) => {
    const { sink, setOpen, onError } = setUp({ breadcrumb })
    setOpen(1)
    await expect.poll(() => onError.mock.calls[0]?.[1].sink).toBe('report')
    expect(sink.report().state.open).toBe(1)
  })
})

describe('report', () => {
  test('gives the state as of now, with changes only if they are asked for', () => {
    const [plain, changing] = [setUp(), setUp({ changes: 2 })]
    for (const value of [1, 2, `key ${TOKEN}`]) [plain, changing].map((app) => app.setOpen(value))
    const state = { vault: '[masked]', open: 'key [masked]' }
    expect(plain.sink.report()).toStrictEqual({ state })
    expect(changing.sink.report()).toStrictEqual({
      state,
      changes: [
        { type: 'open', lines: ['open: 1 → 2'] },
        { type: 'open', lines: ['open: 2 → "key [masked]"'] },
      ],
    })
  })

  test('is plain JSON within any size', () => {
    const value = fc.anything({ withBigInt: true, withMap: true, stringUnit: 'binary' })
    const size = fc.oneof(fc.integer({ min: 200, max: 5000 }), fc.constantFrom(200.5, Infinity))
    const property = fc.property(fc.array(value), size, (values, maxBytes) => {
      const { sink, setOpen, onError } = setUp({ changes: 20 })
      for (const one of [...values, values]) setOpen(one)
      const report = sink.report(maxBytes)
      expect(bytesOf(report)).toBeLessThanOrEqual(maxBytes)
      expect(report).toEqual(roundTrip(report))
      expect(onError).not.toHaveBeenCalled()
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  test('fills most of 100,000 bytes by default', () => {
    const { sink, setOpen } = setUp({ changes: 5 })
    setOpen(rows(10_000))
    expect(bytesOf(sink.report())).toBeLessThanOrEqual(100_000)
    expect(bytesOf(sink.report())).toBeGreaterThan(50_000)
  })

  test.each([199, 0, -1, NaN, null])('tells onError of the size %s', (maxBytes) => {
    const { sink, onError } = setUp()
    expect(sink.report(maxBytes)).toBeUndefined()
    expect(String(onError.mock.calls[0][0])).toContain('[redux-sieve] invalid maxBytes')
  })

  test('may be edited, which changes neither the state nor the next report', () => {
    const { sink, store, setOpen } = setUp()
    setOpen(rows(10_000))
    sink.report().state.open[0].id = 'edited'
    expect([sink.report().state.open[0].id, store.getState().open[0].id]).toEqual([0, 0])
  })

  test('is up to date in a sink that runs earlier', () => {
    const sink = reportSink()
    const seen = []
    const early = () => seen.push([sink.report()?.state.open, sink.redact(TOKEN)])
    const { setOpen, setVault } = createVault('', { sinks: [early, sink] })
    setOpen(1)
    setVault(TOKEN)
    expect(seen.slice(1)).toEqual([
      [1, TOKEN],
      [1, '[masked]'],
    ])
  })

  test('without consent there is nothing, and what came before is forgotten', () => {
    const consent = (state) => state.open > 0
    const { sink, crumbs, setOpen } = setUp({ consent, changes: 9 })
    for (const value of [1, 2, -1]) setOpen(value)
    expect(sink.report()).toBeUndefined()
    expect(sink.redact({ message: TOKEN })).toEqual({ message: '[masked]' })
    for (const value of [3, 4]) setOpen(value)
    expect(sink.report().changes).toEqual([{ type: 'open', lines: ['open: 3 → 4'] }])
    expect(crumbs.map(([, { payload }]) => payload)).toEqual([1, 2, 3, 4])
  })

  test('after stopSinks there is nothing, and secrets are still removed', async () => {
    const sink = reportSink()
    let stopping
    const stopper = ({ type }) => void (type === 'open' && (stopping = stopSinks(store)))
    const { store, setOpen, setVault } = createVault('', { sinks: [stopper, sink] })
    setOpen(1)
    await stopping
    setVault(TOKEN)
    expect(sink.report()).toBeUndefined()
    expect(sink.redact({ message: TOKEN })).toEqual({ message: '[masked]' })
  })
})

describe('redact', () => {
  test("edits the event, and none of the app's objects", () => {
    const order = { link: `/pay/${TOKEN}`, [TOKEN]: [1] }
    const error = new Error(TOKEN)
    const untouched = { total: 3 }
    const event = { message: TOKEN, [TOKEN]: 1, error, custom: { order, untouched } }
    expect(setUp().sink.redact(event)).toBe(event)
    expect(event).toMatchObject({
      message: '[masked]',
      error: { message: '[masked]' },
      custom: { order: { link: '/pay/[masked]', '[masked]': [1] } },
    })
    expect(JSON.stringify(event)).not.toContain(TOKEN)
    expect([order, error.message]).toEqual([{ link: `/pay/${TOKEN}`, [TOKEN]: [1] }, TOKEN])
    expect(event.custom.untouched).toBe(untouched)
  })

  test('keeps the shape that toJSON gives', () => {
    class Sent {
      constructor(text) {
        this.text = text
      }
      toJSON() {
        return { sent: this.text }
      }
    }
    const event = setUp().sink.redact(new Sent([new Sent(TOKEN)]))
    expect(roundTrip(event)).toEqual({ sent: [{ sent: '[masked]' }] })
  })

  test("spares the vendor's keys and names, but not the same in the app's maps", () => {
    const { sink } = setUp({}, ['properties', 'browser', 'jsmith', 31415926])
    const mine = () => ({ jsmith: 1, type: 'browser', list: ['a', [31415926]] })
    const clean = { '[masked]': 1, type: '[masked]', list: ['a', ['[masked]']] }
    const event = { type: 'browser', properties: mine(), context: mine(), user: mine() }
    expect(sink.redact({ ...event, other: ['a', [31415926]] })).toEqual({
      type: 'browser',
      properties: clean,
      context: clean,
      user: clean,
      other: clean.list,
    })
  })

  test("keeps a script's path in a stack, but not the message or the query", () => {
    const stackWith = (word) => `Error: ${word}\n at https://a.example/checkout.js?q=${word}:1:2`
    const { stack } = setUp({}, 'checkout').sink.redact({ stack: stackWith('checkout') })
    expect(stack).toBe(stackWith('[masked]'))
  })

  test.each([
    ['a frozen event', (text) => Object.freeze({ text })],
    ['a sealed one', (text) => Object.seal({ [text]: 1 })],
    [
      'a getter',
      (text) => Object.defineProperty({}, 'text', { get: () => text, enumerable: true }),
    ],
    ['a Map', (text) => new Map([['text', text]])],
    ['a text', (text) => text],
  ])('gives a clean copy of %s', (_, make) => {
    expect(setUp().sink.redact(make(TOKEN))).toEqual(make('[masked]'))
  })

  test('cleans all the way round a cycle', () => {
    const event = { message: TOKEN, list: [] }
    event.list.push(event)
    setUp().sink.redact(event)
    expect([event.message, event.list[0].list[0].message]).toEqual(['[masked]', '[masked]'])
  })

  test('never throws, and what cannot be read costs only its own field', () => {
    const { sink } = setUp()
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    for (const odd of [proxy, null, undefined, 0]) expect(sink.redact(odd) === odd).toBe(true)
    const inner = { message: TOKEN, proxy, json: { toJSON: throwing } }
    Object.defineProperty(inner, 'name', { get: throwing, enumerable: true })
    const lost = '[unreadable]'
    expect(sink.redact({ inner })).toEqual({
      inner: { message: '[masked]', proxy: lost, json: lost, name: lost },
    })
  })

  test("knows what the app's own functions mark in the state", () => {
    const { sink } = setUp({}, TOKEN, (value) => secret(value))
    expect(sink.redact({ message: TOKEN })).toEqual({ message: '[masked]' })
  })

  test('knows the secrets of an action whose reducer is running', () => {
    const sink = reportSink()
    const { store, type } = createVault('', { sinks: sink })
    let seen
    store.replaceReducer((state, { payload }) => ((seen = sink.redact(payload)), state))
    type(TOKEN)
    expect(seen).toBe('[masked]')
  })
})

test('before there is a store, there is no report and an event stays as it is', () => {
  const { report, redact } = reportSink()
  const event = { message: 'Early' }
  expect(report()).toBeUndefined()
  expect(redact(event)).toBe(event)
  expect(event).toEqual({ message: 'Early' })
})

describe('scrub', () => {
  const EMAIL = 'ann@corp.com'

  test("runs over breadcrumbs, reports and events, but not a vendor's ids", () => {
    const { sink, crumbs, setOpen } = setUp({ scrub, changes: 1 })
    setOpen(EMAIL)
    const own = { version: '104.16.12.34', date: 4111111111111111 }
    const event = sink.redact({ ...own, message: EMAIL, extra: { ...own } })
    expect(event).toEqual({
      ...own,
      message: '[email]',
      extra: { version: '[ip]', date: '[card]' },
    })
    expect(JSON.stringify([crumbs, sink.report()]).match(/\[email]|ann@/g)).toEqual(
      Array(3).fill('[email]'),
    )
  })

  test('runs before there is a store', () => {
    expect(reportSink({ scrub }).redact({ message: EMAIL })).toEqual({ message: '[email]' })
    expect(reportSink({ scrub: throwing }).redact({ message: EMAIL }).message).toBe('[failed]')
  })

  test('lets no text out if it throws', () => {
    const { sink, onError } = setUp({ scrub: throwing })
    expect(sink.redact({ message: EMAIL })).toEqual({ message: '[failed]' })
    expect(onError).toHaveBeenCalledOnce()
  })
})

describe('with several stores', () => {
  function warningsWith(storeCount) {
    const warn = watchWarnings()
    const sink = reportSink()
    const apps = Array.from({ length: storeCount }, () => createVault(TOKEN, { sinks: sink }))
    for (const app of apps) {
      app.setOpen(1)
      expect(sink.report().state.open).toBe(1)
    }
    return warn.mock.calls.flat()
  }

  test('a server is warned once that a report is a guess', () => {
    expect(warningsWith(3)).toEqual([
      expect.stringMatching(/^\[redux-sieve\] Several stores.*a sink for each request\.$/),
    ])
  })

  test.each([
    ['with one store', 1, () => {}],
    ['in a browser', 3, () => vi.stubGlobal('window', {})],
    ['in production', 3, () => vi.stubEnv('NODE_ENV', 'production')],
  ])('there is no warning %s', (_, storeCount, prepare) => {
    onTestFinished(() => void vi.unstubAllGlobals().unstubAllEnvs())
    prepare()
    expect(warningsWith(storeCount)).toEqual([])
  })

  test('the most recently active is reported, and the secrets of all are removed', () => {
    watchWarnings()
    const sink = reportSink()
    const other = 'Zq81bb42yy-other'
    const [first, second] = [TOKEN, other].map((value) => createVault(value, { sinks: sink }))
    second.setOpen('second')
    first.setOpen(`first ${other}`)
    expect(sink.report().state.open).toBe('first [masked]')
    expect(sink.redact([TOKEN, other])).toEqual(['[masked]', '[masked]'])
  })

  test('only the last is kept alive', async () => {
    watchWarnings()
    const sink = reportSink({ changes: 5 })
    const refs = Array.from({ length: 20 }, () => {
      const value = { token: TOKEN }
      createVault(value, { sinks: sink })
      return new WeakRef(value)
    })
    expect(await survivors(refs)).toBe(1)
    expect(sink.report().state.vault).toBe('[masked]')
  })
})
