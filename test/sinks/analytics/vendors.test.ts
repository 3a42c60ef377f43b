import { fileURLToPath } from 'node:url'
import { gunzipSync } from 'node:zlib'
import { Analytics } from '@segment/analytics-node'
import { build } from 'esbuild'
import { afterAll, beforeEach, expect, test } from 'vitest'
import { segmentTrack } from 'redux-sieve/analytics'
import { launchBrowser } from '../../../scripts/browser'
import { EMAIL } from '../../support/app'
import { startServer } from '../../support/server'

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('vendors.page.ts', import.meta.url))],
  bundle: true,
  write: false,
  logLevel: 'error',
})
const server = await startServer(({ url, method }) => {
  if (method === 'POST') return { body: '{"code":200}' }
  return url === '/page.js'
    ? { type: 'text/javascript; charset=utf-8', body: outputFiles[0].text }
    : { type: 'text/html', body: '<script src="/page.js"></script>' }
})
const browser = await launchBrowser()
afterAll(() => Promise.all([browser.close(), server.close()]))
beforeEach(() => void (server.requests.length = 0))

const posted = () =>
  server.requests
    .filter(({ method }) => method === 'POST')
    .map(({ body }) => String(body[0] === 0x1f ? gunzipSync(body) : body))
    // PostHog's beacon is in base64.
    .map((text) => (text.startsWith('ey') ? String(Buffer.from(text, 'base64')) : text))

async function receive(options, then = async () => {}) {
  server.requests.length = 0
  const page = await browser.newPage()
  const elsewhere = []
  page.on(
    'request',
    (request) => request.url().startsWith(server.url) || elsewhere.push(request.url()),
  )
  await page.goto(server.url)
  await page.evaluate((options) => globalThis.play(options), options)
  await then(page)
  await expect.poll(() => posted().join(), { timeout: 20_000 }).toContain('Box Set')
  await page.close()
  expect(elsewhere).toEqual([])
  return posted().find((body) => body.includes('Box Set'))
}

test.each([
  ['segment', (body) => body.properties, 32_000],
  ['posthog', (body) => (body.batch?.[0] ?? body).properties, 64_000],
  ['amplitude', (body) => body.events[0].event_properties, 4000],
])(
  "%s's SDK sends the planted secret only without the sanitizer, within its limits",
  async (vendor, propertiesOf, maxBytes) => {
    expect(await receive({ vendor, sanitized: false })).toContain(EMAIL)
    const text = await receive({ vendor, sanitized: true })
    expect(text).not.toContain(EMAIL)
    expect(propertiesOf(JSON.parse(text))).toMatchObject({
      plan: 'free',
      email: '[masked]',
      value: expect.stringMatching(/^é{1024}/),
    })
    expect(Buffer.byteLength(text)).toBeLessThan(maxBytes)
  },
)

test('a debounced event is sent when the page is left', async () => {
  const text = await receive(
    { vendor: 'posthog', sanitized: true, debounceMs: 600_000 },
    async (page) => {
      expect(posted()).toEqual([])
      await page.goto(`${server.url}/next`)
    },
  )
  expect(text).toContain('[masked]')
})

test("Segment's Node client gets one object, with the identity", async () => {
  const client = new Analytics({ writeKey: 'key', host: server.url })
  segmentTrack(client, { anonymousId: 'a' })('Box Set', { value: 'x'.repeat(99_999) })
  await client.closeAndFlush()
  expect(JSON.parse(posted()[0]).batch).toMatchObject([
    { event: 'Box Set', anonymousId: 'a', properties: { value: expect.stringMatching(/\[cut]$/) } },
  ])
})
