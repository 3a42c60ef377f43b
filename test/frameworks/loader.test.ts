// The recipe for Sentry's Loader Script, in Chromium. It needs `npm run build`.
import { join, resolve } from 'node:path'
import { build } from 'esbuild'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../scripts/browser'
import { readRecipes, writeExamples } from '../../scripts/examples'
import { startServer } from '../support/server'
import { edit, reportsIn, ROOT, safeState, TOKEN } from './support'

const browser = await launchBrowser()
afterAll(() => browser.close())

async function bundle(contents, resolveDir) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    alias: {
      'redux-sieve': resolve('dist/index.js'),
      'redux-sieve/sentry-sdk': resolve('dist/sentry-sdk.js'),
    },
    bundle: true,
    write: false,
    logLevel: 'error',
  })
  return outputFiles[0].text
}

// As the bundles of Sentry's CDN do, it adds to the loader's object.
const sdk = await bundle("import * as sdk from '@sentry/browser'; Object.assign(Sentry, sdk)", '.')
const loader = await bundle("import './loader/standIn.js'", ROOT)

async function bundleApp(rule) {
  const folder = join(ROOT, '.cache/Loader')
  const recipe = readRecipes().get('Loader Script')
  writeExamples(folder, edit(recipe, 'user.slice.ts', ['token: secret', `token: ${rule}`]))
  return bundle(
    `import './sentry'
    import { store } from './store'
    import { userSlice } from './user.slice'
    store.dispatch(userSlice.actions.signedIn({ email: 'jo@example.com', token: '${TOKEN}' }))
    Sentry.captureException(new Error('Refused ${TOKEN}'))
    throw new Error('Uncaught ${TOKEN}')`,
    folder,
  )
}

test.each([
  { rule: 'mask', shown: TOKEN, starter: 'the loader' },
  { rule: 'secret', shown: '[masked]', starter: 'the loader' },
  { rule: 'secret', shown: '[masked]', starter: 'sentryOnLoad' },
])(
  'under $rule, when $starter calls init, the queued errors have $shown and the state',
  async ({ rule, shown, starter }) => {
    const scripts = { '/loader.js': loader, '/sdk.js': sdk, '/app.js': await bundleApp(rule) }
    const html = `<script src="/loader.js"></script><script src="/app.js"></script>
      <script>${starter === 'sentryOnLoad' ? 'sentryOnLoad = () => Sentry.init({})' : ''}</script>`
    const server = await startServer(({ url }) =>
      url in scripts
        ? { type: 'text/javascript; charset=utf-8', body: scripts[url] }
        : { type: 'text/html', body: html },
    )
    const page = await browser.newPage()
    onTestFinished(() => page.close().finally(server.close))
    await page.goto(server.url)

    const envelopes = () =>
      server.requests.filter(({ method }) => method === 'POST').map(({ body }) => String(body))
    await expect.poll(() => reportsIn(envelopes())).toHaveLength(2)
    const reports = reportsIn(envelopes()).sort((a, b) => a.message.localeCompare(b.message))
    expect(reports).toMatchObject([
      { message: `Refused ${shown}`, state: safeState('free') },
      { message: `Uncaught ${shown}`, state: safeState('free') },
    ])
    expect(envelopes().join().includes(TOKEN)).toBe(rule === 'mask')
  },
)
