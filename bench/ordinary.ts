// What `secret` and `changes` cost in ordinary apps. The argument names one row, which gets this process to itself.
import { base, en, Faker } from '@faker-js/faker'
import { freeze } from '@reduxjs/toolkit'
import * as Sentry from '@sentry/browser'
import { Map as ImmutableMap } from 'immutable'
import { legacy_createStore } from 'redux'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  each,
  keep,
  mask,
  redactSecrets,
  reportSink,
  secret,
  type Rule,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { createChat } from './apps/chat'
import { createContactList, createContacts } from './apps/contactList'
import { createDocument, createEditor } from './apps/editor'
import type { Hide, Sinks } from './apps/ordinaryApp'
import { createPollingScreen, createQuotes } from './apps/pollingScreen'
import { ratio, time } from './format'
import { measure, median, type Contender } from './measure'
import { startSentry } from './sentry'

const faker = new Faker({ locale: [en, base], seed: 1 })
const TOKEN = faker.string.alphanumeric(32)
let errors = 0
// The SDK drops an error that is like the last.
const fail = () => void Sentry.captureException(new Error(`Failure ${errors++}`))

/** Microseconds: of the work, and of what it is compared with. */
type Times = readonly [own: number, other: number]

/** Makes the stores of `create` the only ones of a new client. Returns what switches to that client. */
function withOwnSentry<App>(create: (sinks: Sinks) => App, changes = 0, normalizeDepth = 3) {
  startSentry({ normalizeDepth })
  const client = Sentry.getClient() as Sentry.BrowserClient
  const sdk = { getClient: () => client, getIsolationScope: Sentry.getIsolationScope }
  const app = create([sentrySink({ sdk, changes })])
  return () => (Sentry.setCurrentClient(client), app)
}

/** For work that can be done once to each store. `prepare` is not timed, and returns the work. */
function compareOnce(...contenders: [() => () => unknown, () => () => unknown]): Times {
  const rounds = Array.from({ length: 7 }, () =>
    contenders.map((prepare) => {
      const work = prepare()
      gc?.()
      const start = performance.now()
      work()
      return (performance.now() - start) * 1000
    }),
  ) as [number, number][]
  const other = median(rounds.map((round) => round[1]))
  return [other * median(rounds.map((round) => round[0] / round[1])), other]
}

function compare(own: Contender, other: Contender, rounds = 9): Times {
  const times = measure({ other, own }, rounds)
  return [times.own, times.other]
}

/** A store whose one slice is replaced by each action. */
function createBox(rule: Rule<unknown>, first: unknown, sinks: Sinks) {
  const store = legacy_createStore(
    (state = { box: first }, { type, box }: { type: string; box?: unknown }) =>
      type === 'set' ? { box } : state,
    createReduxTransformer(
      combineTransformers([createSliceTransformer('box', rule)], { strict: true }),
      sinks,
    ),
  )
  return { store, set: (box: unknown) => store.dispatch({ type: 'set', box }) }
}

function typing(text: string): Times {
  const typeUnder = (hide: Hide) => {
    const enter = withOwnSentry((sinks) => createEditor(hide, sinks, text))
    return () => enter().type()
  }
  const [own, other] = compare(typeUnder(secret), typeUnder(mask), 41)
  return [own, Math.max(other, 100)]
}

const errorAfterTyping = (hide: Hide) => () => {
  const { type } = withOwnSentry((sinks) => createEditor(hide, sinks), 20)()
  for (let key = 0; key < 500; key++) type()
  return fail
}

function chatting(hide: Hide) {
  const enter = withOwnSentry((sinks) => createChat(hide, sinks))
  return (n: number) => enter().write(`I’ll look at ticket ${n} after lunch, sorry`)
}

const createPeople = (length: number) =>
  Array.from({ length }, (_, id) => ({
    id,
    name: faker.person.fullName(),
    email: `u${faker.string.hexadecimal({ length: 11, prefix: '', casing: 'lower' })}@example.com`,
  }))

function redacting(length: number, { isFrozen = true, edits = false } = {}) {
  const sink = reportSink()
  let rows = isFrozen ? freeze(createPeople(length), true) : createPeople(length)
  const { store, set } = createBox(each({ email: secret }), rows, [sink])
  return (n: number) => {
    if (edits) set((rows = freeze([freeze({ ...rows[0]!, id: n }), ...rows.slice(1)])))
    return n % 2 ? redactSecrets(store, 'Request failed') : sink.redact({ message: 'Failed' })
  }
}

function editingImmutable(): Times {
  let rows = ImmutableMap(createPeople(20_000).map((row) => [`id${row.id}`, ImmutableMap(row)]))
  const { set } = withOwnSentry((sinks) => createBox(each({ email: secret }), rows, sinks))()
  let visits = 0
  return compare(
    (n) => set((rows = rows.setIn([`id${(n * 7919) % 20_000}`, 'email'], `new${n}@example.com`))),
    () => rows.forEach(() => void visits++),
  )
}

/** The third list is timed, so that the memory of past values is full. The breadcrumb does a search. */
function replacing(createRows: (round: number) => object[], rule: Rule<unknown>): Times {
  const lists = [0, 1, 2].map((round) => freeze(createRows(round), true))
  return compareOnce(
    () => {
      const { set } = withOwnSentry((sinks) => createBox(rule, lists[0], sinks))()
      set(lists[1])
      return () => set(lists[2])
    },
    () => () => JSON.stringify(lists[2]),
  )
}

function errorAfterPolls(): Times {
  const quotes = createQuotes()
  const prepare = (changes: number) => () => {
    const { poll } = withOwnSentry((sinks) => createPollingScreen(mask, sinks, quotes), changes)()
    for (let polls = 0; polls < 20; polls++) poll()
    return fail
  }
  return compareOnce(prepare(20), prepare(0))
}

/** The rows change before each error, so that no JSON is reused. */
function errorOverQuotes(hide: Hide) {
  const enter = withOwnSentry((sinks) => {
    const tiny = createBox(hide, TOKEN, sinks)
    return { tiny, screen: createPollingScreen(secret, sinks) }
  })
  return { prepare: () => enter().screen.poll(), run: fail }
}

/** Each answer has other texts, so that no result is cached. */
function logging(normalizeDepth?: number): Times {
  const quotes = createQuotes(1000)
  let rows = quotes
  console.log = () => {}
  const logUnder = (hide: Hide) => {
    const enter = withOwnSentry((sinks) => createBox(hide, TOKEN, sinks), 0, normalizeDepth)
    return {
      prepare(n: number) {
        enter()
        rows = quotes.map((row) => ({ ...row, volume: row.volume + n, trader: n + row.trader }))
      },
      run: () => console.log('response', rows),
    }
  }
  return compare(logUnder(secret), logUnder(mask))
}

function errorOverTable(name: string, least: number, most: number): Times {
  const table = Array.from({ length: 3650 }, () =>
    Array.from({ length: 96 }, () => faker.number.int({ min: least, max: most })),
  )
  const prepare = (hide: Hide) => () => {
    const rule = { name: hide, table: keep } as Rule<unknown>
    withOwnSentry((sinks) => createBox(rule, freeze({ name, table }, true), sinks))()
    return fail
  }
  return compareOnce(prepare(secret), prepare(mask))
}

function loadingContacts(): Times {
  const contacts = createContacts()
  const prepare = (hide: Hide) => () => () =>
    withOwnSentry((sinks) => createContactList(hide, sinks, contacts))
  return compareOnce(prepare(secret), prepare(mask))
}

const ROWS: Record<string, () => Times> = {
  'a key in a text of 15,000 characters, against `mask` (at least 0.1 ms)': () =>
    typing(createDocument()),
  'the same in Cyrillic': () => typing(createDocument('ru')),
  'the same in a text with no spaces': () => typing(createDocument('ru').replace(/\s/g, '_')),
  'the first error after 500 keys, against `mask`': () =>
    compareOnce(errorAfterTyping(secret), errorAfterTyping(mask)),
  'typing and sending a chat message, against `mask`': () =>
    compare(chatting(secret), chatting(mask)),
  'redacting with 50,000 unchanged frozen rows, against 5,000': () =>
    compare(redacting(50_000), redacting(5000)),
  'the same after an edit': () =>
    compare(redacting(50_000, { edits: true }), redacting(5000, { edits: true })),
  'the same with rows that are not frozen': () =>
    compare(redacting(50_000, { isFrozen: false }), redacting(5000, { isFrozen: false })),
  'an edit in an Immutable Map of 20,000 rows, against `forEach`': editingImmutable,
  'replacing 10,000 rows with random mailboxes, against `JSON.stringify`': () =>
    replacing(() => createPeople(10_000), each({ email: secret })),
  'loading 5,000 contacts with three secrets each, against `mask`': loadingContacts,
  'an error after 20 polls of 10,000 rows, with `changes: 20` against none': errorAfterPolls,
  'an error over 10,000 quotes, with a secret in a second store against none': () =>
    compare(errorOverQuotes(secret), errorOverQuotes(mask)),
  '`console.log` of 1,000 rows with one secret, against `mask`': () => logging(),
  'the same with `normalizeDepth: 10`': () => logging(10),
  'an error over 3,650 × 96 numbers up to 100, with one secret name against none': () =>
    errorOverTable('Ingrid Solvang', 0, 100),
  'the same with a name that is not ASCII': () => errorOverTable('Søren Østby', 0, 100),
  'the same with numbers that are all the codes of letters': () =>
    errorOverTable('Søren Østby', 65, 90),
}

const { row } = JSON.parse(process.argv[2] ?? '{}') as { row?: string }
console.warn = () => {} // Of each further `init`.
const [own, other] = ROWS[row ?? '']?.() ?? []
const result =
  own && other
    ? { time: time(own), against: time(other), ratio: ratio(own / other) }
    : Object.keys(ROWS)
process.stdout.write(JSON.stringify(result))
process.exit()
