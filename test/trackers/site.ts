// Bundles the recipes of the docs, and serves each with a loopback stand-in for its vendor's intake.
import assert from 'node:assert'
import { readFileSync, rmSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { examplesOf, TRACKERS_PAGE, writeExamples } from '../../scripts/examples'
import { startServer } from '../support/server'
import { VENDORS } from './vendors'

const ROOT = resolve('test/trackers')

/** The page starts the tracker. The store is made only when a test asks for it. */
const MAIN = `import * as tracker from './tracker'
  import { userSlice } from './user.slice'
  Object.assign(globalThis, tracker, {
    async start() {
      const { store } = await import('./store')
      globalThis.store = store
      globalThis.signIn = (token) => store.dispatch(userSlice.actions.signedIn({ email: 'jo@example.com', token }))
      globalThis.setPlan = (plan) => store.dispatch(userSlice.actions.planChanged(plan))
    },
    fail: (message, options) => void setTimeout(() => { throw new Error(message, options) }),
  })`

/**
 * Bundles `main.ts`, from the docs' examples and some more files, after edits of the form
 * `[file, pattern, replacement]`. Returns the bundle's code.
 */
export async function bundle(name, moreFiles, edits, options = {}) {
  const files = new Map([...examplesOf('README.md'), ...examplesOf(TRACKERS_PAGE), ...moreFiles])
  for (const [file, pattern, replacement] of edits) {
    const code = files.get(file)
    files.set(file, code.replace(pattern, replacement))
    assert.notEqual(files.get(file), code, `${file} does not have ${pattern}`)
  }
  // Test files run side by side, each in a process of its own.
  const folder = join(ROOT, '.cache', `${name}-${process.pid}`)
  writeExamples(folder, files)
  try {
    const { outputFiles } = await build({
      entryPoints: [join(folder, 'main.ts')],
      alias: { 'redux-sieve': resolve('src/index.ts') },
      define: { 'process.env.NODE_ENV': '"production"' },
      bundle: true,
      write: false,
      logLevel: 'error',
      ...options,
    })
    return outputFiles[0].text
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Bundles a page whose store has the `sink` that this code exports. */
export const bundlePage = (name, code, edits) =>
  bundle(name, Object.entries({ 'tracker.ts': code, 'main.ts': MAIN }), [
    ['store.ts', './datadog', './tracker'],
    ...edits,
  ])

export function bundleTracker(name, edits) {
  const { settings, sdk } = VENDORS[name]
  const code = examplesOf(TRACKERS_PAGE).get(`${name}.ts`) + sdk
  return bundlePage(name, code, [['tracker.ts', ...settings], ...edits])
}

/** `posthogConfig` stands for the settings of a PostHog project. */
export const serve = (script, posthogConfig = {}) =>
  startServer(({ url, method }) => {
    const [path] = url.split('?')
    const type = 'text/javascript; charset=utf-8'
    if (path === '/flags/') return { body: '{ "featureFlags": { "beta": true } }' }
    if (method === 'POST') return {}
    if (path === '/main.js') return { type, body: script }
    // PostHog loads its settings and its extensions from its server.
    if (path.endsWith('/config'))
      return { body: JSON.stringify({ supportedCompression: ['gzip-js'], ...posthogConfig }) }
    if (path.endsWith('/config.js')) return { status: 404 }
    if (path.startsWith('/static/'))
      return {
        type,
        body: readFileSync(join(ROOT, 'node_modules/posthog-js/dist', basename(path))),
      }
    return { type: 'text/html', body: path === '/' ? '<body><script src="/main.js"></script>' : '' }
  })

function textOf({ body }) {
  const text = String(body[0] === 0x1f ? gunzipSync(body) : body)
  // PostHog may send base64, bare or in a form.
  return /^(data=|ey|W3)/.test(text)
    ? String(Buffer.from(decodeURIComponent(text.replace(/^data=/, '')), 'base64'))
    : text
}

/** All that a tracker has posted to a server. */
export function postedTo(server, name) {
  const posts = server.requests.filter(({ method }) => method === 'POST')
  const text = posts.map(textOf).join('\n')
  const bodies = text.split('\n').flatMap((line) => (line ? [JSON.parse(line)] : []))
  const addressing = JSON.stringify(posts.map(({ url, headers }) => [url, headers]))
  return { text, bodies, addressing, ...VENDORS[name].read(bodies) }
}
