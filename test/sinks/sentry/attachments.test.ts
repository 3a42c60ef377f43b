// An error never depends on its attachment. These use the SDK's own transports and a loopback server.
import { fileURLToPath } from 'node:url'
import { deflateSync } from 'node:zlib'
import * as Sentry from '@sentry/browser'
import { build } from 'esbuild'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { scrub } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { launchBrowser } from '../../../scripts/browser'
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

async function setup(init = () => ({}), { respond, sink } = {}) {
  server = await startServer(respond)
  Sentry.init({ dsn: dsnOf(1), defaultIntegrations: false, sendClientReports: false, ...init() })
  const vault = createVault(TOKEN, { sinks: sentrySink(sink) })
  vault.setOpen(ROWS)
  return vault
}

test('a small attachment goes with its error, and a large one after it', async () => {
  const { setOpen } = await setup()
  const id = Sentry.captureMessage('large')
  expect(await Sentry.flush(10_000)).toBe(true)
  setOpen(1)
  Sentry.captureMessage('small')
  await Sentry.flush(10_000)
  expect(received()).toEqual(
    ['event', 'attachment', 'event,attachment'].map((types) => `/api/1/envelope/ ${types}`),
  )
  const [header, file] = openEnvelope(server.requests[1].body)
  expect([header.json.event_id, file.header.filename]).toEqual([id, 'redux_state.json'])
  expect(JSON.parse(file.text).open).toEqual(ROWS)
  expect(server.requests[1].url).toContain('sentry_key=key')
})

test('an SDK that hands its envelopes to another process keeps the attachment with its error', async () => {
  await setup(() => ({ _metadata: { sdk: { name: 'sentry.javascript.electron' } } }))
  Sentry.captureMessage('large')
  await Sentry.flush(10_000)
  expect(received()).toEqual(['/api/1/envelope/ event,attachment'])
})

test('a listener that strips attachments from envelopes strips a large one too', async () => {
  await setup()
  Sentry.getClient().on('beforeEnvelope', (envelope) => {
    envelope[1] = envelope[1].filter(([{ type }]) => type !== 'attachment')
  })
  Sentry.captureMessage('large')
  await Sentry.flush(10_000)
  expect(received()).toEqual(['/api/1/envelope/ event'])
})

test('a small attachment goes, however many large ones are waiting', async () => {
  const { setOpen } = await setup()
  for (const text of 'abcd') Sentry.captureMessage(text)
  setOpen(1)
  Sentry.captureMessage('small')
  await Sentry.flush(10_000)
  expect(server.requests.map(typesOf).sort()).toEqual([
    ...Array(3).fill('attachment'),
    ...Array(4).fill('event'),
    'event,attachment',
  ])
})

test("a tunnel's size limit costs the attachment alone", async () => {
  const accepted = []
  const respond = (request) =>
    request.body.length > 100_000 ? { status: 413 } : void accepted.push(typesOf(request))
  await setup(() => ({ tunnel: `${server.url}/tunnel` }), { respond })
  Sentry.captureMessage('large')
  await Sentry.flush(10_000)
  expect([accepted, received()]).toEqual([['event'], ['/tunnel event', '/tunnel attachment']])
  expect(openEnvelope(server.requests[1].body)[0].json.dsn).toBe(dsnOf(1))
})

test('an error that is refused, or held back by a rate limit, is followed by no attachment', async () => {
  await setup(undefined, { respond: () => ({ status: 429 }) })
  for (const text of ['refused', 'held back']) {
    Sentry.captureMessage(text)
    await Sentry.flush(10_000)
  }
  expect(received()).toEqual(['/api/1/envelope/ event'])
})

test('a burst loses no more errors than with no sink, and makes only a few attachments', async () => {
  async function burst(sink) {
    resetSentry()
    await setup(undefined, { sink })
    for (let n = 0; n < 200; n++) Sentry.captureMessage(`error ${n}`)
    await Sentry.flush(30_000)
    server.close()
    return ['event', 'attachment'].map(
      (type) => server.requests.filter((one) => typesOf(one) === type).length,
    )
  }
  const [errors] = await burst({ attachment: false, context: false })
  expect(await burst()).toEqual([errors, 3])
})

test("an attachment on its way takes neither a later error's place nor its keepalive", async () => {
  server = await startServer()
  const requests = []
  const fetch = (_url, request) => {
    const isFile = typesOf(request) === 'attachment'
    requests.push([typesOf(request), request.keepalive])
    return isFile ? new Promise(() => {}) : Promise.resolve(new Response())
  }
  const transport = (options) => Sentry.makeFetchTransport({ ...options, bufferSize: 1 }, fetch)
  Sentry.init({ dsn: dsnOf(1), defaultIntegrations: false, sendClientReports: false, transport })
  createVault(TOKEN, { sinks: sentrySink() }).setOpen(ROWS)
  for (const text of ['first', 'second']) {
    Sentry.captureMessage(text)
    expect(await Sentry.flush(100)).toBe(false)
  }
  expect(requests).toEqual([
    ['event', true],
    ['attachment', false],
    ['event', true],
  ])
})

test('a routed error keeps its DSN under scrub, and its attachment goes to the same project', async () => {
  await setup(() => ({ transport: Sentry.makeMultiplexedTransport(Sentry.makeFetchTransport) }), {
    sink: { scrub },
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
    '/api/1/envelope/ event',
    '/api/1/envelope/ attachment',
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

test('in a browser, an error with a large state outlives a navigation over a slow link', async () => {
  const contents = `
    import * as Sentry from '@sentry/browser'
    import { sentrySink } from 'redux-sieve/sentry'
    import { createVault } from '../../support/vault'
    globalThis.failAndLeave = (rows) => {
      Sentry.init({ dsn: location.origin.replace('//', '//key@') + '/1' })
      createVault(null, { sinks: sentrySink() }).setOpen(rows)
      Sentry.captureException(new Error('Leaving'))
      location.assign('/next')
    }`
  const resolveDir = fileURLToPath(new URL('.', import.meta.url))
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    write: false,
    logLevel: 'error',
  })
  server = await startServer(({ url }) =>
    url === '/page.js'
      ? { type: 'text/javascript; charset=utf-8', body: outputFiles[0].text }
      : { type: 'text/html', body: url === '/' ? '<script src="/page.js"></script>' : '' },
  )
  const browser = await launchBrowser()
  try {
    const page = await browser.newPage()
    await page.goto(server.url)
    const network = await page.context().newCDPSession(page)
    await network.send('Network.emulateNetworkConditions', {
      offline: false,
      latency: 20,
      downloadThroughput: -1,
      uploadThroughput: 250_000,
    })
    await page.evaluate((rows) => globalThis.failAndLeave(rows), ROWS)
    const posted = () => server.requests.filter(({ method }) => method === 'POST').map(typesOf)
    await expect.poll(posted).toContain('event')
  } finally {
    await browser.close()
  }
})
