import { ActionCreators, instrument } from '@redux-devtools/instrument'
import * as Sentry from '@sentry/browser'
import fc from 'fast-check'
import { compose, legacy_createStore } from 'redux'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import {
  addSink,
  addTransformer,
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  flushSinks,
  keep,
  redactSecrets,
  reportSink,
  secret,
  stopSinks,
  when,
} from 'redux-sieve'
import { analyticsSink, otelSink } from 'redux-sieve/analytics'
import { createLazyEnhancer } from 'redux-sieve/lazy'
import { sentrySink } from 'redux-sieve/sentry'
import { sentrySinkFor } from 'redux-sieve/sentry-sdk'
import { collector } from '../support/app'
import { survivors } from '../support/gc'
import { resetSentry, startSentry } from '../support/sentry'
import { TOKEN } from '../support/vault'

const START = Date.UTC(2026, 0, 1)
beforeEach(() => [resetSentry(), vi.useFakeTimers({ toFake: ['Date'], now: START })])
afterEach(() => vi.useRealTimers())
const wait = (ms) => vi.setSystemTime(Date.now() + ms)

const transformer = combineTransformers(
  [
    createSliceTransformer('token', secret, when('signIn', { payload: secret })),
    createSliceTransformer('open', keep, when(['open', 'tick'], keep)),
    createSliceTransformer('agreed', keep),
  ],
  { strict: true },
)
const FIRST = { token: 'first-token-0001', open: 0, agreed: true }
function reducer(state = FIRST, { type, payload }) {
  if (type === 'crash') throw new RangeError('reducer crashed')
  return type in state ? { ...state, [type]: payload } : state
}

function createStore(enhancer = createLazyEnhancer()) {
  const store = legacy_createStore(reducer, enhancer)
  return Object.assign(store, { send: (type, payload) => store.dispatch({ type, payload }) })
}
const consent = ({ agreed }) => agreed
const trailOf = ({ crumbs }) =>
  crumbs.map(({ data }) => data.type.replace(/^(@@redux\/[A-Z]+).*/, '$1'))

test('the first error is the same as with the eager enhancer, wherever the load comes', async () => {
  const token = fc.nat(5).map((n) => `planted-token-${n}x`)
  const step = fc.oneof(
    fc.tuple(fc.constantFrom('token', 'signIn'), token),
    fc.tuple(fc.constant('open'), fc.oneof(token, fc.nat(9))),
    fc.tuple(fc.constant('agreed'), fc.constantFrom(true, true, false)),
    fc.tuple(fc.constantFrom('crash', 'replace', 'flood')),
  )
  async function reportOf(steps, loadAt) {
    resetSentry()
    vi.setSystemTime(START)
    const sink = sentrySink({ changes: 10, consent })
    let sentry = loadAt === undefined && startSentry()
    const store = createStore(sentry ? createReduxTransformer(transformer, sink) : undefined)
    for (const [at, [type, payload]] of [...steps, ['agreed', true]].entries()) {
      wait(1000)
      if (at === loadAt) {
        sentry = startSentry()
        addTransformer(store, transformer, sink)
      }
      if (type === 'crash') expect(() => store.send(type)).toThrow('reducer crashed')
      else if (type === 'replace') store.replaceReducer(reducer)
      else if (type === 'flood') for (let n = 0; n < 13; n++) store.send('tick', n)
      else store.send(type, payload)
    }
    const report = await sentry.capture(new Error(`${FIRST.token} ${steps.flat().join(' ')}`))
    const types = trailOf(report)
    const crumbs = report.crumbs.map((crumb, at) => ({
      ...crumb,
      data: { ...crumb.data, type: types[at] },
    }))
    return [report.event.exception.values[0].value, crumbs, report.state, report.attachments]
  }
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 15, size: 'max' }),
      fc.nat(),
      async (steps, point) => {
        const lazy = await reportOf(steps, point % (steps.length + 1))
        expect(lazy).toEqual(await reportOf(steps))
        expect(lazy[0]).toMatch(/^\[masked]/)
      },
    ),
    { seed: 1, numRuns: 150 },
  )
})

describe("Sentry's trail", () => {
  test.each([
    [
      'addTransformer comes before init',
      (store) => (addTransformer(store, transformer, sentrySink()), startSentry()),
    ],
    [
      'the SDK is a promise',
      async (store) => {
        addTransformer(store, transformer, sentrySinkFor(Promise.resolve(Sentry)))
        const sentry = startSentry()
        await sentry.flush()
        return sentry
      },
    ],
  ])('has the held actions if %s', async (_name, load) => {
    const store = createStore()
    store.send('open', 1)
    const { capture } = await load(store)
    expect(trailOf(await capture())).toEqual(['@@redux/INIT', 'open'])
  })

  test.each([
    ['init', () => sentrySink({ consent })],
    ['the SDK', () => sentrySinkFor(Promise.resolve(Sentry), { consent })],
  ])('goes on while it waits for %s, with true times and consent', async (_name, createSink) => {
    async function trailAfter(...actions) {
      resetSentry()
      vi.setSystemTime(START)
      const store = createStore()
      store.send('open', 1)
      addTransformer(store, transformer, createSink())
      for (const action of actions) {
        wait(1000)
        store.send(...action)
      }
      wait(1000)
      const sentry = startSentry()
      await sentry.flush()
      const { crumbs } = await sentry.capture()
      return crumbs.slice(-4).map(({ data, timestamp }) => [data.type, timestamp - START / 1000])
    }
    expect((await trailAfter(['tick'], ['signIn'])).slice(1)).toEqual([
      ['open', 0],
      ['tick', 1],
      ['signIn', 2],
    ])
    expect(await trailAfter(['agreed', false], ['agreed', true])).toEqual([['agreed', 2]])
  })

  test('holds a bounded number of states while it waits', async () => {
    const store = createStore()
    addTransformer(store, transformer, sentrySink())
    const states = Array.from({ length: 1000 }, (_, n) => {
      store.send('open', n)
      return new WeakRef(store.getState())
    })
    expect(await survivors(states)).toBeLessThan(310)
    expect((await startSentry().capture()).state.open).toBe(store.getState().open)
  })

  test("has them in order among the SDK's own breadcrumbs", async () => {
    const { capture } = startSentry()
    const store = createStore()
    Sentry.addBreadcrumb({ category: 'fetch', timestamp: START / 1000 + 1 })
    wait(2000)
    store.send('open', 1)
    addTransformer(store, transformer, sentrySink())
    const { event } = await capture()
    expect(event.breadcrumbs.map(({ category }) => category)).toEqual([
      'redux.action',
      'fetch',
      'redux.action',
    ])
  })
})

test('past 200 actions the gap is marked, and the first secrets are still known', () => {
  const store = createStore()
  store.send('token', null)
  for (let n = 1; n <= 249; n++) store.send('open', n)
  const [sink, breadcrumb] = [collector(), vi.fn()]
  addTransformer(store, transformer, [sink, reportSink({ breadcrumb })])
  const [, gap, next] = sink.events
  expect([sink.events.length, gap.action, next.action.payload]).toEqual([
    202,
    { type: '@@redux-sieve/GAP', skipped: 50 },
    50,
  ])
  expect([gap.previousState.open, gap.state.open]).toEqual([0, 49])
  expect(breadcrumb).toHaveBeenNthCalledWith(1, gap.action.type, gap.action, START)
  expect(redactSecrets(store, FIRST.token)).toBe('[masked]')
})

test('it holds a bounded number of states, and none once they are delivered', async () => {
  const store = createStore()
  const references = Array.from({ length: 500 }, (_, n) => {
    store.send('open', n)
    return new WeakRef(store.getState())
  })
  // One more is the state before the oldest action.
  expect(await survivors(references)).toBe(201)
  addTransformer(store, transformer, () => {})
  expect(await survivors(references)).toBeLessThanOrEqual(2)
  expect(store.getState().open).toBe(499)
})

describe('analytics', () => {
  function tracked(limits, play) {
    const track = vi.fn()
    const toEvent = ({ action }) => ({ name: 'Opened', properties: { n: action.payload } })
    const sink = analyticsSink({
      track,
      consent: ({ agreed }) => agreed,
      events: (on) => [on('open', toEvent, limits)],
    })
    const store = createStore()
    play(store)
    wait(5000)
    addTransformer(store, transformer, sink)
    addTransformer(store, transformer, sink)
    return track.mock.calls.map(([, { n }]) => n)
  }
  const spaced = (store) =>
    [0, 10, 2000, 2000].forEach((ms, n) => (wait(ms), store.send('open', n)))

  test.each([
    [{}, [0, 1, 2, 3]],
    [{ rateLimit: { max: 1, perMs: 1000 } }, [0, 2, 3]],
    [{ debounceMs: 500 }, [1, 2, 3]],
  ])('gets each event once, and the limits %j go by the true times', (limits, sent) => {
    expect(tracked(limits, spaced)).toEqual(sent)
  })

  test('judges consent by the state of each held action', () => {
    const play = (store) =>
      [false, true].forEach((agreed, n) => (store.send('agreed', agreed), store.send('open', n)))
    expect(tracked({}, play)).toEqual([1])
  })

  test("OpenTelemetry's records have the true times", () => {
    const [store, emit] = [createStore(), vi.fn()]
    wait(5000)
    addTransformer(store, transformer, otelSink({ emit }))
    expect(emit.mock.lastCall[0].timestamp).toEqual(new Date(START))
  })
})

test('before the load nothing passes for clean, and afterwards the store is as any other', async () => {
  const store = createStore()
  store.send('token', TOKEN)
  expect(() => redactSecrets(store, TOKEN)).toThrow('it has no transformer yet')
  expect(() => addSink(store, () => {})).toThrow('it has no transformer yet')
  await flushSinks(store)

  const sink = { ...collector(), flush: vi.fn(), stop: vi.fn() }
  addTransformer(store, transformer, [])
  addSink(store, sink)
  store.send('open', 1)
  await stopSinks(store)
  store.send('open', 2)
  expect([sink.types(), sink.flush.mock.calls.length, sink.stop.mock.calls.length]).toEqual([
    ['open'],
    1,
    1,
  ])
  expect(redactSecrets(store, TOKEN)).toBe('[masked]')
})

test('a second call replaces the first, and doubles nothing', async () => {
  const { capture } = startSentry()
  const store = createStore()
  store.send('open', 1)
  for (let call = 0; call < 2; call++) addTransformer(store, transformer, sentrySink())
  store.send('open', 2)
  const report = await capture(new Error(FIRST.token))
  expect(trailOf(report)).toEqual(['@@redux/INIT', 'open', '@@redux-sieve/INIT', 'open'])
  expect(Object.keys(report.attachments)).toEqual(['redux_state.json'])
  expect(report.text).not.toContain(FIRST.token)
})

test('consent that is withdrawn after a second call also removes the trail from before it', async () => {
  const { capture } = startSentry()
  const store = createStore()
  store.send('open', 1)
  for (let call = 0; call < 2; call++) addTransformer(store, transformer, sentrySink({ consent }))
  expect(trailOf(await capture(new Error('Before')))).toContain('open')
  store.send('agreed', false)
  expect(trailOf(await capture(new Error('After')))).toEqual([])
})

test('a wrong store or argument gets a clear error, and the held actions stay', () => {
  const [store, sink] = [createStore(), collector()]
  store.send('open', 1)
  for (const other of [undefined, createStore(createReduxTransformer(transformer, []))])
    expect(() => addTransformer(other, transformer, sink)).toThrow('made with createLazyEnhancer')
  expect(() => addTransformer(store, {}, sink)).toThrow('invalid transformer')
  expect(() => addTransformer(store, transformer)).toThrow('invalid sink')
  expect(() => addTransformer(store, transformer, sink, 1)).toThrow('invalid onError')
  expect(() => createLazyEnhancer(transformer, sink)).toThrow('addTransformer')
  expect(() => createStore(createLazyEnhancer)).toThrow('Write createLazyEnhancer()')
  expect(() => createLazyEnhancer()({ getState() {}, dispatch() {} })).toThrow('`enhancers`')
  addTransformer(store, transformer, sink)
  expect(sink.types()).toEqual(['open'])
})

test('what a sink dispatches during the load comes after the held actions', () => {
  const [store, sink] = [createStore(), collector()]
  for (const n of [1, 2]) store.send('open', n)
  addTransformer(store, transformer, [({ payload }) => payload === 1 && store.send('echo'), sink])
  expect(sink.types()).toEqual(['open', 'open', 'echo'])
})

test("DevTools' replays are not held", () => {
  const [store, sink] = [createStore(compose(createLazyEnhancer(), instrument())), collector()]
  for (const n of [1, 2]) store.send('open', n)
  store.liftedStore.dispatch(ActionCreators.toggleAction(1))
  store.replaceReducer(reducer)
  addTransformer(store, transformer, sink)
  expect(sink.types()).toEqual(['open', 'open'])
})
