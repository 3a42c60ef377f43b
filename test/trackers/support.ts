import { expect, onTestFinished } from 'vitest'
import { bundleTracker, postedTo, serve } from './site'
import { VENDORS } from './vendors'

/** Opens a server's page. The test fails if the page calls any other server. */
export async function openPage(browser, server, path = '') {
  const page = await browser.newPage()
  const elsewhere = []
  page.on('request', (request) => {
    if (!request.url().startsWith(server.url)) elsewhere.push(request.url())
  })
  onTestFinished(async () => {
    await page.close().finally(server.close)
    expect(elsewhere).toEqual([])
  })
  await page.goto(server.url + path)
  return page
}

/** Opens a page that runs a tracker's recipe against a server of its own. */
export async function open(browser, name, edits = [], { path, posthogConfig } = {}) {
  const { mustLeave } = VENDORS[name]
  const server = await serve(await bundleTracker(name, edits), posthogConfig)
  const page = await openPage(browser, server, path)
  await page.waitForFunction(() => !globalThis.isReady || globalThis.isReady())
  const sent = () => postedTo(server, name)

  /** Runs some statements in the page, and gives all that was posted once so many errors have arrived. */
  async function play(statements, count = 1) {
    await page.evaluate(
      `(async () => { ${statements}; await new Promise((go) => setTimeout(go)) })()`,
    )
    if (mustLeave) await page.goto(`${server.url}/gone`)
    await expect.poll(() => sent().errors.length).toBe(count)
    return sent()
  }
  return { page, play, sent }
}

/** Each key and each leaf of some JSON, with its path. */
export const partsOf = (value, path = '') =>
  typeof value === 'object' && value !== null
    ? Object.entries(value).flatMap(([key, member]) =>
        Array.isArray(value)
          ? partsOf(member, path)
          : [{ path, text: key, isKey: true }, ...partsOf(member, `${path}.${key}`)],
      )
    : [{ path, text: String(value) }]
