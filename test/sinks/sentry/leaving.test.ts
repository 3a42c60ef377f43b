// In Chromium on a slow link, the sink loses no error that the same app delivers without it.
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../../scripts/browser'
import { openEnvelope } from '../../support/envelopes'
import { startServer } from '../../support/server'
import { namesOf } from '../../support/tier'
import { bundlePage } from './bundlePage'

const browser = await launchBrowser()
afterAll(() => browser.close())

const SLOW = { offline: false, latency: 20, downloadThroughput: -1, uploadThroughput: 90_000 }
const LEAVE = "location.assign('/next')"

/** Runs code that leaves the page. Chromium may never close a page that is in the middle of a navigation. */
async function untilLoaded(page, code) {
  const [result] = await Promise.all([page.evaluate(code), page.waitForEvent('load')])
  return result
}

// The compat tier takes the oldest version.
describe.each(namesOf('@sentry/browser').slice(0, 1))('with %s', async (sdk) => {
  const script = await bundlePage('leaving.page.ts', sdk)

  async function open(app) {
    const server = await startServer(({ url }) =>
      url === '/page.js'
        ? { type: 'text/javascript; charset=utf-8', body: script }
        : { type: 'text/html', body: url === '/' ? '<script src="/page.js"></script>' : '' },
    )
    const context = await browser.newContext()
    onTestFinished(() => context.close().finally(server.close))
    const page = await context.newPage()
    await page.goto(server.url)
    const network = await context.newCDPSession(page)
    const setLink = (more) => network.send('Network.emulateNetworkConditions', { ...SLOW, ...more })
    await setLink()
    await page.evaluate(`start(${JSON.stringify(app)})`)
    const reports = () =>
      server.requests
        .filter(({ method }) => method === 'POST')
        .map(({ body }) => openEnvelope(body))
        .filter(([, item]) => item.type === 'event')
        .map(([, { json }, file]) => ({ event: json, file }))
    const ids = () => [...new Set(reports().map(({ event }) => event.event_id))].sort()
    return { page, setLink, reports, ids }
  }

  const STATE = { rows: 30_000 }
  const TRAIL = { payloads: 100 }
  const after = (leave) => (page, count) =>
    untilLoaded(page, `setTimeout(() => ${leave}, 50); fail(${count})`)
  async function closeTab(page, count) {
    const ids = await page.evaluate(`fail(${count})`)
    await page.close({ runBeforeUnload: true })
    return ids
  }

  test.each([
    ['a navigation, with a large state', STATE, 1, after(LEAVE)],
    ['a reload', STATE, 1, after('location.reload()')],
    ['closing the tab', STATE, 1, closeTab],
    ['three errors at once', STATE, 3, after(LEAVE)],
    ['a full trail', TRAIL, 1, after(LEAVE)],
    ['eight errors with both', { ...STATE, ...TRAIL }, 8, after(LEAVE)],
    ['three errors of which the first fits', { payloads: 60 }, 3, after(LEAVE)],
    ['three errors with a small state', { rows: 380 }, 3, after(LEAVE)],
    ['six errors with a small state', { rows: 380 }, 6, after('location.reload()')],
    ['eight errors with a large state', STATE, 8, after(LEAVE)],
    ['the offline transport', { ...STATE, isOffline: true }, 1, after(LEAVE)],
  ])('%s costs no error', async (_name, app, count, failAndLeave) => {
    for (const hasSink of [false, true]) {
      const { page, ids } = await open({ ...app, hasSink })
      const captured = await failAndLeave(page, count)
      await expect.poll(ids).toEqual(captured.sort())
    }
  })

  test('an error that comes while the page is left arrives too', async () => {
    const { page, ids } = await open({ ...STATE, hasSink: true })
    await untilLoaded(page, `addEventListener('pagehide', () => fail(2)); ${LEAVE}`)
    await expect.poll(ids).toHaveLength(2)
  })

  test('what is sent again has the state, all actions and the newest payloads', async () => {
    const { page, reports } = await open({ ...STATE, ...TRAIL, hasSink: true })
    await after(LEAVE)(page, 1)
    await expect.poll(reports).toHaveLength(1)
    const [{ event, file }] = reports()
    const payloads = event.breadcrumbs.map(({ data }) => data.payload)
    expect([file, payloads.length, payloads[0], payloads.at(-1).length]).toEqual([
      undefined,
      100,
      '...[cut]',
      500,
    ])
    expect(event.contexts.state.state.value.open[0]).toEqual({ id: 0, name: 'row é 0' })
  })

  test('a small error is sent once, with its attachment', async () => {
    const { page, reports } = await open({ rows: 100, hasSink: true })
    await untilLoaded(page, `fail(1); ${LEAVE}`)
    await expect.poll(reports).toHaveLength(1)
    await page.evaluate("fetch('/later', { method: 'PUT', body: 'x'.repeat(50_000) })")
    expect(reports().map(({ file }) => file.header.filename)).toEqual(['redux_state.json'])
  })

  test('an error with keepalive is sent once, though the page is told that its request failed', async () => {
    const { page, reports } = await open({ rows: 900, hasSink: true })
    await after(LEAVE)(page, 1)
    await expect.poll(() => reports().some(({ file }) => file)).toBe(true)
    expect(reports()).toHaveLength(1)
  })

  test('the offline queue holds as many errors as without the sink', async () => {
    for (const hasSink of [false, true]) {
      const { page, setLink, ids } = await open({ rows: 900, isOffline: true, hasSink })
      await setLink({ offline: true })
      const captured = []
      for (let n = 0; n < 28; n++) captured.push(...(await page.evaluate('fail(1)')))
      await setLink({ uploadThroughput: -1 })
      await expect.poll(ids).toEqual(captured.sort())
    }
  })
})
