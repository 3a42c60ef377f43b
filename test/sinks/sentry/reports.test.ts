// A report is never damaged, and is true.
import { applyMiddleware, compose, legacy_createStore } from 'redux'
import createSagaMiddleware from 'redux-saga'
import { put, take } from 'redux-saga/effects'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  each,
  keep,
  scrub,
  secret,
  when,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { EMAIL, throwing } from '../../support/app'
import { resetSentry, startSentry } from '../../support/sentry'
import { versionsOf } from '../../support/tier'
import { createVault, keystrokes, TOKEN } from '../../support/vault'

const SDKS = await versionsOf('@sentry/browser')

beforeEach(resetSentry)

const SCRIPT = 'https://cdn.example.com/production/123456/app@1.4.0.212.js'
const frame = { filename: SCRIPT, function: 'profile', lineno: 1, colno: 123456, in_app: true }
const OWN_FIELDS = {
  event_id: 'de89370400440532013000ab123456cd',
  level: 'warning',
  platform: 'javascript',
  environment: 'production',
  release: 'shop@production.example.com',
  dist: '1.4.0.212',
  fingerprint: ['{{ default }}'],
  exception: {
    values: [
      {
        type: 'Error',
        mechanism: { type: 'generic', handled: true },
        stacktrace: { frames: [frame] },
      },
    ],
  },
  debug_meta: {
    images: [
      { type: 'sourcemap', code_file: SCRIPT, debug_id: '2d98306a-f4db-4363-ad49-8acbb1f50b11' },
    ],
  },
  contexts: {
    trace: {
      trace_id: '00000000000000000000000000123456',
      span_id: '4111111111111111',
      op: 'pageload',
    },
    os: { name: 'Android', version: '4.1.2.7' },
  },
}
const WORDS =
  'production javascript profile warning default generic sourcemap pageload Android 123456'

describe.each(SDKS)('Sentry $SDK_VERSION', (sdk) => {
  function setup(value, { init, sink, ...options } = {}) {
    const sentry = startSentry(init, sdk)
    return { ...sentry, ...createVault(value, { sinks: sentrySink({ sdk, ...sink }), ...options }) }
  }
  const shown = (crumbs) => crumbs.slice(1).map(({ data }) => data.payload ?? data.type)

  test.each([
    ['plain words as secrets', WORDS.split(' '), undefined],
    [
      'their very values as secrets',
      ['1.4.0.212', OWN_FIELDS.event_id, OWN_FIELDS.release, 'profile/saved'],
      undefined,
    ],
    ['the scrubber', null, scrub],
    ['a scrubber that blanks all', null, () => 'gone'],
    ['a scrubber that throws', null, throwing()],
  ])("Sentry's own fields and action types survive %s", async (_name, secrets, scrubber) => {
    const { send, flush } = setup(secrets, { sink: { scrub: scrubber }, onError() {} })
    send('profile/saved')
    const isVersionSecret = secrets?.includes('1.4.0.212')
    const expected = JSON.parse(
      JSON.stringify(OWN_FIELDS).replaceAll('app@1.4.0.212', isVersionSecret ? 'app' : '$&'),
    )
    sdk.captureEvent(structuredClone(expected))
    const [{ event, crumbs }] = await flush()
    expect(event).toMatchObject(expected)
    expect(crumbs.at(-1)).toMatchObject({ type: 'info', data: { type: 'profile/saved' } })
    expect(event.contexts.state.state.type).toBe('redux')
  })

  test("a real token goes from a frame's URL, and from its debug image alike", async () => {
    const { flush } = setup([TOKEN, '481516'])
    const urls = [
      `https://example.com/${TOKEN}/app.js?pin=481516`,
      'https://example.com/verify/481516',
    ]
    sdk.captureEvent({
      exception: { values: [{ stacktrace: { frames: urls.map((filename) => ({ filename })) } }] },
      debug_meta: { images: [{ code_file: urls[0] }] },
    })
    const [{ event }] = await flush()
    const clean = [
      'https://example.com/[masked]/app.js?pin=[masked]',
      'https://example.com/verify/[masked]',
    ]
    expect(event.exception.values[0].stacktrace.frames.map(({ filename }) => filename)).toEqual(
      clean,
    )
    expect(event.debug_meta.images[0].code_file).toBe(clean[0])
  })

  test("the scrubber leaves a feedback form's contact, and not its message", async () => {
    const { items } = setup(null, { sink: { scrub } })
    sdk.captureFeedback({ message: `for ${EMAIL}`, email: EMAIL })
    expect((await items())[1].json.contexts.feedback).toMatchObject({
      message: 'for [email]',
      contact_email: EMAIL,
    })
  })

  test('typing a password chews nothing, and hints at nothing', async () => {
    const { setVault, send, capture } = setup('')
    keystrokes('product-Owl-4417').forEach(setVault)
    send('products/loaded', 'product list')
    const { event, crumbs } = await capture(new Error('product product-Owl-4417'))
    expect([event.environment, event.exception.values[0].value, crumbs.at(-1).data]).toEqual([
      'production',
      'product [masked]',
      { type: 'products/loaded', payload: 'product list' },
    ])
  })

  test('the state and the trail are those of the capture, however late the event is processed', async () => {
    const { setOpen, capture } = setup(null)
    sdk.getClient().addEventProcessor(async (event) => event)
    for (let n = 0; n <= 20; n++) setOpen(n)
    const report = capture()
    setOpen('later')
    const { state, crumbs } = await report
    expect([state.open, crumbs.at(-1).data.payload]).toEqual([20, 20])
  })

  test('an earlier sink that captures an error gets the action that it was given', async () => {
    const { flush } = startSentry({}, sdk)
    const capturing = ({ type }) => type === 'vault' && sdk.captureMessage(TOKEN)
    createVault(null, { sinks: [capturing, sentrySink({ sdk })] }).setVault(TOKEN)
    const [{ text, state, crumbs }] = await flush()
    expect([text.includes(TOKEN), state.vault, crumbs.length]).toEqual([false, '[masked]', 2])
  })

  test("before the saga middleware, a reducer's error in a put is masked and has its breadcrumb", async () => {
    const { flush } = startSentry({}, sdk)
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const saga = createSagaMiddleware({ onError: (error) => sdk.captureException(error) })
    const reducer = (state = {}, { type, payload }) =>
      type === 'renew' ? throwing(new Error(`bad ${payload}`))() : state
    const transformer = combineTransformers([], when('renew', { payload: secret }))
    const store = legacy_createStore(
      reducer,
      compose(createReduxTransformer(transformer, sentrySink({ sdk })), applyMiddleware(saga)),
    )
    saga.run(function* () {
      yield take('go')
      yield Promise.resolve()
      yield put({ type: 'renew', payload: TOKEN })
    })
    store.dispatch({ type: 'go' })
    const [{ event, crumbs }] = await flush()
    expect(event.exception.values[0].value).toBe('bad [masked]')
    expect(crumbs.at(-1)).toMatchObject({ level: 'error', data: { type: 'renew' } })
  })

  test('a breadcrumb shows its payload as it was at dispatch', async () => {
    const { send, capture } = setup(null)
    const payload = { step: 1 }
    send('stepped', payload)
    Object.assign(payload, { step: 2, password: TOKEN })
    expect((await capture()).crumbs.at(-1).data.payload).toEqual({ step: 1 })
  })

  test('a flood costs no other action', async () => {
    const { send, capture } = setup(null)
    for (let n = 0; n < 15; n++) send('key', n)
    for (const plan of 'ABC') send('planChanged', plan)
    expect(shown((await capture()).crumbs).slice(-5)).toEqual([9, 14, 'A', 'B', 'C'])
  })

  test.each([2, 3, 8])(
    'a cycle of %i types is collapsed, and ends in the right order',
    async (length) => {
      const { send, capture } = setup(null)
      send('earlier')
      for (let round = 1; round <= 300; round++)
        for (let n = 0; n < length; n++) send(`phase/${n}`, `${round}.${n}`)
      send('phase/0', 'last')
      const { crumbs } = await capture()
      expect([shown(crumbs)[0], ...shown(crumbs).slice(-2)]).toEqual([
        'earlier',
        `300.${length - 1}`,
        'last',
      ])
      const counts = crumbs
        .slice(2)
        .map(({ message = '' }) => Number(/^Last of (\d+) in a cycle$/.exec(message)?.[1] ?? 1))
      expect(counts.reduce((a, b) => a + b)).toBe(300 * length + 1)
    },
  )

  test("polling is collapsed between the SDK's own breadcrumbs too", async () => {
    const { send, capture } = setup(null)
    send('earlier')
    for (let round = 0; round < 60; round++) {
      send('poll/pending')
      sdk.addBreadcrumb({ category: 'fetch', data: { type: 'fetch' } })
      send('poll/fulfilled')
    }
    const types = shown((await capture()).event.breadcrumbs)
    expect([types[0], ...types.slice(-3)]).toEqual([
      'earlier',
      'poll/pending',
      'fetch',
      'poll/fulfilled',
    ])
  })

  test('maxBreadcrumbs and beforeBreadcrumb work as they do for addBreadcrumb', () => {
    const [beforeBreadcrumb, added] = [vi.fn(keep), vi.fn()]
    const { send } = setup(null, { init: { beforeBreadcrumb } })
    expect(beforeBreadcrumb.mock.lastCall[0].timestamp).toBeGreaterThan(1e9)
    sdk.getClient().getOptions().maxBreadcrumbs = 0
    sdk.getClient().on('beforeAddBreadcrumb', added)
    send('unseen')
    expect([beforeBreadcrumb.mock.calls.length, added.mock.calls]).toEqual([1, []])
  })

  test.each([undefined, 1, 7])(
    'with maxBreadcrumbs %s, a full trail loses its oldest, and not those of a waiting report',
    async (maxBreadcrumbs) => {
      const { send, capture } = setup(null, { init: { maxBreadcrumbs } })
      sdk.getClient().addEventProcessor(async (event) => event)
      const types = Array.from({ length: 120 }, (_, n) => `step/${n}`)
      for (const type of types) send(type)
      const report = capture()
      send('later')
      expect((await report).crumbs.map(({ data }) => data.type)).toEqual(
        types.slice(-(maxBreadcrumbs ?? 100)),
      )
    },
  )

  test('an attachment that is reused follows the state and the secrets', async () => {
    const rows = Array.from({ length: 3000 }, (_, id) => ({ id, note: `note-${id}-x` }))
    const { setOpen, type, capture } = setup([], {
      rule: each(secret),
      sink: { maxAttachmentBytes: 50_000 },
    })
    const attached = async () => JSON.parse((await capture()).attachments['redux_state.json']).open
    setOpen({ page: 1, rows })
    const first = await attached()
    setOpen({ page: 2, rows })
    expect(await attached()).toEqual({ ...first, page: 2 })
    type(['note-0-x'])
    expect((await attached()).rows[0].note).toBe('[masked]')
    setOpen({ rows: rows.with(1, { id: 'edited' }) })
    expect((await attached()).rows[1]).toEqual({ id: 'edited' })
  })
})
