// The sink loses no error that the SDK alone would deliver. These use the SDK's own transports and a loopback server.
import { deflateSync } from 'node:zlib'
import * as Sentry from '@sentry/browser'
import * as NodeSentry from '@sentry/node'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { scrub } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { openEnvelope } from '../../support/envelopes'
import { resetSentry, startSentry } from '../../support/sentry'
import { startServer } from '../../support/server'
import { createVault, TOKEN } from '../../support/vault'

const ROWS = Array.from({ length: 10_000 }, (_, id) => ({ id, name: `row é ${id}` }))
let server
beforeEach(resetSentry)
afterEach(() => [server?.close(), vi.unstubAllGlobals()])

const dsnOf = (project) => `${server.url.replace('//', '//key@')}/${project}`
const typesOf = ({ body }) =>
  openEnvelope(body)
    .slice(1)
    .map(({ type }) => type)
    .join()
const received = () =>
  server.requests.map((request) => `${request.url.split('?')[0]} ${typesOf(request)}`)

/** With `sink: null`, the same app has no sink. */
async function setup(init = () => ({}), { respond, sink, sdk = Sentry } = {}) {
  resetSentry()
  server?.close()
  server = await startServer(respond)
  sdk.init({ dsn: dsnOf(1), defaultIntegrations: false, sendClientReports: false, ...init() })
  const vault = createVault(TOKEN, { sinks: sink === null ? [] : sentrySink({ sdk, ...sink }) })
  vault.setOpen(ROWS)
  return vault
}
const eventOf = ({ body }) => openEnvelope(body)[1].json

test('an attachment of any size goes once, in the envelope of its error', async () => {
  const { setOpen } = await setup()
  Sentry.captureMessage('large')
  expect(await Sentry.flush(10_000)).toBe(true)
  setOpen(1)
  Sentry.captureMessage('small')
  await Sentry.flush(10_000)
  expect(received()).toEqual(Array(2).fill('/api/1/envelope/ event,attachment'))
  const [, , file] = openEnvelope(server.requests[0].body)
  expect([file.header.filename, JSON.parse(file.text).open]).toEqual(['redux_state.json', ROWS])
})

test('a listener that strips attachments from envelopes strips ours too', async () => {
  await setup()
  Sentry.getClient().on('beforeEnvelope', (envelope) => {
    envelope[1] = envelope[1].filter(([{ type }]) => type !== 'attachment')
  })
  Sentry.captureMessage('large')
  await Sentry.flush(10_000)
  expect(received()).toEqual(['/api/1/envelope/ event'])
})

test('a small attachment goes, however many large ones are under way', async () => {
  const { setOpen } = await setup()
  for (const text of 'abcd') Sentry.captureMessage(text)
  setOpen(1)
  Sentry.captureMessage('small')
  await Sentry.flush(10_000)
  const bare = server.requests.filter((request) => typesOf(request) === 'event')
  expect([server.requests.length, bare.map((one) => eventOf(one).message)]).toEqual([5, ['d']])
})

describe.each([
  ['the browser', Sentry],
  ['Node', NodeSentry],
])('in %s', (_name, sdk) => {
  test.each([413, 400, 500, 'drop'])(
    "a tunnel's size limit that ends in %s costs the attachment alone",
    async (status) => {
      for (const sink of [null, {}]) {
        const accepted = []
        function respond(request) {
          if (openEnvelope(request.body).some(({ text }) => text.length > 100_000))
            return { status }
          accepted.push(request)
        }
        await setup(() => ({ tunnel: `${server.url}/tunnel` }), { respond, sink, sdk })
        const answers = []
        sdk.getClient().on('afterSendEvent', (_event, answer) => answers.push(answer.statusCode))
        const id = sdk.captureMessage(`with ${TOKEN}`)
        expect(await sdk.flush(10_000)).toBe(true)
        const { event_id, message, contexts } = eventOf(accepted[0])
        expect([accepted.length, event_id, server.requests.length]).toEqual([1, id, sink ? 2 : 1])
        if (sink) expect([message, contexts.state.state.type]).toEqual(['with [masked]', 'redux'])
        await expect.poll(() => answers).toEqual([200])
      }
    },
  )
})

test("the app's own attachment stays with an error that is sent again", async () => {
  await setup(undefined, { respond: ({ body }) => body.length > 100_000 && { status: 413 } })
  Sentry.captureException(new Error(), { attachments: [{ filename: 'own.txt', data: 'text' }] })
  await Sentry.flush(10_000)
  expect(openEnvelope(server.requests[1].body).map(({ header }) => header.filename)).toEqual([
    undefined,
    undefined,
    'own.txt',
  ])
})

test('a limit that the trail alone is past costs its oldest payloads', async () => {
  const respond = ({ body }) => body.length > 50_000 && { status: 413 }
  const { send } = await setup(undefined, { respond, sink: { attachment: false } })
  for (let n = 0; n < 100; n++) send(`kept/${n}`, 'x'.repeat(500))
  Sentry.captureMessage('large')
  await Sentry.flush(10_000)
  const { breadcrumbs } = eventOf(server.requests[1])
  expect(server.requests[1].body.length).toBeLessThan(50_000)
  expect([breadcrumbs[0].data, breadcrumbs[99].data]).toEqual([
    { type: 'kept/0', payload: '...[cut]' },
    { type: 'kept/99', payload: 'x'.repeat(500) },
  ])
})

test.each([50_000, 8000])(
  'a limit of %i bytes loses no error that the SDK alone delivers',
  async (limit) => {
    for (const sink of [null, {}]) {
      const respond = ({ body }) => body.length > limit && { status: 413 }
      const { send } = await setup(undefined, { respond, sink })
      for (let n = 0; n < 100; n++) send(`kept/${n}`, 'x'.repeat(500))
      const id = Sentry.captureMessage('large')
      await Sentry.flush(10_000)
      const accepted = server.requests.filter((request) => !respond(request))
      expect(accepted.map((request) => eventOf(request).event_id)).toEqual([id])
    }
  },
)

test.each([
  ['a rate limit', 429, ROWS, 1],
  ['a failure of a small error', 500, 1, 2],
  ['a limit that nothing passes', 413, ROWS, 6],
])(
  'under %s, two errors make no more requests than they must',
  async (_name, status, open, requests) => {
    const { setOpen } = await setup(undefined, { respond: () => ({ status }) })
    setOpen(open)
    for (const text of ['first', 'second']) {
      Sentry.captureMessage(text)
      await Sentry.flush(10_000)
    }
    expect(server.requests).toHaveLength(requests)
  },
)

test('a burst loses no more errors than with no sink, and makes only a few attachments', async () => {
  async function burst(sink) {
    await setup(undefined, { sink })
    for (let n = 0; n < 200; n++) Sentry.captureMessage(`error ${n}`)
    await Sentry.flush(30_000)
    const ids = new Set(server.requests.map((request) => eventOf(request).event_id))
    return [ids.size, server.requests.filter((one) => typesOf(one) !== 'event').length]
  }
  const [errors] = await burst(null)
  expect(await burst()).toEqual([errors, 3])
})

test('a routed error keeps its DSN under scrub, and is sent again to the same project', async () => {
  await setup(() => ({ transport: Sentry.makeMultiplexedTransport(Sentry.makeFetchTransport) }), {
    sink: { scrub },
    respond: ({ url, body }) =>
      url.startsWith('/api/2') && body.length > 100_000 && { status: 413 },
  })
  const extra = {
    [Sentry.MULTIPLEXED_TRANSPORT_EXTRA_KEY]: [{ dsn: dsnOf(2), release: 'cart@1.0.0' }],
  }
  Sentry.captureMessage('routed', { extra })
  await Sentry.flush(10_000)
  Sentry.captureMessage('not routed')
  await Sentry.flush(10_000)
  expect(received()).toEqual([
    '/api/2/envelope/ event,attachment',
    '/api/2/envelope/ event',
    '/api/1/envelope/ event,attachment',
  ])
})

test('without the streams of the platform, a compressed recording is not sent, and the way out is named', async () => {
  const [{ items }, onError] = [startSentry(), vi.fn()]
  vi.stubGlobal('DecompressionStream', undefined)
  createVault(TOKEN, { sinks: sentrySink(), onError })
  const payload = Buffer.concat([Buffer.from('{}\n'), deflateSync(JSON.stringify([TOKEN]))])
  await Sentry.getClient()
    .getTransport()
    .send([{}, [[{ type: 'replay_recording', length: payload.length }, payload]]])
  expect(await items()).toEqual([])
  expect(String(onError.mock.lastCall[0])).toContain('useCompression: false')
})
