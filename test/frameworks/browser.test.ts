// The recipes that run in a web page, in Chromium. They need `npm run build`.
import { join } from 'node:path'
import { build } from 'esbuild'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../scripts/browser'
import { startServer } from '../support/server'
import { createApp, crumbsIn, crumbsWith, reportsIn, safeState, TOKEN, WRONG_SDK } from './support'

const browser = await launchBrowser()
afterAll(() => browser.close())

async function open(app, sdk, variant) {
  const { outputFiles } = await build({
    absWorkingDir: app,
    entryPoints: ['main.js'],
    alias: { sdk, variant: join(app, variant) },
    bundle: true,
    write: false,
  })
  const server = await startServer(() => ({ type: 'text/html', body: '' }))
  const page = await browser.newPage()
  onTestFinished(() => page.close().finally(server.close))
  const printed = []
  page.on('console', (message) => printed.push(`${message.type()} ${message.text()}`))
  await page.goto(server.url)
  await page.addScriptTag({ content: outputFiles[0].text })
  return { page, server, printed }
}

function expectToBeTold(printed) {
  const told = printed.filter((line) => WRONG_SDK.test(line))
  expect(told).toEqual([expect.stringMatching(/^warning/), expect.stringMatching(/^info onError/)])
}

const SHOWN = [
  { variant: 'mask', shown: TOKEN },
  { variant: 'secret', shown: '[masked]' },
]

describe('React', () => {
  const app = createApp('React', 'browser')

  async function play(variant) {
    const { page, server, printed } = await open(app, '@sentry/react', variant)
    const dsn = `${server.url.replace('//', '//key@')}/1`
    await page.evaluate(`play('${TOKEN}', { dsn: '${dsn}' })`)
    const posts = server.requests.filter(({ method }) => method === 'POST')
    return { envelopes: posts.map(({ body }) => String(body)), printed }
  }

  test.each(SHOWN)(
    'under $variant, Sentry gets $shown and the state',
    async ({ variant, shown }) => {
      const { envelopes } = await play(variant)
      expect(reportsIn(envelopes)).toEqual([
        {
          message: `Refused ${shown}`,
          state: safeState(),
          attachment: safeState(),
          ...crumbsWith(shown),
        },
      ])
      expect(envelopes.join()).toContain(`Fetched ${shown}`)
      expect(envelopes.join().includes(TOKEN)).toBe(variant === 'mask')
    },
  )

  test('plain sentrySink() tells onError and the console of the other SDK', async () => {
    expectToBeTold((await play('plain')).printed)
  })
})

describe("Electron's renderer", () => {
  const app = createApp('Electron', 'browser')

  /** Stands in for the object that the SDK's preload script exposes, and keeps what it is given. */
  function installBridge() {
    const messages = (globalThis.messages = [])
    const toText = (body) => {
      if (body instanceof Uint8Array) return new TextDecoder().decode(body)
      return typeof body === 'string' ? body : JSON.stringify(body)
    }
    const channels = 'RendererStart Scope Envelope Feedback Status StructuredLog Metric'.split(' ')
    const senders = channels.map((channel) => [
      `send${channel}`,
      (body = '') => void messages.push({ channel, text: toText(body) }),
    ])
    globalThis.__SENTRY_IPC__ = { 'sentry-ipc': Object.fromEntries(senders) }
  }

  async function play(variant, afterwards = '') {
    const { page, printed } = await open(app, '@sentry/electron/renderer', variant)
    await page.evaluate(installBridge)
    await page.evaluate(`play('${TOKEN}', {}).then(() => { ${afterwards} })`)
    const messages = await page.evaluate('messages')
    const on = (name) => messages.filter(({ channel }) => channel === name).map(({ text }) => text)
    const scopes = on('Scope').map((text) => JSON.parse(text))
    return { all: JSON.stringify(messages), envelopes: on('Envelope'), scopes, printed }
  }

  test.each(SHOWN)(
    'under $variant, the main process gets $shown and the state',
    async ({ variant, shown }) => {
      const { all, envelopes, scopes } = await play(variant)
      expect(reportsIn(envelopes)).toMatchObject([
        { message: `Refused ${shown}`, state: safeState(), attachment: safeState() },
      ])
      expect(crumbsIn(scopes.flatMap(({ breadcrumbs }) => breadcrumbs))).toEqual(crumbsWith(shown))
      expect(all).toContain(`Fetched ${shown}`)
      expect(all.includes(TOKEN)).toBe(variant === 'mask')
    },
  )

  test('a large state goes to the main process in the envelope of its error', async () => {
    const plan = 'pro '.repeat(50_000)
    const { envelopes } = await play(
      'secret',
      `changePlan('${plan}'); Sentry.captureException(new Error('Large')); return Sentry.getClient().flush()`,
    )
    expect(envelopes.filter((text) => text.includes('redux_state'))).toHaveLength(2)
    expect(reportsIn(envelopes)[1]).toMatchObject({ message: 'Large', attachment: safeState(plan) })
  })

  test('scope data is copied as it is, unless the app passes it through redactSecrets', async () => {
    const { scopes } = await play(
      'secret',
      `Sentry.setExtra('raw', '${TOKEN}'); Sentry.setExtra('redacted', redact('${TOKEN}'))`,
    )
    expect(scopes.at(-1).extra).toEqual({ raw: TOKEN, redacted: '[masked]' })
  })

  test('plain sentrySink() tells onError and the console of the other SDK', async () => {
    expectToBeTold((await play('plain')).printed)
  })
})
