import { deflateSync } from 'node:zlib'
import * as Sentry from '@sentry/browser'
import { beforeEach, expect, test, vi } from 'vitest'
import { mask, rest, scrub, secret, stopSinks } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { EMAIL, throwing } from '../../support/app'
import { typesHolding } from '../../support/envelopes'
import { resetSentry, startSentry } from '../../support/sentry'
import { IS_COMPAT, since, versionsOf } from '../../support/tier'
import { createVault, TOKEN } from '../../support/vault'

beforeEach(resetSentry)

const sendItem = (header, payload) =>
  Sentry.getClient()
    .getTransport()
    .send([{}, [[header, payload]]])
const recordingOf = (bytes) => {
  const payload = Buffer.concat([Buffer.from('{"segment_id":0}\n'), bytes])
  return [{ type: 'replay_recording', length: payload.length }, payload]
}

test.each([
  [mask, 4],
  [secret, 0],
])('an item of an unknown kind is covered, whatever its form (%#)', async (rule, leaks) => {
  const { items } = startSentry()
  createVault([TOKEN, 481516], { rule, sinks: sentrySink() })
  const json = JSON.stringify({ TOKEN })
  sendItem({ type: 'future' }, { deep: [{ [TOKEN]: 1 }], pin: 481516 })
  sendItem({ type: 'future', item_count: 1 }, { items: [{ TOKEN }], beside: TOKEN })
  sendItem({ type: 'future', length: json.length }, json)
  sendItem({ type: 'future', length: json.length }, Buffer.from(json))
  const sent = (await items()).filter(({ type }) => type === 'future')
  expect(sent).toHaveLength(4)
  expect(sent.filter(({ text }) => /Tk55|481516/.test(text))).toHaveLength(leaks)
})

test('text attachments are covered in any encoding, and binary ones are untouched', async () => {
  const { items } = startSentry()
  createVault(TOKEN, { sinks: sentrySink() })
  const binary = Buffer.from([0x89, 0, 0xff, 1])
  const files = {
    [`${TOKEN}.txt`]: `é ${TOKEN}`,
    'latin1.csv': Buffer.from(`é ${TOKEN}`, 'latin1'),
    'utf16.txt': Buffer.from(`\ufeffé ${TOKEN}`, 'utf16le'),
    'utf16be.txt': Buffer.from(`\ufeffé ${TOKEN}`, 'utf16le').swap16(),
    'picture.png': binary,
  }
  Sentry.captureException(new Error(), {
    attachments: Object.entries(files).map(([filename, data]) => ({ filename, data })),
  })
  const sent = (await items()).map(({ header, bytes }) => [header.filename, bytes])
  expect(Object.fromEntries(sent)).toMatchObject({
    '[masked].txt': Buffer.from('é [masked]'),
    'latin1.csv': Buffer.from('é [masked]', 'latin1'),
    'utf16.txt': Buffer.from('\ufeffé [masked]'),
    'utf16be.txt': Buffer.from('\ufeffé [masked]'),
    'picture.png': binary,
  })
})

test('what beforeSend writes into our attachment is covered', async () => {
  const beforeSend = (event, { attachments }) => ((attachments[0].data += TOKEN), event)
  const { capture } = startSentry({ beforeSend })
  createVault(TOKEN, { sinks: sentrySink() })
  expect((await capture()).attachments['redux_state.json']).toMatch(/}\[masked]$/)
})

test('a buffered item loses a secret that becomes known later, also after stopSinks', async () => {
  const { items } = startSentry({
    tracesSampleRate: 1,
    integrations: [Sentry.spanStreamingIntegration()],
  })
  const vault = createVault(null, { sinks: sentrySink() })
  Sentry.startSpan({ name: TOKEN, attributes: { pin: 481516 } }, () => {})
  Sentry.logger.info(TOKEN, { pin: 481516 })
  Sentry.metrics.gauge('size', 481516, { attributes: { TOKEN } })
  vault.setVault([TOKEN, 481516])
  await stopSinks(vault.store)
  const sent = await items()
  const first = (kind) => sent.find(({ type }) => type === kind).json.items[0]
  expect(typesHolding(sent, TOKEN)).toEqual([])
  for (const kind of ['span', 'log'])
    expect(first(kind).attributes.pin).toEqual({ type: 'string', value: '[masked]' })
  expect(first('trace_metric').value).toBe(481516)
})

test('the scrub option covers spans, logs and metrics, once each', async () => {
  const { items } = startSentry({
    tracesSampleRate: 1,
    integrations: [Sentry.spanStreamingIntegration()],
  })
  const quoting = (text) => (text.includes('for ') ? `<${scrub(text)}>` : text)
  createVault(TOKEN, { sinks: sentrySink({ scrub: quoting }) })
  const text = `for ${EMAIL}`
  Sentry.startSpan({ name: text }, () => Sentry.logger.info(Sentry.logger.fmt`for ${EMAIL}`))
  Sentry.metrics.count('opened', 1, { attributes: { text } })
  expect(typesHolding(await items(), '"<for [email]>"')).toEqual([
    'header',
    'log',
    'span',
    'trace_metric',
  ])
})

test('envelopes go at once and in order, and with no secrets they are not even looked at', () => {
  const send = vi.fn(async () => ({}))
  startSentry({ transport: () => ({ send, flush: async () => true }) })
  const vault = createVault(null, { sinks: sentrySink() })
  const untouched = [{}, [[{ type: 'event' }, new Proxy({}, { ownKeys: throwing() })]]]
  Sentry.getClient().getTransport().send(untouched)
  expect(send.mock.calls[0][0] === untouched).toBe(true)

  vault.setVault(TOKEN)
  sendItem(...recordingOf(Buffer.from(JSON.stringify([{ data: { href: TOKEN } }]))))
  Sentry.captureMessage('after')
  expect(send.mock.calls.slice(1).map(([[, [[{ type }]]]]) => type)).toEqual([
    'replay_recording',
    'event',
  ])
})

test('a recording keeps its structure, whatever the secrets', async () => {
  const { items } = startSentry()
  createVault(['button', 'primary', 'attributes', 123456], { sinks: sentrySink() })
  const node = (textContent) => ({
    id: 123456,
    tagName: 'button',
    attributes: { class: 'primary', type: 'button' },
    childNodes: [{ textContent }],
  })
  sendItem(...recordingOf(deflateSync(JSON.stringify([node('PIN 123456')]))))
  expect((await items())[1].json).toEqual([node('PIN [masked]')])
})

test('a recording that cannot be opened is reported and not sent', async () => {
  const [{ items }, onError] = [startSentry(), vi.fn()]
  createVault(TOKEN, { sinks: sentrySink(), onError })
  await sendItem(...recordingOf(Buffer.from(`another format ${TOKEN}`)))
  expect([await items(), onError.mock.calls.length]).toEqual([[], 1])
})

test("a breadcrumb is masked before a scope's listener can copy it, and the app's objects stay", () => {
  startSentry()
  const copies = []
  Sentry.getIsolationScope().addScopeListener((scope) =>
    copies.push(JSON.stringify(scope.getLastBreadcrumb()?.data)),
  )
  const logged = { TOKEN }
  createVault(TOKEN, { sinks: sentrySink() }).setOpen(`/files/${TOKEN}`)
  Sentry.addBreadcrumb({ category: 'console', data: { arguments: [logged] } })
  createVault('another-token-1', { sinks: sentrySink() }).setOpen(TOKEN)
  expect(copies.join()).not.toContain(TOKEN)
  expect(copies).toContain('{"type":"open","payload":"/files/[masked]"}')
  expect(copies).toContain('{"arguments":[{"TOKEN":"[masked]"}]}')
  expect(logged).toEqual({ TOKEN })
})

test.runIf(IS_COMPAT)("Sentry 10's own report of a throwing beforeSend is covered", async () => {
  const [sentry10] = since(10, await versionsOf('@sentry/browser'))
  const { flush } = startSentry({ beforeSend: throwing(new Error(`failed on ${TOKEN}`)) }, sentry10)
  const vault = createVault(null, { sinks: sentrySink({ sdk: sentry10 }) })
  sentry10.addBreadcrumb({ message: TOKEN })
  vault.setVault(TOKEN)
  sentry10.captureMessage('lost')
  const [{ text }] = await flush()
  expect(text).toContain('failed on [masked]')
  expect(text).not.toContain(TOKEN)
})

test('a span loses a password that was being typed when it ended', async () => {
  const { items } = startSentry({
    tracesSampleRate: 1,
    integrations: [Sentry.spanStreamingIntegration()],
  })
  const { setVault } = createVault('', { sinks: sentrySink() })
  for (const typed of ['correct', 'correcthorse', 'correcthorsebattery']) {
    setVault(typed)
    Sentry.startSpan({ name: 'strength', attributes: { url: `/strength?p=${typed}` } }, () => {})
  }
  const sent = await items()
  expect([typesHolding(sent, 'correct'), typesHolding(sent, 'p=[masked]')]).toEqual([[], ['span']])
})

test('a file of many megabytes, as a secret or as a text, stops nothing', async () => {
  const [{ capture }, onError] = [startSentry(), vi.fn()]
  const file = `data:image/png;base64,${'A'.repeat(12e6)}`
  const vault = createVault(TOKEN, { sinks: sentrySink(), onError })
  vault.type(file)
  const { event } = await capture(new Error(`${TOKEN} ${'z'.repeat(7e6)}`))
  expect(event.exception.values[0].value.slice(0, 12)).toBe('[masked] zzz')
  expect(onError).not.toHaveBeenCalled()
})

test('a getter that throws, or a revoked proxy in the state, costs no secret beside it', async () => {
  const { items } = startSentry()
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const rule = { broken: rest(secret, {}), token: secret }
  createVault({ broken: proxy, token: TOKEN }, { rule, sinks: sentrySink(), onError() {} })
  const hostile = Object.defineProperty({ TOKEN }, 'lazy', { get: throwing(), enumerable: true })
  sendItem({ type: 'future' }, hostile)
  expect((await items())[1].json).toEqual({ TOKEN: '[masked]', lazy: '[unreadable]' })
})
