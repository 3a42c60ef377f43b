import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { combineTransformers, flushSinks, ignore, keep, stopSinks, when } from 'redux-sieve'
import { analyticsSink } from 'redux-sieve/analytics'
import {
  crashed,
  createStore,
  createTransformer,
  EMAIL,
  emailChanged,
  planChanged,
  set,
  throwing,
  unsanitized,
} from '../../support/app'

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

  test.each(['pagehide', 'visibilitychange'])(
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
      expect([values(), vi.getTimerCount(), remove.mock.calls.length]).toEqual([[1], 0, 2])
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
