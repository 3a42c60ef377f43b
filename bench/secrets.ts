// What it costs to remember secrets. Each piece of work ends with a search, so what is put off counts too.
import { createHash } from 'node:crypto'
import * as Sentry from '@sentry/browser'
import { freeze } from '@reduxjs/toolkit'
import { legacy_createStore } from 'redux'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  each,
  keep,
  reportSink,
  secret,
  type Rule,
  type Sink,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { createUser, type User } from './app'
import { ratio, time, type Table } from './format'
import { measure, median, retained } from './measure'
import { startSentry } from './sentry'

/** A store of one slice, whose sink searches a text after each action, as a breadcrumb does. */
function createVault(rule: Rule<unknown>, first: unknown, ...sinks: Sink<unknown, unknown>[]) {
  let search = (text: string): unknown => text
  const searching: Sink<unknown, unknown> = {
    name: 'searching',
    onEvent(_event, context) {
      search = (text) => context.secretRemover()?.fromText(text)
      search('Request failed')
    },
  }
  const store = legacy_createStore(
    (state = { vault: first }, { type, value }: { type: string; value?: unknown }) =>
      type === 'set' ? { vault: value } : state,
    createReduxTransformer(
      combineTransformers([createSliceTransformer('vault', rule)], { strict: true }),
      [searching, ...sinks],
    ),
  )
  return { store, search, set: (value: unknown) => store.dispatch({ type: 'set', value }) }
}

function timed(run: () => unknown): number {
  gc?.()
  const start = performance.now()
  run()
  return (performance.now() - start) * 1000
}

const randomText = (bytes: number, encoding: BufferEncoding): string =>
  Buffer.from(Uint8Array.from({ length: bytes }, () => Math.random() * 256)).toString(encoding)

let nextId = 0
type MakeRow = (id: number) => object
const withToken: MakeRow = (id) => ({ ...createUser(id), email: randomText(24, 'base64url') })
const createRows = (length: number, make: MakeRow = createUser): readonly object[] =>
  freeze(
    Array.from({ length }, () => make(nextId++)),
    true,
  )

/** A list is appended to by a tenth, replaced twice, so that the memory is full, and cleared. */
function load(length: number, rule: Rule<unknown>, make?: MakeRow) {
  const first = createRows(length, make)
  const longer = Object.freeze([...first, ...createRows(length / 10, make)])
  const [second, third] = [createRows(length, make), createRows(length, make)]
  const { set } = createVault(rule, first)
  const append = timed(() => set(longer))
  set(second)
  const replace = timed(() => set(third))
  const clear = timed(() => set([]))
  return { append, replace, clear, stringify: timed(() => JSON.stringify(third)) }
}

function rowsTable(): Table {
  const cases: Record<string, [Rule<unknown>, MakeRow]> = {
    'an email in each row': [each({ email: secret }), createUser],
    'a token in each row': [each({ email: secret }), withToken],
    'whole rows, `each(secret)`': [each(secret), createUser],
  }
  const entries = Object.entries(cases).map(([name, [rule, make]]) => {
    const small = Array.from({ length: 7 }, () => load(10_000, rule, make))
    const large = Array.from({ length: 3 }, () => load(100_000, rule, make))
    const middle = (runs: typeof small, part: keyof (typeof small)[0]): number =>
      median(runs.map((run) => run[part]))
    const growth = (part: 'append' | 'replace' | 'clear'): string =>
      ratio(middle(large, part) / middle(small, part))
    const cells = {
      'replace 10,000': time(middle(small, 'replace')),
      'against `JSON.stringify`': ratio(median(small.map((run) => run.replace / run.stringify))),
      'ten times the rows: append': growth('append'),
      replace: growth('replace'),
      clear: growth('clear'),
    }
    return [name, cells]
  })
  return Object.fromEntries(entries)
}

function editing(rule: Rule<unknown>): (n: number) => void {
  let rows = createRows(10_000)
  const { set } = createVault(rule, rows)
  return (n) => {
    const next = [...rows]
    const at = (n * 7919) % next.length
    next[at] = Object.freeze({ ...(next[at] as User), email: `edited${n}@example.com` })
    set((rows = Object.freeze(next)))
  }
}

/** Each has a client of its own, so that an error meets one store. */
function failing(rule: Rule<unknown>): (n: number) => void {
  startSentry({ defaultIntegrations: false })
  const client = Sentry.getClient() as Sentry.BrowserClient
  const sdk = { getClient: () => client, getIsolationScope: Sentry.getIsolationScope }
  const { store } = createVault(rule, createRows(10_000), sentrySink({ sdk }))
  return (n) => {
    Sentry.setCurrentClient(client)
    store.dispatch({ type: 'opened' })
    Sentry.captureException(new Error(`Failure ${n}`))
  }
}

/** A silent recording, which is remembered and then quoted in a message. */
const quoting = (length: number) => (n: number) => {
  const sound = `data:audio/wav;base64,UklGR${n}${'A'.repeat(length)}`
  createVault(secret, sound).search(`Cannot play ${sound}`)
}

/** A first report of kept rows that each hold some bytes, beside one secret. */
function reporting(token: string): () => void {
  const rows = createRows(10_000, (id) => ({
    id,
    bytes: [...Buffer.from(randomText(24, 'hex'), 'hex')],
  }))
  return () => {
    const sink = reportSink()
    createVault({ token: secret, rows: keep } as Rule<unknown>, { token, rows }, sink)
    sink.report(1_000_000)
  }
}

/** A kept file comes in an action as a list of bytes, and is reported. */
function uploading(token: string | null): () => void {
  const file = [...Buffer.from('lorem ipsum '.repeat(10_000))]
  const transformer = combineTransformers([
    createSliceTransformer('token', secret),
    createSliceTransformer('file', keep),
  ])
  return () => {
    const sink = reportSink({ breadcrumb() {} })
    const store = legacy_createStore(
      (state = { token, file: [] }, { file }: { type: string; file?: number[] }) =>
        file ? { token, file } : state,
      createReduxTransformer(transformer, sink),
    )
    store.dispatch({ type: 'uploaded', file })
    sink.report(1_000_000)
  }
}

const LATIN_1 = String.fromCharCode(...Array.from({ length: 95 }, (_, n) => 0xa1 + n))
const KEY = createHash('sha256').update('key').digest()

/** A search of one text: for a password in ASCII, one with an accent, one with all of Latin-1, and a binary key. */
function searches(text: string): Record<'ascii' | 'one' | 'all' | 'key', number> {
  const searching = (password: string | Uint8Array) => {
    const { search } = createVault(secret, password)
    return () => search(text)
  }
  return measure(
    {
      ascii: searching('Passworter1'),
      one: searching('Passwörter1'),
      all: searching(LATIN_1),
      key: searching(KEY),
    },
    5,
  )
}

/** 10,000 names are remembered and indexed. */
const indexing = (name: string) => (n: number) =>
  void createVault(
    each(secret),
    Array.from({ length: 10_000 }, (_, id) => `${name}${n}x${id}`),
  ).set([])

function pictures(): unknown {
  const vault = createVault(secret, null)
  for (let n = 0; n < 300; n++) vault.set(`data:image/png;base64,${randomText(150_000, 'base64')}`)
  vault.set(null)
  return vault
}

console.warn = () => {} // Of the second `init`.
const memory = retained(pictures)
const edit = measure({ each: editing(each(secret)), whole: editing(secret) })
const error = measure({ named: failing(each({ email: secret })), each: failing(each(secret)) })
const quote = measure({ short: quoting(12_000), long: quoting(120_000) }, 5)
const lists = measure(
  { usual: reporting(randomText(24, 'base64url')), hex: reporting(randomText(24, 'hex')) },
  5,
)
const upload = measure({ none: uploading(null), hex: uploading(randomText(24, 'hex')) }, 5)
const names = measure({ latin: indexing('Ivan Petrov'), cyrillic: indexing('Иван Петров') }, 5)
const log = searches(
  'GET /customers/4711/orders?sort=newest was refused: Unauthorized. '.repeat(150),
)
const picture = searches(randomText(150_000, 'base64'))
const against = (own: number, other: number) => ({ time: time(own), ratio: ratio(own / other) })
const others: Table = {
  'one edit under `list: secret`, against `each(secret)`': against(edit.whole, edit.each),
  'a later error under `each(secret)`, against the email named': against(error.each, error.named),
  'a repetitive secret and text of 120 kB, against 12 kB': against(quote.long, quote.short),
  'a report of 10,000 lists of bytes with a secret in hex, against another token': against(
    lists.hex,
    lists.usual,
  ),
  'a list of 120,000 bytes in an action and a report, with a secret in hex, against none': against(
    upload.hex,
    upload.none,
  ),
  'a log of 10 kB, for a secret with an accent, against one without': against(log.one, log.ascii),
  'the log, with all of Latin-1 in secrets': against(log.all, log.ascii),
  'the log, for a binary key of 32 bytes': against(log.key, log.ascii),
  'a picture of 200 kB in base64, for a secret with an accent': against(picture.one, picture.ascii),
  'the picture, with all of Latin-1 in secrets': against(picture.all, picture.ascii),
  'the picture, for the binary key': against(picture.key, picture.ascii),
  '10,000 names in Cyrillic, against Latin ones': against(names.cyrillic, names.latin),
  'memory after 300 pictures of 200 kB': { time: '', ratio: `${(memory / 1e6).toFixed(1)} MB` },
}
console.log(JSON.stringify({ rows: rowsTable(), others }))
process.exit()
