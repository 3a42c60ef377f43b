import { inspect } from 'node:util'
import { legacy_createStore } from 'redux'
import { describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  each,
  mask,
  redactSecrets,
  secret,
  stopSinks,
  when,
} from 'redux-sieve'
import { analyticsSink, consoleSink, otelSink } from 'redux-sieve/analytics'
import { findLeaks } from 'redux-sieve/testing'
import { IS_COMPAT } from '../support/tier'
import { createVault, TOKEN } from '../support/vault'

const URL_WITH_TOKEN = `https://example.com/files?t=${TOKEN}`

const OPEN_TELEMETRY = [
  'the OpenTelemetry sink',
  async (play) => {
    const { collectLogs } = await import('../compat/collector')
    return collectLogs((logger) => play(otelSink(logger, { diff: true })))
  },
]

describe.each([
  ...(IS_COMPAT ? [OPEN_TELEMETRY] : []),
  [
    'the console sink',
    (play) => {
      const log = vi.fn()
      play(consoleSink(log))
      return log.mock.calls
    },
  ],
  [
    'the analytics sink',
    (play) => {
      const track = vi.fn()
      const events = {
        open: ({ action, state }) => ({ name: 'Opened', properties: { action, state } }),
      }
      play(analyticsSink({ track, events }))
      return track.mock.calls
    },
  ],
  [
    "an app's own sink",
    (play) => {
      const sent = []
      play({
        name: 'own',
        onEvent: ({ action }, context) => sent.push(context.redactSecrets(action)),
      })
      return sent
    },
  ],
])('%s', (_name, receive) => {
  test('gets a token inside a kept URL under mask, and not under secret', async () => {
    const sent = (rule) =>
      receive((sinks) =>
        createVault(TOKEN, { rule, sinks }).setOpen({ url: URL_WITH_TOKEN, [TOKEN]: 1 }),
      )
    expect(findLeaks(await sent(mask), TOKEN)).not.toEqual([])
    const clean = await sent(secret)
    expect(findLeaks(clean, TOKEN)).toEqual([])
    expect(JSON.stringify(clean)).toContain('files?t=[masked]')
  })
})

test('a plain word that is secret leaves action types alone', () => {
  const log = vi.fn()
  createVault('profile', { sinks: consoleSink(log) }).send('profile/saved', 'my profile')
  expect(log).toHaveBeenLastCalledWith(
    '[redux-sieve] {"type":"profile/saved","payload":"my [masked]"}',
  )
})

test('a built-in sink can still be called with a context that a test made', () => {
  const log = vi.fn()
  consoleSink(log).onEvent({ action: { type: 'a' }, state: {} }, { report() {} })
  expect(log).toHaveBeenCalledWith('[redux-sieve] {"type":"a"}')
})

test("one store's secrets never affect another's, though they share transformer and sink", () => {
  const log = vi.fn()
  const rule = { a: secret, b: (value) => secret(value) }
  const transformer = combineTransformers([createSliceTransformer('vault', rule)])
  const enhancer = createReduxTransformer(transformer, consoleSink(log))
  const [one, two] = ['one', 'two'].map((name) =>
    legacy_createStore(() => ({ vault: { a: `${name}-a-1234`, b: `${name}-b-1234` } }), enhancer),
  )
  const text = 'one-a-1234 one-b-1234 two-a-1234 two-b-1234'
  expect(redactSecrets(one, text)).toBe('[masked] [masked] two-a-1234 two-b-1234')
  two.dispatch({ type: 'note', text })
  expect(log.mock.lastCall[0]).toContain('one-a-1234 one-b-1234 [masked] [masked]')
})

describe('redactSecrets', () => {
  test('copies a tree, keeping the kinds that another SDK relies on', () => {
    const input = {
      at: new Date(0),
      none: undefined,
      map: new Map([[TOKEN, new Set([TOKEN])]]),
      error: Object.assign(new TypeError(`bad ${TOKEN}`, { cause: TOKEN }), { url: TOKEN }),
      url: new URL(URL_WITH_TOKEN),
      bytes: [Buffer.from(TOKEN), Uint8Array.of(1)],
      json: { toJSON: () => TOKEN },
      get lazy() {
        return TOKEN
      },
    }
    input.self = input
    const before = inspect(input)
    const output = createVault(TOKEN).redact(input)

    expect(inspect(input)).toBe(before)
    expect(findLeaks(output, TOKEN)).toEqual([])
    expect(output.self).toBe(output)
    expect(output.error).toBeInstanceOf(Error)
    expect(output).toMatchObject({
      at: new Date(0),
      none: undefined,
      map: new Map([['[masked]', new Set(['[masked]'])]]),
      error: { name: 'TypeError', message: 'bad [masked]', url: '[masked]' },
      url: 'https://example.com/files?t=[masked]',
      bytes: ['[masked]', Uint8Array.of(1)],
    })
  })

  test('survives great depth and a revoked proxy, in the value and in the state', () => {
    const { proxy, revoke } = Proxy.revocable({}, {})
    revoke()
    const vault = createVault([proxy, { key: TOKEN }], {
      rule: each({ key: secret }),
      onError() {},
    })
    const deep = Array.from({ length: 50_000 }).reduce((inner) => [inner], TOKEN)
    const [unreadable, text, cut] = vault.redact([proxy, TOKEN, deep])
    expect([unreadable, text, cut.flat(1000)]).toEqual(['[unreadable]', '[masked]', ['...[cut]']])
  })

  test('works after stopSinks, and for a secret that was changed in place', async () => {
    const session = { token: 'first-token-1' }
    const vault = createVault(session)
    expect(vault.redact('first-token-1')).toBe('[masked]')
    await stopSinks(vault.store)
    session.token = TOKEN
    vault.type('typed-later-2')
    expect(vault.redact(`first-token-1 ${TOKEN} typed-later-2`)).toBe('[masked] [masked] [masked]')
  })

  test('uses only what an older copy of the package on the page offers', () => {
    const shared = globalThis[Symbol.for('redux-sieve.marking.2')]
    const { createSecrets } = shared
    vi.spyOn(shared, 'createSecrets').mockImplementation((...args) => {
      const { noteState, noteAction, noteRead, remover, redact } = createSecrets(...args)
      const withTwoArguments = (before, after) => noteState(before, after)
      return { noteState: withTwoArguments, noteAction, noteRead, remover, redact }
    })
    const session = { token: 'first-token-1' }
    const onError = vi.fn()
    const vault = createVault(session, { onError })
    session.token = TOKEN
    expect(vault.redact(`first-token-1 ${TOKEN}`)).toBe('[masked] [masked]')
    expect(onError).not.toHaveBeenCalled()
  })

  const { freeze } = Object
  const createRow = (id) => freeze({ login: freeze({ key: `row-key-${id}` }) })
  test.each([
    ['the list', (list) => list, createRow(0), (list) => list.push({ login: { key: TOKEN } })],
    ['a row', freeze, { ...createRow(0) }, ([row]) => (row.login = { key: TOKEN })],
    ['a part of a row', freeze, freeze({ login: {} }), ([row]) => (row.login.key = TOKEN)],
    [
      'the secret',
      freeze,
      freeze({ login: freeze({ key: [] }) }),
      ([row]) => row.login.key.push(TOKEN),
    ],
    [
      'a Set',
      (list) => freeze(new Set(list)),
      createRow(0),
      (set) => set.add({ login: { key: TOKEN } }),
    ],
  ])(
    'knows a secret changed in place where only %s is not frozen',
    (_name, collect, first, change) => {
      const rows = collect([first, ...Array.from({ length: 200 }, (_, id) => createRow(id))])
      const vault = createVault(rows, { rule: each({ login: { key: secret } }) })
      expect(vault.redact([TOKEN, 'row-key-7'])).toEqual([TOKEN, '[masked]'])
      change(rows)
      expect(vault.redact(TOKEN)).toBe('[masked]')
    },
  )

  test('knows the secrets of frozen rows however often it is asked, and after an edit', () => {
    const rows = freeze(Array.from({ length: 3000 }, (_, id) => createRow(id)))
    const keys = rows.map(({ login }) => login.key)
    const vault = createVault(rows, { rule: each({ login: { key: secret } }) })
    for (const next of [rows, rows, freeze([createRow('new'), ...rows])]) {
      vault.setVault(next)
      expect(new Set(vault.redact(keys))).toEqual(new Set(['[masked]']))
    }
    expect(vault.redact('row-key-new')).toBe('[masked]')
  })

  test('knows the secret of an action that is still in the reducer', () => {
    let seen
    const reducer = (state = {}, { payload }) => {
      if (payload) seen = redactSecrets(store, `bad ${payload}`)
      return state
    }
    const transformer = combineTransformers([], when('signIn', { payload: secret }))
    const store = legacy_createStore(reducer, createReduxTransformer(transformer, []))
    store.dispatch({ type: 'signIn', payload: TOKEN })
    expect(seen).toBe('bad [masked]')
  })

  test('knows every row of a long list in an action, or behind a function', () => {
    const rows = Array.from({ length: 3000 }, (_, n) => `row-key-${n}-x`)
    const inAction = createVault(null, { rule: each(secret) })
    inAction.type([TOKEN])
    inAction.type(rows)
    const behindFunction = createVault([TOKEN, ...rows], { rule: (list) => each(secret)(list) })
    for (const vault of [inAction, behindFunction])
      expect(new Set(vault.redact([TOKEN, ...rows]))).toEqual(new Set(['[masked]']))
  })

  test('names a store that has no enhancer', () => {
    expect(() =>
      redactSecrets(
        legacy_createStore(() => 1),
        'text',
      ),
    ).toThrow('invalid store')
  })
})

test('a row that is not frozen is watched, though it joins or leaves a frozen list', () => {
  const { freeze } = Object
  const rows = freeze(Array.from({ length: 200 }, (_, id) => freeze({ key: `row-key-${id}` })))
  const vault = createVault(rows, { rule: each({ key: secret }) })
  const loose = { key: 'loose-key-1' }
  for (const next of [
    [...rows, loose],
    [loose, ...rows.slice(1)],
  ]) {
    vault.setVault(freeze(next))
    vault.redact('')
    loose.key = `${TOKEN}${next.length}`
    expect(vault.redact(loose.key)).toBe('[masked]')
  }
})
