// The recipe for Sentry's Loader Script, in Chromium. It needs `npm run build`.
import { basename, join, resolve } from 'node:path'
import { build } from 'esbuild'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../scripts/browser'
import { readRecipes, writeExamples } from '../../scripts/examples'
import { startServer } from '../support/server'
import { edit, reportsIn, ROOT, safeState, TOKEN } from './support'

const browser = await launchBrowser()
afterAll(() => browser.close())

const ALIAS = Object.fromEntries(
  ['', 'lazy', 'sentry-sdk'].map((entry) => [
    join('redux-sieve', entry),
    resolve(`dist/${entry || 'index'}.js`),
  ]),
)

/** Returns the text of each file by its URL. */
async function bundleAll(contents, resolveDir, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    alias: ALIAS,
    bundle: true,
    outdir: '/',
    write: false,
    logLevel: 'error',
    ...options,
  })
  return Object.fromEntries(outputFiles.map(({ path, text }) => [`/${basename(path)}`, text]))
}
const bundle = async (...args) => (await bundleAll(...args))['/stdin.js']

// As the bundles of Sentry's CDN do, it adds to the loader's object.
const sdk = await bundle("import * as sdk from '@sentry/browser'; Object.assign(Sentry, sdk)", '.')
const loader = await bundle("import './loader/standIn.js'", ROOT)

async function bundleApp(rule) {
  const folder = join(ROOT, '.cache/Loader')
  const recipe = readRecipes().get('Loader Script')
  writeExamples(folder, edit(recipe, 'rules.ts', ['token: secret', `token: ${rule}`]))
  return bundleAll(
    `import { store } from './store'
    import { userSlice } from './user.slice'
    store.dispatch(userSlice.actions.signedIn({ email: 'jo@example.com', token: '${TOKEN}' }))
    Sentry.captureException(new Error('Refused ${TOKEN}'))
    throw new Error('Uncaught ${TOKEN}')`,
    folder,
    { format: 'esm', splitting: true },
  )
}

test('the first chunk has no rules', async () => {
  const scripts = await bundleApp('secret')
  const holders = Object.keys(scripts).filter((url) => scripts[url].includes('[masked]'))
  expect(holders).toEqual([expect.stringMatching(/^\/sentry-/)])
})

test.each([
  { rule: 'mask', shown: TOKEN, first: 'sentry-' },
  { rule: 'secret', shown: '[masked]', first: 'sentry-' },
  { rule: 'secret', shown: '[masked]', first: 'sdk' },
])(
  'under $rule, when $first loads first, the queued errors have $shown and the state',
  async ({ rule, shown, first }) => {
    const scripts = { '/loader.js': loader, '/sdk.js': sdk, ...(await bundleApp(rule)) }
    const html = '<script src="/loader.js"></script><script type="module" src="/stdin.js"></script>'
    const server = await startServer(({ url }) =>
      url in scripts
        ? { type: 'text/javascript; charset=utf-8', body: scripts[url] }
        : { type: 'text/html', body: html },
    )
    const page = await browser.newPage()
    onTestFinished(() => page.close().finally(server.close))
    const rulesUrl = Object.keys(scripts).find((url) => url.startsWith('/sentry-'))
    const isSdkFirst = first === 'sdk'
    await page.route(`**${isSdkFirst ? rulesUrl : '/sdk.js'}`, async (route) => {
      if (isSdkFirst) await page.waitForFunction('Sentry.lastEventId?.()')
      else
        await page.evaluate(`import('${rulesUrl}').then(() => new Promise((go) => setTimeout(go)))`)
      await route.continue()
    })
    await page.goto(server.url, { waitUntil: 'commit' })

    const envelopes = () =>
      server.requests.filter(({ method }) => method === 'POST').map(({ body }) => String(body))
    await expect.poll(() => reportsIn(envelopes())).toHaveLength(2)
    const reports = reportsIn(envelopes()).sort((a, b) => a.message.localeCompare(b.message))
    const rest = {
      state: safeState('free'),
      actions: isSdkFirst ? [] : [{ type: 'user/signedIn' }],
    }
    expect(reports).toMatchObject([
      { message: `Refused ${shown}`, ...rest },
      { message: `Uncaught ${shown}`, ...rest },
    ])
    expect(envelopes().join().includes(TOKEN)).toBe(rule === 'mask')
  },
)
