// The SDKs of edge runtimes send only when they are flushed. Their real clients and transports run here in Node.
import * as Cloudflare from '@sentry/cloudflare'
import * as Vercel from '@sentry/vercel-edge'
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { sentrySinkFor } from 'redux-sieve/sentry-sdk'
import { openEnvelope } from '../support/envelopes'
import { resetSentry } from '../support/sentry'
import { startServer } from '../support/server'
import { createVault, TOKEN } from '../support/vault'

const ROWS = Array.from({ length: 10_000 }, (_, id) => ({ id, name: `row é ${id}` }))

beforeEach(resetSentry)

/** Each handles one request with `handle`, and flushes as its platform does. */
const PLATFORMS = {
  async '@sentry/vercel-edge'(dsn, handle) {
    vi.stubGlobal('AsyncLocalStorage', (await import('node:async_hooks')).AsyncLocalStorage)
    Vercel.init({ dsn, sendClientReports: false })
    handle(Vercel)
    await Vercel.flush(10_000)
  },
  async '@sentry/cloudflare'(dsn, handle) {
    const tasks = []
    const worker = Cloudflare.withSentry(() => ({ dsn, sendClientReports: false }), {
      fetch: () => (handle(Cloudflare), new Response(null, { status: 204 })),
    })
    const context = { waitUntil: (task) => tasks.push(task), passThroughOnException() {} }
    await worker.fetch(new Request('http://127.0.0.1/'), {}, context)
    while (tasks.length) await tasks.shift()
  },
}

test.each(Object.entries(PLATFORMS))(
  '%s delivers as many errors as with no sink, and their state',
  async (_name, serve) => {
    const server = await startServer()
    onTestFinished(server.close)
    for (const hasSink of [false, true]) {
      let ids
      await serve(`${server.url.replace('//', '//key@')}/1`, (sdk) => {
        createVault(TOKEN, { sinks: hasSink ? sentrySinkFor(sdk) : [] }).setOpen(ROWS)
        ids = [1, 2].map((n) => sdk.captureException(new Error(`Refused ${TOKEN} ${n} ${hasSink}`)))
      })
      const reports = server.requests
        .splice(0)
        .map(({ body }) => openEnvelope(body))
        .filter(([, item]) => item.type === 'event')
      expect(reports.map(([, { json }]) => json.event_id).sort()).toEqual(ids.sort())
      for (const [, event, file] of reports) {
        expect(event.json.exception.values[0].value.includes(TOKEN)).toBe(!hasSink)
        expect(file && JSON.parse(file.text).open).toEqual(hasSink ? ROWS : undefined)
      }
    }
  },
)
