// @sentry/node with its default integrations and transport, in a real server with concurrent requests.
import { createServer } from 'node:http'
import { afterAll, expect, test } from 'vitest'
import { mask, secret } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { openEnvelope, typesHolding } from '../../support/envelopes'
import { survivors } from '../../support/gc'
import { startServer } from '../../support/server'
import { IS_COMPAT, versionsOf } from '../../support/tier'
import { createVault } from '../../support/vault'

const [Sentry] = await versionsOf('@sentry/node')
// By itself the sink finds only an SDK of the version that the installed @sentry/browser has.
const sinkOptions = IS_COMPAT ? { sdk: Sentry } : undefined

const ingest = await startServer()
Sentry.init({
  dsn: `${ingest.url.replace('//', '//key@')}/1`,
  tracesSampleRate: 1,
  enableLogs: true,
  tracePropagationTargets: [],
  sendClientReports: false,
  registerEsmLoaderHooks: false,
  spotlight: false,
})

const tokenOf = (name) => `token-of-${name}-9f8e`

/** Each request also mentions a word that is a secret in the other requests alone. */
const app = createServer(async ({ url }, response) => {
  const [, rule, name] = url.split('/')
  const token = tokenOf(name)
  Sentry.startSpan({ name: `${name}: before the store ${token}` }, () => {})
  createVault([token, name === 'a' ? null : 'lighthouse'], {
    rule: rule === 'secret' ? secret : mask,
    sinks: sentrySink(sinkOptions),
  })
  // The SDK adds a scope's attributes to a log or a metric after its hooks have run.
  Sentry.getIsolationScope().setAttribute('session', token)
  const text = `${name}: ${token} lighthouse`
  await new Promise((resolve) => setTimeout(resolve, 20))
  Sentry.updateSpanName(Sentry.getRootSpan(Sentry.getActiveSpan()), text)
  Sentry.startSpan({ name: text }, () => Sentry.logger.info(text))
  Sentry.metrics.count('opened', 1, { attributes: { text } })
  Sentry.captureException(new Error(text), { attachments: [{ filename: 'notes.txt', data: text }] })
  response.end()
})
await new Promise((resolve) => app.listen(0, '127.0.0.1', resolve))
afterAll(() => Promise.all([Sentry.close(), app.close(), ingest.close()]))

async function receive(rule) {
  ingest.requests.length = 0
  const origin = `http://127.0.0.1:${app.address().port}`
  await Promise.all(
    ['a', 'b', 'c'].map((name) =>
      fetch(`${origin}/${rule}/${name}`, { headers: { connection: 'close' } }),
    ),
  )
  // The requests are over, and their stores unreachable, before the batches go.
  await survivors([])
  await Sentry.flush(10_000)
  return ingest.requests.flatMap(({ body }) => openEnvelope(body))
}

test("each request's secrets go from its own items, and from no others", async () => {
  // Before version 11, spans leave inside their transaction.
  const span = IS_COMPAT ? 'transaction' : 'span'
  const kinds = ['attachment', 'event', 'header', 'log', span, 'trace_metric'].sort()
  expect(typesHolding(await receive('mask'), 'token-of-')).toEqual(kinds)

  const items = await receive('secret')
  expect(typesHolding(items, 'token-of-')).toEqual([])
  expect(typesHolding(items, 'a: [masked] lighthouse')).toEqual(kinds)
  expect(typesHolding(items, 'b: [masked] [masked]')).toEqual(kinds)
  expect(typesHolding(items, 'a: [masked] [masked]')).toEqual([])
  expect(typesHolding(items, 'c: before the store [masked]')).toEqual([span])
})
