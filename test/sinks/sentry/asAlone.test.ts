// The sink never makes Sentry send more, or lose more, than it would alone.
import * as sentry11 from '@sentry/browser'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { mask, scrub, secret } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { findLeaks } from 'redux-sieve/testing'
import { EMAIL, throwing } from '../../support/app'
import { typesHolding } from '../../support/envelopes'
import { resetSentry, startSentry } from '../../support/sentry'
import { since, versionsOf } from '../../support/tier'
import { createVault, TOKEN } from '../../support/vault'

const SDKS = await versionsOf('@sentry/browser')

beforeEach(resetSentry)

const framesOf = ({ event }) =>
  event.exception.values.flatMap(({ stacktrace }) => stacktrace.frames)

describe.each(SDKS)('Sentry $SDK_VERSION', (sdk) => {
  function setup(value, { init, sink, ...options } = {}) {
    resetSentry()
    const sentry = startSentry(init, sdk)
    return { ...sentry, ...createVault(value, { sinks: sentrySink({ sdk, ...sink }), ...options }) }
  }

  test.each([
    [TOKEN, `Request failed\nToken ${TOKEN} was refused by https://api.example.com/me`],
    [TOKEN, `Request failed\n${'long '.repeat(99)}\n    at ${TOKEN} (https://example.com/me:1:2)`],
    ['jo.doe@example.com', 'Request failed\njo.doe@example.com/1.js:1:2', 'doe'],
    [
      'Ingrid Solvang\nhttps://example.com/solvang',
      'For\nIngrid Solvang\nhttps://example.com/solvang',
      'solvang',
    ],
  ])(
    'a frame that the SDK made of a message loses its secret (%#)',
    async (value, message, part = value) => {
      async function receive(rule) {
        const { capture } = setup(value, {
          rule,
          init: { integrations: [sdk.linkedErrorsIntegration()] },
        })
        const [cause, error] = [message, 'Outer'].map((text) => new Error(text))
        for (const one of [cause, error])
          one.stack = `Error: ${one.message}\n    at solve (https://cdn.example.com/app.js:1:9)`
        return framesOf(await capture(Object.assign(error, { cause })))
      }
      expect(findLeaks(await receive(mask), part)).not.toEqual([])
      const frames = await receive(secret)
      expect(findLeaks(frames, part)).toEqual([])
      expect(
        frames.filter((frame) => frame.function === 'solve' && frame.colno === 9),
      ).toHaveLength(2)
    },
  )

  test.each([
    [
      'a stack keeps of an earlier message',
      (error) => [error.stack, (error.message = 'Login failed')],
    ],
    [
      'a later listener adds',
      (error) => {
        error.stack = error.message = 'Login failed'
        sdk.getClient().on('beforeSendEvent', (event) => (event.extra = { TOKEN }))
      },
    ],
  ])('what %s loses its secret', async (_name, prepare) => {
    for (const rule of [mask, secret]) {
      const { capture } = setup(TOKEN, { rule })
      const error = new Error(`Failed\n token ${TOKEN} rejected at https://api.example.com/login`)
      prepare(error)
      expect((await capture(error)).text.includes(TOKEN)).toBe(rule === mask)
    }
  })

  test('a real frame stays, though the message has its name as a secret', async () => {
    const { capture } = setup('profile')
    const message = 'Failed\nprofile of https://example.com/me'
    const stack = `Error: ${message}\n    at profile (https://cdn.example.com/app.js:1:9)`
    const frames = framesOf(await capture(Object.assign(new Error(message), { stack })))
    expect(frames.map((frame) => frame.function)).toEqual([
      'profile',
      expect.stringContaining('[masked]'),
    ])
  })

  test.each([(text) => Buffer.from(text), (text) => new TextEncoder().encode(text)])(
    'bytes that the SDK turns into numbers lose their secret (%#)',
    async (toBytes) => {
      async function receive(rule) {
        const { capture } = setup(TOKEN, { rule, init: { normalizeDepth: 6 } })
        sdk.setExtras({ body: toBytes(`key=${TOKEN}`), other: [1, 2, 3, 4, 5, 6] })
        return (await capture()).event.extra
      }
      const { body } = await receive(mask)
      expect(String(Buffer.from(body.data ?? Object.values(body)))).toContain(TOKEN)
      const extra = await receive(secret)
      expect([extra.body.data ?? extra.body, extra.other]).toEqual(['[masked]', [1, 2, 3, 4, 5, 6]])
    },
  )

  test("a key of the app's loses a secret that is a plain word", async () => {
    const { capture } = setup(['jsmith', 'method'])
    sdk.addBreadcrumb({ category: 'fetch', data: { jsmith: 1, method: 'GET' } })
    sdk.setContext('seen', { jsmith: 1 })
    const { event } = await capture()
    expect([event.breadcrumbs.at(-1).data, event.contexts.seen]).toEqual([
      { '[masked]': 1, method: 'GET' },
      { '[masked]': 1 },
    ])
  })

  test('a long token in base64 that is cut to fit a tag or a change goes', async () => {
    const token = Buffer.from(
      Array.from({ length: 675 }, (_, n) => (n * n * 31 + n * 7) % 251),
    ).toString('base64url')
    const header = `Basic ${btoa(`user:${token}`)}`
    for (const rule of [mask, secret]) {
      const { setOpen, capture } = setup(token, {
        rule,
        sink: { changes: 1, tags: ({ open }) => ({ open }) },
      })
      setOpen(header)
      expect((await capture()).text.includes(header.slice(20, 60))).toBe(rule === mask)
    }
  })

  test("a widget's client, made current for one error, gets none of the host's store", async () => {
    const { setOpen, flush, capture } = setup(TOKEN)
    const scope = new sdk.Scope()
    scope.setClient(new sdk.BrowserClient(sdk.getClient().getOptions()))
    setOpen('host')
    sdk.withScope(scope, () => sdk.captureMessage('first'))
    sdk.withScope(scope, () => [setOpen('inside'), sdk.captureMessage(`second ${TOKEN}`)])
    scope.captureMessage('third')
    expect(
      (await flush()).map(({ event, state, crumbs, attachments }) => [
        event.message,
        state,
        crumbs,
        attachments,
      ]),
    ).toEqual(['first', 'second [masked]', 'third'].map((message) => [message, undefined, [], {}]))
    const { state, crumbs } = await capture()
    expect([state.open, crumbs.length]).toEqual(['inside', 3])
  })

  test("nor does a frame that it made of a captured message's lines keep one", async () => {
    for (const rule of [mask, secret]) {
      const { flush } = setup(TOKEN, { rule, init: { attachStacktrace: true } })
      sdk.captureMessage(`Failed\n\n\nToken ${TOKEN} was refused by https://api.example.com/me`)
      const [{ event }] = await flush()
      const stacks = (event.exception ?? event.threads).values.map(({ stacktrace }) => stacktrace)
      expect(JSON.stringify(stacks).includes(TOKEN)).toBe(rule === mask)
    }
  })

  test('a line of changes that the server would blank stands apart from the others', async () => {
    const { setOpen, capture } = setup(null, { sink: { changes: 1 } })
    setOpen({ author: 1, page: 1 })
    setOpen({ author: 2, page: 2 })
    const { message, data } = (await capture()).crumbs.at(-1)
    expect([message, data['redux.changes']]).toEqual(['open.page: 1 → 2', ['open.author: 1 → 2']])
  })

  test('an address that is scrubbed is left out, and not replaced by a marker', async () => {
    const { items, capture } = setup(null, { init: { release: 'shop' }, sink: { scrub } })
    sdk.setUser({ id: 1, ip_address: '203.0.113.7' })
    sdk.startSession()
    const { event } = await capture()
    sdk.setUser({ ip_address: '{{auto}}' })
    const { attrs } = (await items()).find(({ type }) => type === 'session').json
    expect([event.user, 'ip_address' in attrs]).toEqual([{ id: 1 }, false])
    expect((await capture()).event.user).toEqual({ ip_address: '{{auto}}' })
  })

  test("a named store's context has the type of a state, and tags are as the server takes them", async () => {
    const { capture } = setup(null, {
      sink: { name: 'cart', tags: () => ({ 'cart/step': 'a\nb' }) },
    })
    const { contexts, tags } = (await capture()).event
    expect([contexts.state_cart.type, tags]).toEqual(['state', { cart_step: 'a b' }])
  })
})

describe.each(since(10, SDKS))('logs and metrics of Sentry $SDK_VERSION', (sdk) => {
  async function receive(send, options) {
    resetSentry()
    const { items } = startSentry({ enableLogs: true }, sdk)
    if (options)
      createVault(TOKEN, { rule: options.rule, sinks: sentrySink({ sdk, scrub: options.scrub }) })
    send()
    return items()
  }
  const attributeOf = (items) =>
    items.find(({ type }) => type === 'log').json.items[0].attributes.order

  const posts = Array.from({ length: 30 }, () => ({ TOKEN, cookie: 'private' }))
  for (const post of posts) post.related = posts
  test.each([
    ['a cycle', { posts }],
    ['a BigInt', { TOKEN, total: 1n }],
    [
      'a getter that throws',
      Object.defineProperty({ TOKEN }, 'lazy', { get: throwing(), enumerable: true }),
    ],
    ['an error', Object.assign(new Error(TOKEN), { code: 7 })],
  ])('of an attribute with %s, no more leaves than with no sink', async (_name, order) => {
    const log = () => sdk.logger.info('x', { order })
    expect(attributeOf(await receive(log, {}))).toEqual(attributeOf(await receive(log)))
  })

  test("a scope's attributes lose their secrets, and are scrubbed", async () => {
    const send = () =>
      sdk.withScope((scope) => {
        scope.setAttributes({ TOKEN, EMAIL })
        sdk.logger.info('x')
        sdk.metrics.count('opened')
      })
    const [control, items] = [await receive(send, { rule: mask }), await receive(send, { scrub })]
    for (const text of [TOKEN, EMAIL]) {
      expect(typesHolding(control, text)).toEqual(['log', 'trace_metric'])
      expect(typesHolding(items, text)).toEqual([])
    }
  })
})

test('a huge value in a breadcrumb is not read until the SDK has cut it', async () => {
  const { capture } = startSentry()
  createVault(TOKEN, { sinks: sentrySink() })
  const read = vi.fn(() => TOKEN)
  const rows = Array.from({ length: 100_000 }, () =>
    Object.defineProperty({}, 'key', { get: read, enumerable: true }),
  )
  const bytes = new Uint8Array(1e6).fill(Buffer.from(TOKEN)[0])
  sentry11.addBreadcrumb({ data: { rows, bytes } })
  expect([
    read.mock.calls.length,
    sentry11.getIsolationScope().getLastBreadcrumb().data.bytes === bytes,
  ]).toEqual([0, true])
  expect(findLeaks((await capture()).text, TOKEN)).toEqual([])
})

test('what beforeBreadcrumb logs leaves no breadcrumb', async () => {
  const debug = vi.spyOn(console, 'debug').mockImplementation(() => {})
  const beforeBreadcrumb = (crumb) => (console.debug('seen'), crumb)
  const { capture } = startSentry({ beforeBreadcrumb, defaultIntegrations: undefined })
  createVault(null, { sinks: sentrySink() }).setOpen(1)
  console.debug('logged')
  const categories = (await capture()).event.breadcrumbs.map(({ category }) => category)
  expect(categories).toEqual(['redux.action', 'redux.action', 'console'])
  expect(debug.mock.calls.slice(0, 2)).toEqual([['seen'], ['seen']])
})
