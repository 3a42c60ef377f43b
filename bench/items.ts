// What it costs to remove secrets from spans, logs and recordings, and how the remover scales.
import { deflateSync } from 'node:zlib'
import * as Sentry from '@sentry/browser'
import { legacy_createStore } from 'redux'
import {
  createReduxTransformer,
  createSliceTransformer,
  each,
  secret,
  type SecretRemover,
  type Sink,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { ratio, time, type Table } from './format'
import { measure, median } from './measure'
import { startSentry } from './sentry'

const tokenOf = (n: number): string => `tok_${(n * 2654435761 + 1e12).toString(36)}`
function storeWith(secrets: number, sink: Sink<unknown, unknown>): object {
  const tokens = Array.from({ length: secrets }, (_, n) => tokenOf(n))
  const transformer = createSliceTransformer('tokens', each(secret))
  return legacy_createStore(() => tokens, createReduxTransformer(transformer, sink))
}

/** A client of its own for each contender: bare, or with a store that has so many secrets. */
function setUp(secrets?: number): { client: Sentry.BrowserClient; store: unknown } {
  startSentry({
    defaultIntegrations: false,
    tracesSampleRate: 1,
    integrations: [Sentry.spanStreamingIntegration({ flushOnSegmentEnd: false })],
  })
  const client = Sentry.getClient() as Sentry.BrowserClient
  const sdk = { getClient: () => client, getIsolationScope: Sentry.getIsolationScope }
  return {
    client,
    store: secrets === undefined ? undefined : storeWith(secrets, sentrySink({ sdk })),
  }
}
console.warn = () => {} // Of the second `init`.
const setUps = { bare: setUp(), none: setUp(0), one: setUp(1), many: setUp(10_000) }

function recordingOf(href: string): Uint8Array {
  const childNodes = Array.from({ length: 3000 }, (_, id) => ({
    type: 2,
    id,
    tagName: 'a',
    attributes: { class: 'row row-link', href: `https://example.com/orders/${id}` },
    childNodes: [{ type: 3, id: -id, textContent: '***** ***' }],
  }))
  const events = [
    { type: 4, data: { href } },
    { type: 2, data: { node: { childNodes } } },
  ]
  return Buffer.concat([Buffer.from('{"segment_id":0}\n'), deflateSync(JSON.stringify(events))])
}

/** Fifty at a time, so that each batch is sent too. */
const batchOf = (make: (url: string) => void) => (n: number) => {
  for (let item = 0; item < 50; item++) make(`https://example.com/orders/${n}/${item}`)
  Sentry.getClient()?.emit('flush')
}

type Name = keyof typeof setUps

function toCells(times: Record<Name, number>, items = 1): Record<string, string> {
  const added = (micros: number): string => `+${time(Math.max(0, micros - times.bare) / items)}`
  return {
    'the SDK alone': time(times.bare / items),
    'no secret': added(times.none),
    'one secret': added(times.one),
    '10,000 secrets': added(times.many),
  }
}

const forEachSetUp = <T>(make: (name: Name) => T): Record<Name, T> => ({
  bare: make('bare'),
  none: make('none'),
  one: make('one'),
  many: make('many'),
})

function row(work: (n: number) => unknown, items: number): Record<string, string> {
  const using = (name: Name) => (n: number) => {
    Sentry.setCurrentClient(setUps[name].client)
    work(n)
  }
  return toCells(measure(forEachSetUp(using), 61), items)
}

/** A compressed recording is opened by streams, so it is timed until the transport has answered. */
async function recordingRow(payload: Uint8Array): Promise<Record<string, string>> {
  const times = forEachSetUp((): number[] => [])
  for (let round = 0; round < 41; round++)
    for (const [name, { client }] of Object.entries(setUps)) {
      Sentry.setCurrentClient(client)
      const item = [{ type: 'replay_recording', length: payload.length }, payload]
      const start = performance.now()
      await client.getTransport()?.send([{}, [item]] as never)
      times[name as Name].push((performance.now() - start) * 1000)
    }
  return toCells(forEachSetUp((name) => median(times[name])))
}

const items: Table = {
  'a span': row(
    batchOf((url) => Sentry.startSpan({ name: `GET ${url}`, attributes: { url } }, () => {})),
    50,
  ),
  'a log': row(
    batchOf((url) => Sentry.logger.info(`Opened ${url}`, { url })),
    50,
  ),
  'a recording of 6,000 nodes': await recordingRow(recordingOf('https://example.com/')),
  'the same, with a secret in it': await recordingRow(
    recordingOf(`https://example.com/${tokenOf(0)}`),
  ),
}

function removerFor(secrets: number): SecretRemover['fromText'] {
  let remover: SecretRemover | undefined
  storeWith(secrets, {
    name: 'spy',
    onEvent: (_event, context) => (remover = context.secretRemover()),
  })
  return (remover as SecretRemover).fromText
}
const textOf = (length: number): string =>
  Array.from({ length: length / 50 }, (_, n) =>
    `GET /orders/${n}?key=tok_x${n} failed`.padEnd(50),
  ).join('')
const [short, long] = [textOf(10_000), textOf(1_000_000)]
const remover: Table = {}
for (const secrets of [1, 100_000]) {
  const remove = removerFor(secrets)
  const times = measure({ short: () => remove(short), long: () => remove(long) }, 9)
  remover[secrets.toLocaleString('en')] = {
    '10 kB': time(times.short),
    '1 MB, as a multiple': ratio(times.long / times.short),
  }
}
console.log(JSON.stringify({ items, remover }))
process.exit()
