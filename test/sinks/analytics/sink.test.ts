import { batchActions, BATCH, enableBatching } from 'redux-batched-actions'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  flushSinks,
  ignore,
  keep,
  stopSinks,
  when,
} from 'redux-sieve'
import { amplitudeTrack, analyticsSink, posthogTrack } from 'redux-sieve/analytics'
import {
  box,
  crashed,
  createStore,
  createTransformer,
  EMAIL,
  emailChanged,
  planChanged,
  reducer,
  set,
  throwing,
  unsanitized,
  user,
} from '../../support/app'
import { LINK, TOKEN, TRANSFORMERS } from './session'
import { IS_COMPAT, versionsOf } from '../../support/tier'

const [redux] = await versionsOf('redux')

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

function setup(options, storeOptions) {
  const [track, onError] = [vi.fn(), vi.fn()]
  const sink = analyticsSink({ track, ...options })
  const store = createStore(sink, { onError, ...storeOptions })
  const values = () => track.mock.calls.map(([, properties]) => properties.value)
  return {
    track,
    onError,
    sink,
    store,
    values,
    dispatch: (...actions) => actions.forEach((action) => store.dispatch(action)),
  }
}
const boxEvent = ({ state }) => ({ name: 'Set', properties: state.box })
const limited = (limits, options) =>
  setup({ events: (on) => [on(set, boxEvent, limits)], ...options })
const consent = (state) => state.user.plan === 'agreed'

test('a planted secret is tracked only without the sanitizer', () => {
  const tracked = (transformer) => {
    const events = {
      [emailChanged.type]: ({ action, state }) => ({
        name: 'Changed',
        properties: { action, state },
      }),
    }
    const { track, dispatch } = setup({ events }, { transformer })
    dispatch(emailChanged(EMAIL))
    expect(track).toHaveBeenCalledOnce()
    return JSON.stringify(track.mock.calls)
  }
  expect(tracked(unsanitized)).toContain(EMAIL)
  expect(tracked(createTransformer())).not.toContain(EMAIL)
})

test('a mapping gives an event, a list or nothing, and all that match run', () => {
  const { track, dispatch } = setup({
    events: (on) => [
      on(set, () => ({ name: 'a', properties: { n: 1n } })),
      on([set, 'x'], () => [{ name: 'b' }, null]),
      on(
        () => true,
        () => {},
      ),
    ],
  })
  dispatch(set(1), { type: 'x' })
  expect(track.mock.calls).toEqual([
    ['a', { n: '1' }],
    ['b', {}],
    ['b', {}],
  ])
})

test('unmapped, ignored and failed actions call nothing and read no state', () => {
  const rule = vi.fn(keep)
  const spy = vi.fn()
  const transformer = { ...combineTransformers([], when(set, ignore)), transformState: rule }
  const { dispatch } = setup(
    { events: { [set.type]: spy, [crashed.type]: spy }, consent: spy },
    { transformer },
  )
  dispatch({ type: 'constructor' }, set(1))
  expect(() => dispatch(crashed())).toThrow()
  expect([rule.mock.calls, spy.mock.calls]).toEqual([[], []])
})

test.runIf(IS_COMPAT)('a symbol is a key of events, for the types that Redux 4 allows', () => {
  const [type, track] = [Symbol('opened'), vi.fn()]
  const sink = analyticsSink({ track, events: { [type]: () => ({ name: 'Opened' }) } })
  const enhancer = createReduxTransformer(createTransformer(), sink)
  const store = redux.createStore(redux.combineReducers(reducer), enhancer)
  for (const each of [Symbol('opened'), 'Symbol(opened)', type]) store.dispatch({ type: each })
  expect(track.mock.calls).toEqual([['Opened', {}]])
})

test('mappings see each sanitized action of a batch, with the states around the whole batch', () => {
  function tracked(userActions) {
    const transformer = combineTransformers(
      [
        createSliceTransformer(user, { plan: keep }, userActions),
        createSliceTransformer(box, keep, { set: keep }),
      ],
      { strict: true, batches: BATCH },
    )
    const toEvent = ({ action, previousState, state }) => ({
      name: action.type,
      properties: { payload: action.payload, from: previousState.box.value, to: state.box.value },
    })
    const { track, dispatch } = setup(
      { events: { [set.type]: toEvent, [emailChanged.type]: toEvent } },
      { transformer, reducer: enableBatching(redux.combineReducers(reducer)) },
    )
    dispatch(
      batchActions([set(1), batchActions([emailChanged(EMAIL), batchActions([set(2)])]), set(3)]),
    )
    return track.mock.calls
  }
  expect(JSON.stringify(tracked({ emailChanged: keep }))).toContain(EMAIL)
  expect(tracked({})).toEqual([
    [set.type, { payload: 1, from: 0, to: 3 }],
    [emailChanged.type, { from: 0, to: 3 }],
    [set.type, { payload: 2, from: 0, to: 3 }],
    [set.type, { payload: 3, from: 0, to: 3 }],
  ])
})

test.each([
  ['before the event', {}, [emailChanged(TOKEN), set(LINK)]],
  ['while the event is debounced', { debounceMs: 100 }, [set(LINK), emailChanged(TOKEN)]],
  ['and is replaced', { debounceMs: 100 }, [emailChanged(TOKEN), set(LINK), emailChanged('')]],
])(
  'a secret that becomes known %s is removed from names, keys and values',
  (_when, limits, actions) => {
    function tracked(transformer) {
      const toEvent = ({ state: { box } }) => ({
        name: `Opened ${box.value}`,
        properties: { links: [box.value], [box.value]: 1 },
      })
      const { track, dispatch } = setup(
        { events: (on) => [on(set, toEvent, limits)] },
        { transformer },
      )
      dispatch(...actions)
      vi.runAllTimers()
      return track.mock.calls
    }
    const calls = (link) => [[`Opened ${link}`, { links: [link], [link]: 1 }]]
    expect(tracked(TRANSFORMERS.mask)).toEqual(calls(LINK))
    expect(tracked(TRANSFORMERS.secret)).toEqual(calls(LINK.replace(TOKEN, '[masked]')))
  },
)

describe('flushSinks', () => {
  test('gives a plain track two arguments, and leaves its own flush alone', async () => {
    const track = Object.assign(vi.fn(), { flush: vi.fn() })
    const { dispatch, store } = limited({ debounceMs: 100 }, { track })
    dispatch(set(1))
    await flushSinks(store)
    expect([track.mock.calls, track.flush.mock.calls]).toEqual([[['Set', { value: 1 }]], []])
  })

  test.each([
    ['a promise', (promise) => promise],
    ['{ promise }', (promise) => ({ promise })],
  ])('waits for a track that gives %s, and leaves no timer', async (_shape, wrap) => {
    const track = () => wrap(new Promise((resolve) => setTimeout(resolve, 4000)))
    const { dispatch, store, onError } = limited({}, { track })
    const done = vi.fn()
    dispatch(set(1))
    flushSinks(store).then(done)
    await vi.advanceTimersByTimeAsync(3999)
    expect(done).not.toHaveBeenCalled()
    await vi.advanceTimersByTimeAsync(1)
    expect([done.mock.calls.length, vi.getTimerCount(), onError.mock.calls]).toEqual([1, 0, []])
  })

  test('gives up after 5 seconds, reports that, and does not wait for the same event again', async () => {
    const { dispatch, store, onError } = limited({}, { track: () => new Promise(() => {}) })
    const done = vi.fn()
    dispatch(set(1))
    flushSinks(store).then(done)
    await vi.advanceTimersByTimeAsync(5000)
    expect(done).toHaveBeenCalledOnce()
    await flushSinks(store)
    expect([vi.getTimerCount(), onError.mock.calls.length]).toEqual([0, 1])
  })

  test('sends nothing more once a track has withdrawn consent', async () => {
    const { dispatch, store, track } = setup({
      consent,
      events: (on) => [on(set, () => [{ name: 'a' }, { name: 'b' }], { debounceMs: 100 })],
    })
    track.mockImplementation(() => dispatch(planChanged('no')))
    dispatch(planChanged('agreed'), set(1))
    await flushSinks(store)
    expect(track.mock.calls).toEqual([['a', {}]])
  })

  test("takes only what still waits past PostHog's batching", async () => {
    const capture = vi.fn()
    const { dispatch, store } = limited({ debounceMs: 100 }, { track: posthogTrack({ capture }) })
    dispatch(set(1))
    vi.runAllTimers()
    dispatch(set(2))
    await flushSinks(store)
    expect(capture.mock.calls).toEqual([
      ['Set', { value: 1 }],
      ['Set', { value: 2 }, { send_instantly: true }],
    ])
  })

  test('flushes a vendor only after an event, and reports a flush that fails', async () => {
    const flush = vi.fn(throwing())
    const { dispatch, store, onError } = limited(
      {},
      { track: amplitudeTrack({ track() {}, flush }) },
    )
    await flushSinks(store)
    dispatch(set(1), set(2))
    await flushSinks(store)
    await flushSinks(store)
    expect([flush.mock.calls.length, onError.mock.calls.length]).toEqual([1, 1])
  })

  test('works with a client that has no flush', async () => {
    const track = vi.fn()
    const { dispatch, store, onError } = limited({}, { track: amplitudeTrack({ track }) })
    dispatch(set(1))
    await flushSinks(store)
    expect([track.mock.calls.length, onError.mock.calls]).toEqual([1, []])
  })
})

describe('consent', () => {
  test('without it nothing is sent, then or later', async () => {
    const { dispatch, values, store } = limited({}, { consent })
    dispatch(
      set(1),
      planChanged('agreed'),
      set(2),
      planChanged('no'),
      set(3),
      planChanged('agreed'),
    )
    await flushSinks(store)
    expect(values()).toEqual([2])
  })

  test('withdrawing it drops an event that is waiting, even if it is given again', () => {
    const { dispatch, values, sink } = limited({ debounceMs: 100 }, { consent })
    dispatch(planChanged('agreed'), set(1), planChanged('no'), planChanged('agreed'))
    vi.runAllTimers()
    expect([values(), { ...sink.dropped }]).toEqual([[], { Set: { consent: 1 } }])
  })

  test('a matcher that throws neither hides a withdrawal nor stops other mappings', () => {
    const { dispatch, values, onError } = setup({
      consent,
      events: (on) => [on(throwing(), boxEvent), on(set, boxEvent, { debounceMs: 100 })],
    })
    dispatch(planChanged('agreed'), set(1))
    vi.runAllTimers()
    dispatch(set(2), planChanged('no'))
    vi.runAllTimers()
    expect(values()).toEqual([1])
    expect(onError).toHaveBeenCalledTimes(5)
  })

  test.each([
    ['throws', throwing(), undefined],
    ['gives a marker', (state) => state.user.email, undefined],
    ['gives a promise', async () => false, undefined],
    ['reads a failed slice', (state) => !state.user.optedOut, createTransformer(throwing())],
  ])('is refused, and the failure reported, when it %s', (_name, consent, transformer) => {
    const { dispatch, values, onError } = setup(
      { events: { [set.type]: boxEvent }, consent },
      { transformer },
    )
    dispatch(set(1))
    expect([values(), onError.mock.calls.length]).toEqual([[], 1])
  })
})

describe('limits', () => {
  test('sample sends its share', () => {
    const random = vi.spyOn(Math, 'random')
    const { dispatch, values, sink } = limited({ sample: 0.25 })
    for (const draw of [0, 0.24, 0.25, 0.99]) {
      random.mockReturnValue(draw)
      dispatch(set(draw))
    }
    expect([values(), sink.dropped.Set]).toEqual([[0, 0.24], { sample: 2 }])
  })

  test('rateLimit holds in any window', () => {
    const { dispatch, values, sink } = limited({ rateLimit: { max: 2, perMs: 1000 } })
    for (let time = 0; time <= 1500; time += 300) {
      dispatch(set(time))
      vi.advanceTimersByTime(300)
    }
    expect([values(), sink.dropped.Set]).toEqual([[0, 300, 1200, 1500], { rateLimit: 2 }])
  })

  test('debounceMs sends the last of a burst, for each store on its own', () => {
    const { dispatch, values, sink } = limited({ debounceMs: 100 })
    dispatch(set(1))
    vi.advanceTimersByTime(99)
    dispatch(set(2))
    createStore(sink).dispatch(set('other'))
    vi.advanceTimersByTime(99)
    expect(values()).toEqual([])
    vi.advanceTimersByTime(1)
    expect([values(), sink.dropped.Set]).toEqual([[2, 'other'], { debounce: 1 }])
  })

  test.each(['beforeunload', 'pagehide', 'visibilitychange'])(
    'what waits is sent on %s, and the listeners go',
    (type) => {
      const page = new EventTarget()
      const remove = vi.fn(page.removeEventListener.bind(page))
      vi.stubGlobal('addEventListener', page.addEventListener.bind(page))
      vi.stubGlobal('removeEventListener', remove)
      vi.stubGlobal('document', { visibilityState: 'hidden' })
      const { dispatch, values } = limited({ debounceMs: 100 })
      dispatch(set(1))
      page.dispatchEvent(new Event(type))
      expect([values(), vi.getTimerCount(), remove.mock.calls.length]).toEqual([[1], 0, 3])
    },
  )

  test('stopSinks sends what waits, and waits for it', async () => {
    const done = vi.fn()
    const { dispatch, store } = limited(
      { debounceMs: 100 },
      { track: () => new Promise((resolve) => setTimeout(resolve, 5)).then(done) },
    )
    dispatch(set(1))
    const stopped = stopSinks(store).then(() => done.mock.calls.length)
    await vi.advanceTimersByTimeAsync(5)
    expect(await stopped).toBe(1)
  })
})

test('a failing mapping or track is reported, and leaves the other events alone', async () => {
  const { track, onError, dispatch, store } = setup({
    events: (on) => [
      on(set, throwing()),
      on(set, () => 'name'),
      on(set, () => [{ name: 'a' }, { name: 'b' }]),
      on(set, boxEvent, { debounceMs: 1 }),
    ],
  })
  track
    .mockImplementationOnce(throwing())
    .mockRejectedValueOnce(new Error())
    .mockImplementationOnce(throwing())
  dispatch(set(1))
  vi.runAllTimers()
  await flushSinks(store)
  expect([track.mock.calls.length, onError.mock.calls.map(([, { sink }]) => sink)]).toEqual([
    3,
    Array(5).fill('analytics'),
  ])
})

test.each([
  [{ track: undefined }, 'track'],
  [{ concent: consent }, 'concent'],
  [{ consent: undefined }, 'consent'],
  [{ events: { a: 'name' } }, 'events: a'],
  [{ events: () => {} }, 'events'],
  [{ events: (on) => [on(set, boxEvent, { sample: 50 })] }, 'sample'],
  [{ events: (on) => [on(set, boxEvent, { rateLimit: { max: 1 } })] }, 'rateLimit'],
])('a mistake throws at creation (%#)', (options, mistake) => {
  expect(() => setup({ events: {}, ...options })).toThrow(
    new RegExp(`^\\[redux-sieve] invalid .*${mistake}`),
  )
})
