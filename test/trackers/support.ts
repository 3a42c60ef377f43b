import { readFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, onTestFinished } from 'vitest'
import { examplesOf, TRACKERS_PAGE, writeExamples } from '../../scripts/examples'
import { edit } from '../frameworks/support'
import { startServer } from '../support/server'
import { VENDORS } from './vendors'

const ROOT = resolve('test/trackers')

/** The page starts the tracker. The store is made only when a test asks for it. */
const MAIN = `import * as tracker from './tracker'
  import { userSlice } from './user.slice'
  Object.assign(globalThis, tracker, {
    async start() {
      const { store } = await import('./store')
      globalThis.signIn = (token) => store.dispatch(userSlice.actions.signedIn({ email: 'jo@example.com', token }))
      globalThis.setPlan = (plan) => store.dispatch(userSlice.actions.planChanged(plan))
    },
    fail: (message, options) => void setTimeout(() => { throw new Error(message, options) }),
  })`

/** Bundles a recipe of the docs, after some edits of the form `[file, pattern, replacement]`. */
async function bundle(name, edits) {
  const { settings, sdk } = VENDORS[name]
  const files = new Map([...examplesOf('README.md'), ...examplesOf(TRACKERS_PAGE)])
  files.set('tracker.ts', files.get(`${name}.ts`) + sdk).set('main.ts', MAIN)
  const folder = join(ROOT, '.cache', name)
  const all = [['store.ts', './datadog', './tracker'], ['tracker.ts', ...settings], ...edits]
  writeExamples(
    folder,
    all.reduce((edited, [file, ...change]) => edit(edited, file, change), files),
  )
  const { outputFiles } = await build({
    entryPoints: [join(folder, 'main.ts')],
    alias: { 'redux-sieve': resolve('src/index.ts') },
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    write: false,
    logLevel: 'error',
  })
  return outputFiles[0].text
}

function textOf({ body }) {
  const text = String(body[0] === 0x1f ? gunzipSync(body) : body)
  // PostHog may send a form with base64.
  return text.startsWith('data=')
    ? String(Buffer.from(decodeURIComponent(text.slice(5)), 'base64'))
    : text
}

/** Opens a page that runs a tracker's recipe against a server of its own. */
export async function open(browser, name, edits = []) {
  const { read, mustLeave } = VENDORS[name]
  const script = await bundle(name, edits)
  const server = await startServer(({ url, method }) => {
    const [path] = url.split('?')
    const type = 'text/javascript; charset=utf-8'
    if (method === 'POST') return {}
    if (path === '/main.js') return { type, body: script }
    // PostHog loads its settings and its extensions from its server.
    if (path.endsWith('/config')) return { body: '{ "sessionRecording": { "endpoint": "/s/" } }' }
    if (path.endsWith('/config.js')) return { status: 404 }
    if (path.startsWith('/static/'))
      return {
        type,
        body: readFileSync(join(ROOT, 'node_modules/posthog-js/dist', basename(path))),
      }
    return { type: 'text/html', body: path === '/' ? '<body><script src="/main.js"></script>' : '' }
  })
  const page = await browser.newPage()
  const elsewhere = []
  page.on('request', (request) => {
    if (!request.url().includes(server.url)) elsewhere.push(request.url())
  })
  onTestFinished(async () => {
    await page.close().finally(server.close)
    expect(elsewhere).toEqual([])
  })
  await page.goto(server.url)
  await page.waitForFunction(() => !globalThis.isReady || globalThis.isReady())

  function sent() {
    const posts = server.requests.filter(({ method }) => method === 'POST')
    const text = posts.map(textOf).join('\n')
    const bodies = text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []))
    const addressing = JSON.stringify(posts.map(({ url, headers }) => [url, headers]))
    return { text, bodies, addressing, ...read(bodies) }
  }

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
