// Every byte that a real browser sends to a loopback server.
import { afterAll, expect, test } from 'vitest'
import { findLeaks } from 'redux-sieve/testing'
import { launchBrowser } from '../../../scripts/browser'
import { openEnvelope, typesHolding } from '../../support/envelopes'
import { startServer } from '../../support/server'
import { namesOf } from '../../support/tier'
import { TOKEN } from '../../support/vault'
import { bundlePage } from './bundlePage'

const browser = await launchBrowser()
afterAll(() => browser.close())

async function visit(sdk, isSecret, play) {
  const script = await bundlePage('browser.page.ts', sdk)
  const server = await startServer(({ url }) =>
    url === '/page.js'
      ? { type: 'text/javascript; charset=utf-8', body: script }
      : { type: 'text/html', body: '<script src="/page.js"></script><body>Shop</body>' },
  )
  const items = () =>
    server.requests
      .filter(({ method }) => method === 'POST')
      .flatMap(({ body }) => openEnvelope(body))
  const page = await browser.newPage()
  const errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  try {
    await page.goto(`${server.url}/inbox/${TOKEN}`)
    await page.evaluate((isSecret) => globalThis.start(isSecret), isSecret)
    await play(page, items)
    expect(errors).toEqual([])
    return items()
  } finally {
    await page.close()
    server.close()
  }
}

const COMMON = [
  'attachment',
  'event',
  'feedback',
  'header',
  'replay_event',
  'replay_recording',
  'session',
]

const KINDS = {
  '@sentry/browser': [...COMMON, 'log', 'span', 'trace_metric'],
  sentry10: [...COMMON, 'log', 'trace_metric', 'transaction'],
  sentry9: [...COMMON, 'log', 'transaction'],
  sentry8: [...COMMON, 'transaction'],
}

test.each(namesOf('@sentry/browser'))(
  'with %s, a token is in every kind of item under mask, and in none under secret',
  { timeout: 120_000 },
  async (sdk) => {
    const receive = (isSecret) =>
      visit(sdk, isSecret, async (page, items) => {
        await page.evaluate('act()')
        const arrived = async () => {
          await page.evaluate('flush()')
          return typesHolding(items(), isSecret ? '[masked]' : TOKEN)
        }
        await expect.poll(arrived).toEqual(KINDS[sdk].sort())
      })
    const [control, items] = await Promise.all([receive(false), receive(true)])

    expect(findLeaks(control, TOKEN)).not.toEqual([])
    expect(findLeaks(items, TOKEN)).toEqual([])
    const recordings = items.filter(({ type }) => type === 'replay_recording')
    expect(recordings.some(({ isDeflated }) => isDeflated)).toBe(true)
    const events = recordings.flatMap(({ json }) => json)
    expect(events.find(({ type }) => type === 4).data.href).toMatch(/\/inbox\/\[masked]$/)
    expect(JSON.stringify(events)).toMatch(
      /"tagName":"a","attributes":{"href":"[^"]*\/files\/\[masked]"/,
    )
  },
)

test('what is sent as the page closes still arrives, without the token', async () => {
  const items = await visit('@sentry/browser', true, async (page, items) => {
    await page.evaluate('logAndLeave()')
    await expect.poll(() => typesHolding(items(), 'with [masked]')).toEqual(['event', 'log'])
    // Chromium may never close a page that is in the middle of a navigation.
    await page.waitForURL('**/next')
  })
  expect(findLeaks(items, TOKEN)).toEqual([])
})
