// The recipe for changing identity in docs/analytics.md, with the real SDKs in Chromium.
import { resolve } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { afterAll, describe, expect, test } from 'vitest'
import { launchBrowser } from '../../../scripts/browser'
import { examplesOf } from '../../../scripts/examples'
import { startServer } from '../../support/server'
import { openPage } from '../../trackers/support'

const browser = await launchBrowser()
afterAll(() => browser.close())

const RECIPE = examplesOf('docs/analytics.md').get('identity.ts')

/** `start` stands in for the recipe's import of PostHog. `read` returns `[value, user]` for an event. */
const VENDORS = {
  posthog: {
    start: `import client from 'posthog-js/dist/module.no-external'
      client.init('key', { api_host: location.origin, opt_out_useragent_filter: true })`,
    identify: 'identify',
    read: ({ properties }) => [properties?.value, properties?.distinct_id],
  },
  segment: {
    start: `import { AnalyticsBrowser } from '@segment/analytics-next'
      const client = AnalyticsBrowser.load({ writeKey: 'key', cdnURL: location.origin, cdnSettings: {
        integrations: { 'Segment.io': { apiKey: 'key', apiHost: location.host, protocol: 'http' } },
        metrics: { sampleRate: 0, host: location.host } } })`,
    identify: 'identify',
    read: ({ properties, userId }) => [properties?.value, userId],
  },
  amplitude: {
    start: `import * as client from '@amplitude/analytics-browser'
      await client.init('key', { serverUrl: location.origin + '/amplitude', enableDiagnostics: false,
        remoteConfig: { fetchRemoteConfig: false } }).promise`,
    identify: 'setUserId',
    read: ({ event_properties, user_id }) => [event_properties?.value, user_id],
  },
}

/** Each user dispatches one action, whose event is held until a flush. */
const visit = (vendor) => `
  import { analyticsSink, ${vendor}Track } from 'redux-sieve/analytics'
  import { createStore, set } from '../../support/app'
  const toEvent = ({ state }) => ({ name: 'Box Set', properties: state.box })
  const store = createStore(analyticsSink({
    track: ${vendor}Track(client),
    events: (on) => [on(set, toEvent, { debounceMs: 600_000 })],
  }))
  await changeIdentity(store, 'user-ann')
  store.dispatch(set('by ann'))
  await changeIdentity(store, 'user-bob')
  globalThis.goOn = async () => {
    await flushSinks(store)
    store.dispatch(set('by bob'))
    await changeIdentity(store)
    await flushSinks(store)
  }`

function eventsIn({ body }) {
  const text = String(body[0] === 0x1f ? gunzipSync(body) : body)
  // PostHog may send base64, bare or in a form.
  const json = /^[[{]/.test(text) ? text : atob(decodeURIComponent(text.replace(/^data=/, '')))
  const parsed = JSON.parse(json)
  return parsed.batch ?? parsed.events ?? parsed
}

/** Returns the user that each event was sent as, by the event's value. */
async function run(vendor, recipe) {
  const { start, identify, read } = VENDORS[vendor]
  const code = recipe
    .replace("import posthog from 'posthog-js'", start)
    .replace('posthog.reset', 'client.reset')
    .replace('posthog.identify', `client.${identify}`)
  const { outputFiles } = await build({
    stdin: { contents: code + visit(vendor), loader: 'ts', resolveDir: import.meta.dirname },
    tsconfig: resolve('tsconfig.json'),
    format: 'esm',
    bundle: true,
    write: false,
    logLevel: 'error',
  })
  const server = await startServer(({ url }) => {
    if (url === '/') return { type: 'text/html', body: '<script type=module src=page.js></script>' }
    if (url !== '/page.js') return { body: '{"code":200}' }
    return { type: 'text/javascript; charset=utf-8', body: outputFiles[0].text }
  })
  const page = await openPage(browser, server)
  await page.waitForFunction('globalThis.goOn')
  await page.evaluate('goOn()')

  const sent = () =>
    server.requests
      .filter(({ method }) => method === 'POST')
      .flatMap(eventsIn)
      .map(read)
      .filter(([value]) => value)
  await expect.poll(sent).toHaveLength(2)
  return Object.fromEntries(sent())
}

describe.each(Object.keys(VENDORS))('a held event reaches %s', (vendor) => {
  test('as the user who caused it', async () => {
    expect(await run(vendor, RECIPE)).toEqual({ 'by ann': 'user-ann', 'by bob': 'user-bob' })
  })

  test('as the next user, without the flush', async () => {
    const users = await run(vendor, RECIPE.replace('await flushSinks(store)', ''))
    expect(users['by ann']).toBe('user-bob')
  })
})
