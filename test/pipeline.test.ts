// Random states, actions, rules and faults, through the real Sentry SDK. FUZZ_RUNS, FUZZ_STEPS and FUZZ_SEED make a long run.
import * as Sentry from '@sentry/browser'
import Big from 'big.js'
import fc from 'fast-check'
import * as Immutable from 'immutable'
import moment from 'moment'
import { deflateSync } from 'node:zlib'
import { legacy_createStore } from 'redux'
import { BATCH, batchActions, enableBatching } from 'redux-batched-actions'
import { expect, test } from 'vitest'
import {
  alias,
  combineTransformers,
  count,
  createReduxTransformer,
  createSliceTransformer,
  drop,
  each,
  ignore,
  keep,
  kind,
  mask,
  rest,
  scrub,
  secret,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { findLeaks } from 'redux-sieve/testing'
import { throwing, unsanitized } from './support/app'
import { typesHolding } from './support/envelopes'
import { resetSentry, startSentry } from './support/sentry'
import { runsOf, versionsOf } from './support/tier'
import { watchWarnings } from './support/warnings'

// Version 3 in the compat tier. In `npm test` it is the current version again.
const [{ default: Immutable3 }] = await versionsOf('immutable')

const numRuns = Number(process.env.FUZZ_RUNS ?? runsOf(300))
const maxSteps = Number(process.env.FUZZ_STEPS ?? 12)
const seed = Number(process.env.FUZZ_SEED ?? 1)

const PLANTED = /planted/i
const planted = fc.nat().map((n) => `planted${n}@example.com`)
const hostile = fc
  .constantFrom(
    () => Object.defineProperty({}, 'a', { get: () => 'planted', enumerable: true }),
    () => ({ toJSON: () => 'planted' }),
    () => new Error('planted@example.com'),
    () => ((cycle) => (cycle.a = cycle))({ b: 'planted@example.com' }),
  )
  .map((create) => create())
const immutable = fc.constantFrom(Immutable, Immutable3)
const personal = fc.oneof(
  planted,
  planted.map((text) => [text]),
  planted.map((text) => new Map([[text, text]])),
  fc.tuple(immutable, planted).map(([{ fromJS }, text]) => fromJS({ [text]: [text] })),
  fc.tuple(immutable, planted).map(([{ Set }, text]) => Set([text])),
  hostile,
)
const harmless = fc.oneof(
  fc.anything({ maxDepth: 2, withBigInt: true, withMap: true, withSet: true, withDate: true }),
  fc.nat().map((n) => [new Big(n).div(8), moment(n)]),
  fc.tuple(immutable, fc.jsonValue({ maxDepth: 2 })).map(([{ fromJS }, json]) => fromJS(json)),
)
/** An object with named fields, or a list, in each of the forms that rules read. */
const asRecord = (objects) =>
  fc
    .tuple(objects, immutable, fc.nat(4))
    .map(([fields, { Map, OrderedMap, Record }, form]) =>
      [keep, keep, Map, OrderedMap, () => new (Record({ ...fields }))()][form](fields),
    )
const asList = (arrays) =>
  fc
    .tuple(arrays, immutable, fc.nat(3))
    .map(([list, { List, Set }, form]) => [keep, keep, List, Set][form](list))
const failing = (value) => throwing(new Error(`planted ${typeof value}`))()

/** A rule, with the values that it is right for: what is personal meets a rule that should stop it. */
const { policy } = fc.letrec((tie) => ({
  policy: fc.oneof(
    { maxDepth: 3 },
    fc
      .constantFrom(mask, secret, alias, count, kind, drop, scrub, failing)
      .map((rule) => ({ rule, values: personal })),
    fc.constant({ rule: keep, values: harmless }),
    fc
      .tuple(fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('policy')), fc.boolean())
      .map(([fields, hasRest]) => {
        const pick = (part) =>
          Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field[part]]))
        return {
          rule: hasRest ? rest(kind, pick('rule')) : pick('rule'),
          values: fc.oneof(
            asRecord(fc.record({ ...pick('values'), added: personal }, { requiredKeys: [] })),
            planted,
            fc.constant(null),
          ),
        }
      }),
    fc
      .tuple(tie('policy'), fc.constantFrom(alias, mask, secret, scrub))
      .map(([{ rule, values }, keys]) => ({
        rule: each(rule, { keys }),
        values: fc.oneof(
          asList(fc.array(values, { maxLength: 3 })),
          asRecord(fc.dictionary(planted, values, { maxKeys: 3 })),
          planted,
        ),
      })),
  ),
}))

const ODD = {
  cycle: (text) => ((order) => Object.assign(order, { order }))({ text, cookie: 'unsent' }),
  bigint: (text) => ({ text, cookie: 'unsent', total: 1n }),
  error: (text) => Object.assign(new Error(`unsent ${text}`), { stack: 'unsent' }),
  buffer: (text) => Buffer.from(text),
  bytes: (text) => new TextEncoder().encode(text),
}

const scenario = fc.array(policy, { minLength: 1, maxLength: 3 }).chain((policies) =>
  fc.record({
    policies: fc.constant(policies),
    faultySink: fc.constantFrom(
      () => {},
      throwing(),
      () => Promise.reject(new Error('planned')),
    ),
    onError: fc.constantFrom(() => {}, throwing()),
    options: fc.record(
      {
        tags: fc.constant(throwing()),
        user: fc.constant(keep),
        scrub: fc.constantFrom(scrub, throwing()),
        changes: fc.nat(5),
      },
      { requiredKeys: [] },
    ),
    // Secrets that are also words of Sentry's own.
    words: fc.subarray([
      'production',
      'javascript',
      'pageload',
      'generic',
      'counter',
      'integer',
      'ignored',
      '123456',
    ]),
    // Lines of a message that the SDK may take for frames, and values that it cuts, drops or turns into numbers.
    lines: fc.subarray([
      '\nToken # was refused by https://example.com/me',
      '\n    at # (https://example.com/a.js:1:2)',
      '\n#@example.com/b.js:3',
    ]),
    odd: fc.subarray(Object.keys(ODD)),
    steps: fc.array(
      fc.nat(policies.length - 1).chain((slice) =>
        fc.record({
          slice: fc.constant(slice),
          name: fc.constantFrom('set', 'ignored', 'unlisted', 'crash'),
          payload: policies[slice].values,
          meta: planted,
          token: fc.nat().map((n) => `planted token/${n};`),
          batchDepth: fc.constantFrom(0, 0, 1, 2),
          // Fewer reports in a long story, which is there for its dispatches.
          capture: fc.nat(Math.ceil(maxSteps / 12)).map((n) => n === 1),
        }),
      ),
      { minLength: 1, maxLength: maxSteps, size: 'max' },
    ),
  }),
)

const createReducer = (words) =>
  enableBatching(
    (
      state = {
        s0: null,
        s1: null,
        s2: null,
        unregistered: 'planted',
        token: 'planted first',
        words,
      },
      { type, payload, token },
    ) => {
      const [slice, name] = type.split('/')
      if (name === 'crash') throw payload
      return token ? { ...state, [slice]: payload, token } : state
    },
  )

function attempt(store, action) {
  try {
    return { returned: store.dispatch(action) }
  } catch (thrown) {
    return { thrown }
  }
}

const TRACE = { traceId: '123456'.padStart(32, '0'), sampleRand: 0.123456 }
const KINDS =
  'attachment event feedback future header log replay_event replay_recording session span trace_metric transaction'

function startSdk() {
  resetSentry()
  const sentry = startSentry({
    release: 'production@123456',
    dist: '1.4.0.212',
    tracesSampleRate: 1,
    normalizeDepth: 6,
    integrations: [Sentry.spanStreamingIntegration({ flushOnSegmentEnd: false })],
  })
  Sentry.getCurrentScope().setPropagationContext({ ...TRACE })
  return sentry
}

/** Has the SDK send the text in an item of every kind. Replay needs a browser, so its two are made here. */
function sendEveryKind(text, odd) {
  Sentry.startSpan({ name: text, op: 'pageload', attributes: { text, n: 1 } }, () => {
    Sentry.logger.info(text, { text, ...odd })
    Sentry.metrics.count('opened', 123456, { attributes: { text, ...odd } })
  })
  Sentry.captureEvent({
    type: 'transaction',
    transaction: text,
    spans: [{ op: 'pageload', description: text }],
  })
  Sentry.captureFeedback(
    { message: text },
    { attachments: [{ filename: 'notes.txt', data: text }] },
  )
  Sentry.startSession({ user: { id: text } })
  Sentry.endSession()
  const events = deflateSync(JSON.stringify([{ type: 4, timestamp: 123456, data: { href: text } }]))
  const recording = Buffer.concat([Buffer.from('{"segment_id":0}\n'), events])
  const items = [
    [
      { type: 'replay_event' },
      { urls: [text], replay_id: TRACE.traceId, environment: 'production' },
    ],
    [{ type: 'replay_recording', length: recording.length }, recording],
    [{ type: 'future' }, { platform: 'javascript', [text]: text }],
  ]
  Sentry.getClient().getTransport().send([{}, items])
}

const OWN_FIELD =
  /^(level|platform|environment|release|dist|op|origin|function|filename|lineno|colno|status|type|unit|trace_id|replay_id|public_key|sample_rand|sentry\.(release|environment|op|origin|sdk\..*))$/
/** Ids that are drawn at random, which can only be compared by their form. */
const RANDOM_FIELD = /^(event_id|span_id|sid|timestamp|sent_at)$/

/** Sentry's own fields, with their paths. What the sink adds is left out. */
function ownFieldsOf(value, path = '', key = '') {
  if (RANDOM_FIELD.test(key))
    return [`${path} is ${typeof value} ${/masked|failed|\[/.test(value)}`]
  if (OWN_FIELD.test(key)) return [`${path}=${JSON.stringify(value)}`]
  if (typeof value !== 'object' || !value || /^(breadcrumbs|state|tags|user|extra)$/.test(key))
    return []
  // The other frames are lines of the message.
  if (key === 'frames') return ownFieldsOf(value[0], path)
  return Object.entries(value).flatMap(([inner, member]) =>
    ownFieldsOf(member, `${path}.${inner}`, inner),
  )
}

const ADDED_FIELD = /^(breadcrumbs|state|tags|user)$/
const DRAWN_FIELD = /([._]id|^sid|timestamp|started|sent_at|duration|sequence|length)$/
const MARKER = /\[(?:masked|failed|email)]/

/** The texts, numbers and keys of an item, but for what the sink adds and what differs in each run. */
function contentsOf(value, key = '') {
  if (ADDED_FIELD.test(key) || DRAWN_FIELD.test(key)) return []
  if (typeof value !== 'object' || !value) return [String(value)]
  return Object.entries(value).flatMap(([inner, member]) => [
    ...(ADDED_FIELD.test(inner) ? [] : [inner]),
    ...contentsOf(member, inner),
  ])
}

/** What is in the items of one kind, between our markers, and is not in the bare SDK's. */
function surplusOf(sent, bare) {
  const contents = (items, kind) =>
    items
      .filter(({ type, header }) => type === kind && header.filename !== 'redux_state.json')
      .flatMap(({ json, text }) => contentsOf(json ?? text))
  return KINDS.split(' ').flatMap((kind) => {
    const known = contents(bare, kind).join('\n')
    const pieces = contents(sent, kind).flatMap((text) => text.split(MARKER))
    return pieces.filter((piece) => !known.includes(piece))
  })
}

/** With no `createEnhancer`, the same story is told to a bare SDK. */
async function play({ steps, words, lines, odd }, createEnhancer) {
  const { items } = startSdk()
  const reducer = createReducer(words)
  const bare = legacy_createStore(reducer)
  const store = legacy_createStore(reducer, createEnhancer?.())
  let errors = 0
  for (const [index, step] of steps.entries()) {
    const { slice, name, payload, meta, token, batchDepth, capture } = step
    const action = Array.from({ length: batchDepth }).reduce((inner) => batchActions([inner]), {
      type: `s${slice}/${name}`,
      payload,
      meta,
      token,
    })
    const replaced = bare.getState().token
    const [[outcome, value]] = Object.entries(attempt(bare, action))
    expect(
      Object.entries(attempt(store, action)).map(([how, what]) => [how, Object.is(what, value)]),
    ).toEqual([[outcome, true]])
    expect(
      Object.entries(bare.getState()).filter(
        ([key, slice]) => !Object.is(slice, store.getState()[key]),
      ),
    ).toEqual([])

    const text = `${replaced} ${encodeURIComponent(bare.getState().token)}`
    const isLast = index === steps.length - 1
    const extra = Object.fromEntries(odd.map((name) => [name, ODD[name](text)]))
    if (isLast) sendEveryKind(text, extra)
    if (capture || isLast) {
      const message = text + lines.join('').replaceAll('#', replaced)
      const stack = `Error: ${message}\n${FRAME}`
      Sentry.captureException(Object.assign(new Error(message), { stack }), { extra })
      errors++
      // The SDK drops reports when more than 64 are on their way.
      await new Promise((resolve) => setImmediate(resolve))
    }
  }
  const sent = await items()
  expect(sent.filter(({ type }) => type === 'event')).toHaveLength(errors)
  return sent
}

const FRAME = '    at pageload (https://cdn.example.com/production/123456/app.js:1:123456)'

test(
  'no planted secret leaves, dispatch is as in a bare store, no report is lost, and Sentry sends no more than alone',
  { timeout: 120_000 + numRuns * maxSteps * 20 },
  async () => {
    // Many of the drawn rules do not fit their values on purpose.
    watchWarnings()
    const totals = { dispatches: 0, reports: 0, items: 0 }
    await fc.assert(
      fc.asyncProperty(scenario, async (story) => {
        const { policies, faultySink, onError, options, steps } = story
        const slices = policies.map(({ rule }, index) =>
          createSliceTransformer(`s${index}`, rule, { set: rule, crash: rule, ignored: ignore }),
        )
        const transformer = combineTransformers(
          [
            ...slices,
            createSliceTransformer('token', secret),
            createSliceTransformer('words', secret),
          ],
          { strict: true, batches: BATCH },
        )
        const enhancing = (transformer, options) => () =>
          createReduxTransformer(transformer, [faultySink, sentrySink(options)], onError)

        const sent = await play(story, enhancing(transformer, options))
        const texts = sent.map(({ header, text }) => JSON.stringify(header) + text)
        expect(texts.join()).not.toMatch(PLANTED)
        expect(findLeaks(texts, 'planted token')).toEqual([])
        expect(texts.join().replace(/\\?"\d+\\?":/g, '')).not.toContain(
          Buffer.from('planted').join(),
        )

        const control = await play(story, enhancing(unsanitized, {}))
        expect(typesHolding(control, 'planted').join(' ')).toBe(KINDS)

        const ownFields = (items) =>
          items.flatMap(({ type, json }) => ownFieldsOf(json, type)).sort()
        const bare = await play(story)
        expect(ownFields(sent)).toEqual(ownFields(bare))
        expect(surplusOf(sent, bare)).toEqual([])

        totals.dispatches += steps.length
        totals.reports += sent.filter(({ type }) => type === 'event').length
        totals.items += sent.filter(({ type }) => type !== 'header').length
      }),
      { seed, numRuns },
    )
    if (process.env.FUZZ_RUNS) console.log({ numRuns, maxSteps, seed, ...totals })
  },
)
