import { fileURLToPath } from 'node:url'
import { gunzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { afterAll, afterEach, describe, expect, test } from 'vitest'
import { launchBrowser } from '../../../scripts/browser'
import { EMAIL } from '../../support/app'
import { startServer } from '../../support/server'
import { LINK, TOKEN } from '../../sinks/analytics/session'

const { outputFiles } = await build({
  entryPoints: [fileURLToPath(new URL('vendors.page.ts', import.meta.url))],
  bundle: true,
  write: false,
  logLevel: 'error',
})
const server = await startServer(({ url, method }) => {
  if (url.startsWith('/posthog/flags/')) return { body: '{"featureFlags":{"beta":true}}' }
  if (method === 'POST') return { body: '{"code":200}' }
  return url === '/page.js'
    ? { type: 'text/javascript; charset=utf-8', body: outputFiles[0].text }
    : { type: 'text/html', body: '<script src="/page.js"></script>' }
})
const browser = await launchBrowser()
afterAll(() => Promise.all([browser.close(), server.close()]))

const posted = (path = '/') =>
  server.requests
    .filter(({ method, url }) => method === 'POST' && url.startsWith(path))
    .map(({ body }) => String(body[0] === 0x1f ? gunzipSync(body) : body))
    // PostHog's beacon is in base64.
    .map((text) => (text.startsWith('ey') ? String(Buffer.from(text, 'base64')) : text))

const sentEvent = () => posted().find((body) => body.includes('Box Set'))

async function arrival() {
  await expect.poll(sentEvent).toBeDefined()
  return sentEvent()
}

const PROPERTIES_OF = {
  segment: (body) => body.properties,
  posthog: (body) => posthogEvent(body).properties,
  amplitude: (body) => body.events[0].event_properties,
}
const posthogEvent = (body) => [body.batch ?? body].flat()[0]
const VENDORS = Object.keys(PROPERTIES_OF)
const NEVER = 600_000

const elsewhere = []
const closePages = () => Promise.all(browser.contexts().map((context) => context.close()))
afterEach(async () => {
  await closePages()
  expect(elsewhere.splice(0)).toEqual([])
})

/** Starts the app in a new profile. `app(method, argument)` calls into vendors.page.ts. */
async function open(options, { path = '', prepare = () => {} } = {}) {
  await closePages()
  const page = await browser.newPage()
  page.on('request', (request) => {
    if (!request.url().startsWith(server.url)) elsewhere.push(request.url())
  })
  const app = (...call) =>
    page.evaluate(([method, argument]) => globalThis.app[method](argument), call)
  await prepare(page)
  await page.goto(server.url + path)
  await app('start', options)
  server.requests.length = 0
  return { page, app }
}

test.each([
  ['segment', 32_000],
  ['posthog', 64_000],
  ['amplitude', 4000],
])(
  "%s's SDK sends the planted secret only without the sanitizer, within its limits",
  async (vendor, maxBytes) => {
    async function receive(transformer) {
      const { app } = await open({ vendor, transformer })
      await app('set', 'é'.repeat(200_000))
      return arrival()
    }
    expect(await receive('unsanitized')).toContain(EMAIL)
    const text = await receive('sanitized')
    expect(text).not.toContain(EMAIL)
    expect(PROPERTIES_OF[vendor](JSON.parse(text))).toMatchObject({
      plan: 'free',
      email: '[masked]',
      value: expect.stringMatching(/^é{1024}/),
    })
    expect(Buffer.byteLength(text)).toBeLessThan(maxBytes)
  },
)

describe('a debounced event', () => {
  async function hold(options, value = 1) {
    const opened = await open({ debounceMs: NEVER, ...options })
    await opened.app('set', value)
    expect(sentEvent()).toBeUndefined()
    return opened
  }

  // The next page starts no SDK, so nothing can come from storage.
  test.each([
    ['posthog', false],
    ['posthog', true],
    ['amplitude', false],
    ['amplitude', true],
  ])(
    'reaches %s when the page is left (without beforeunload: %s)',
    async (vendor, withoutBeforeUnload) => {
      const { page } = await hold({ vendor, withoutBeforeUnload })
      await page.goto(`${server.url}/next`)
      expect(await arrival()).toContain('[masked]')
    },
  )

  test('reaches segment while the next page is being fetched', async () => {
    const { page } = await hold({ vendor: 'segment' })
    // Segment's SDK sends from a timer, so the old page must live that long, however slow the machine.
    const arrived = arrival()
    await page.route('**/next', (route) => arrived.finally(() => route.continue()))
    const [text] = await Promise.all([arrived, page.goto(`${server.url}/next`)])
    expect(text).toContain('[masked]')
  })

  test('that Amplitude has to compress arrives once the next page starts its SDK', async () => {
    const large = Array(20).fill('x'.repeat(1000))
    const { page, app } = await hold({ vendor: 'amplitude', withoutBeforeUnload: true }, large)
    await page.goto(`${server.url}/next`)
    await app('start', { vendor: 'amplitude' })
    expect(PROPERTIES_OF.amplitude(JSON.parse(await arrival())).value).toEqual(large)
  })

  test.each(VENDORS)('reaches %s when the tab is hidden', async (vendor) => {
    const { page } = await hold({ vendor })
    // A headless tab is always visible.
    await page.evaluate(() => {
      const { document } = globalThis
      Object.defineProperty(document, 'visibilityState', { value: 'hidden' })
      document.dispatchEvent(new Event('visibilitychange', { bubbles: true }))
    })
    expect(await arrival()).toContain('[masked]')
  })

  test.each(['segment', 'amplitude'])('has reached %s when flushSinks resolves', async (vendor) => {
    const { app } = await hold({ vendor })
    expect(await app('flush')).toEqual([])
    expect(sentEvent()).toContain('[masked]')
  })

  test.each(VENDORS)('reaches %s without a token that became known meanwhile', async (vendor) => {
    async function receive(transformer) {
      const { app } = await hold({ vendor, transformer }, LINK)
      await app('signIn', TOKEN)
      await app('flush')
      return arrival()
    }
    expect(await receive('mask')).toContain(TOKEN)
    const text = await receive('secret')
    expect(posted().join()).not.toContain(TOKEN)
    expect(PROPERTIES_OF[vendor](JSON.parse(text)).value).toBe(LINK.replace(TOKEN, '[masked]'))
  })
})

test("flushSinks gives up, and says so, while Segment's settings are blocked", async () => {
  const prepare = (page) => page.route('**/blocked/**', (route) => route.abort('blockedbyclient'))
  const { app } = await open({ vendor: 'segment, blocked' }, { prepare })
  await app('set', 1)
  expect(await app('flush')).toEqual(['[redux-sieve] analytics: no answer in 5000 ms'])
  expect(posted()).toEqual([])
})

test("redactSecrets in PostHog's last hook cleans what the SDK adds to events, and no more", async () => {
  async function receive(vendor) {
    const { page, app } = await open(
      { vendor, transformer: 'secret' },
      { path: `/reset?t=${TOKEN}` },
    )
    await page.waitForFunction(() => globalThis.app.hasFlag())
    await app('signIn', TOKEN)
    await app('set', { list: [1, 'two', null] })
    return posthogEvent(JSON.parse(await arrival()))
  }
  const control = await receive('posthog')
  expect(control.properties.$current_url).toContain(TOKEN)

  const event = await receive('posthog with a last hook')
  // Requests for feature flags pass no hook. The recipe that cleans them is tested in test/trackers.
  expect(posted('/posthog/e/').join()).toContain('Box Set')
  expect(posted('/posthog/e/').join()).not.toContain(TOKEN)
  expect(Object.keys(event)).toEqual(Object.keys(control))
  expect(Object.keys(event.properties).sort()).toEqual(Object.keys(control.properties).sort())
  expect(event).toMatchObject({
    event: 'Box Set',
    uuid: expect.stringMatching(/^[\da-f-]{36}$/),
    properties: {
      $current_url: `${server.url}/reset?t=[masked]`,
      token: 'key',
      distinct_id: expect.stringMatching(/^[\da-f-]{36}$/),
      value: { list: [1, 'two', null] },
    },
  })
  expect(Date.parse(event.timestamp)).not.toBeNaN()
})
