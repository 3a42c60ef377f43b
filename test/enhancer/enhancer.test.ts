import { inspect } from 'node:util'
import { ActionCreators, instrument } from '@redux-devtools/instrument'
import {
  combineSlices,
  configureStore,
  createListenerMiddleware,
  SHOULD_AUTOBATCH,
} from '@reduxjs/toolkit'
import { combineReducers, legacy_createStore } from 'redux'
import { describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  flushSinks,
  ignore,
  keep,
  secret,
  stopSinks,
  when,
} from 'redux-sieve'
import {
  box,
  collector,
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
} from '../support/app'
import { IS_COMPAT, versionsOf } from '../support/tier'
import { watchWarnings } from '../support/warnings'

const enhancerFor = (sinks) => createReduxTransformer(createTransformer(), sinks)

const [[toolkit], [redux]] = await Promise.all(['@reduxjs/toolkit', 'redux'].map(versionsOf))
const OLD_STORES = [
  ['Redux Toolkit 1.9', (enhancer) => toolkit.configureStore({ reducer, enhancers: [enhancer] })],
  ['Redux 4.2', (enhancer) => redux.createStore(redux.combineReducers(reducer), enhancer)],
]
const STORES = [
  [
    'Redux Toolkit 2',
    (enhancer) => configureStore({ reducer, enhancers: (get) => get().concat(enhancer) }),
  ],
  ['Redux 5', (enhancer) => legacy_createStore(combineReducers(reducer), enhancer)],
]

test.each(IS_COMPAT ? OLD_STORES : STORES)(
  'with %s, a planted secret reaches a callback only without the sanitizer',
  (_name, create) => {
    const received = (transformer) => {
      const callback = vi.fn()
      create(createReduxTransformer(transformer, callback)).dispatch(emailChanged(EMAIL))
      return callback.mock.calls
    }
    expect(JSON.stringify(received(unsanitized))).toContain(EMAIL)
    const state = { user: { plan: 'free', email: '[masked]' }, box: { value: 0 } }
    expect(received(createTransformer())).toEqual([
      [{ type: expect.stringMatching(/^@@redux\/INIT/) }, state],
      [{ type: 'user/emailChanged' }, state],
    ])
  },
)

test('nothing raw can be found on an event or a context', () => {
  const seen = []
  const onEvent = (event, context) =>
    seen.push([event, event.state, event.previousState], context, context.secretRemover())
  createStore(
    { name: 'nosy', onEvent },
    { transformer: createTransformer({ email: secret }) },
  ).dispatch(emailChanged(EMAIL))
  expect(inspect(seen, { depth: null, showHidden: true, getters: true })).not.toContain(EMAIL)
  expect(seen).toHaveLength(6)
})

test('passing it as middleware names the mistake', () => {
  expect(() =>
    configureStore({ reducer, middleware: (get) => get().concat(enhancerFor([])) }),
  ).toThrow(/middleware.*enhancers/)
})

describe.each(['concat', 'prepend'])('in the %s position', (position) => {
  const setup = (options) => {
    const sink = collector()
    const enhancers = (get) => get()[position](enhancerFor(sink))
    return { sink, store: configureStore({ reducer, enhancers, ...options }) }
  }

  test('actions from thunks, listeners and subscribers arrive once, in reducer order', () => {
    const listener = createListenerMiddleware()
    listener.startListening({
      type: 'a',
      effect: (_action, api) => void api.dispatch({ type: 'c' }),
    })
    const { sink, store } = setup({ middleware: (get) => get().prepend(listener.middleware) })
    const unsubscribe = store.subscribe(() => {
      unsubscribe()
      store.dispatch({ type: 'b' })
    })
    expect(store.dispatch((dispatch) => dispatch({ type: 'a' }) && 'result')).toBe('result')
    expect(sink.types()).toEqual(['a', 'b', 'c'])
  })

  test('auto-batched actions of an async thunk each arrive with their own state', async () => {
    const { sink, store } = setup()
    await store.dispatch(async (dispatch) => {
      await null
      for (const n of [1, 2]) dispatch({ ...set(n), meta: { [SHOULD_AUTOBATCH]: true } })
    })
    expect(sink.events.map((event) => event.state.box.value)).toEqual([0, 1, 2])
  })

  test('it survives replaceReducer', () => {
    const { sink, store } = setup()
    expect(() => store.replaceReducer(undefined)).toThrow(/Expected the nextReducer/)
    store.replaceReducer(combineReducers(reducer))
    store.dispatch(set(1))
    expect(sink.types()).toEqual([expect.stringMatching(/REPLACE/), 'box/set'])
  })

  test("a reducer's error propagates, after its action is delivered", () => {
    const { sink, store } = setup()
    expect(() => store.dispatch(crashed())).toThrow(RangeError)
    const [init, failed] = sink.events
    expect(failed).toMatchObject({
      action: { type: 'user/crashed' },
      reducerFailed: true,
      changedSlices: [],
    })
    expect(failed.state).toBe(init.state)
  })

  test('DevTools replays send nothing again', async () => {
    const sink = collector()
    const store = configureStore({
      reducer,
      enhancers: (get) => get()[position](enhancerFor(sink)).concat(instrument()),
    })
    const action = set(1)
    store.dispatch(action)
    store.dispatch(planChanged('pro'))
    const history = JSON.parse(JSON.stringify(store.liftedStore.getState()))
    const { toggleAction, jumpToState, importState, commit } = ActionCreators
    for (const command of [toggleAction(1), jumpToState(0), importState(history)])
      store.liftedStore.dispatch(command)
    store.replaceReducer(combineReducers(reducer))
    store.liftedStore.dispatch(commit())
    store.dispatch(action)
    await null
    expect(sink.types()).toEqual(['box/set', 'user/planChanged', 'box/set'])
  })
})

test('a slice that combineSlices injects later shows up', () => {
  watchWarnings()
  const root = combineSlices(user)
  const sink = collector()
  const store = createStore(sink, { reducer: root })
  root.inject(box)
  store.dispatch(set(1))
  expect(sink.events.map((event) => event.state.box)).toEqual([undefined, { value: 1 }])
})

describe('events', () => {
  test('states are computed when first read, and stay those of their event', () => {
    const rule = vi.fn(keep)
    const sink = collector()
    const store = createStore(sink, { transformer: createTransformer(undefined, rule) })
    for (const action of [set(1), planChanged('pro'), set(2)]) store.dispatch(action)
    expect(sink.events.map((event) => event.changedSlices)).toEqual([
      ['user', 'box'],
      ['box'],
      ['user'],
      ['box'],
    ])
    expect(rule).not.toHaveBeenCalled()
    const values = [...sink.events]
      .reverse()
      .map((event) => [event.previousState?.box.value, event.state.box.value])
    expect(values).toEqual([
      [1, 2],
      [1, 1],
      [0, 1],
      [undefined, 0],
    ])
    expect(rule).toHaveBeenCalledTimes(3)
  })

  test('changedSlices of a hand-written transformer names only keys that it lets out', () => {
    const sink = collector()
    const transformer = { ...unsanitized, transformState: ({ box }) => ({ box }) }
    const store = createStore(sink, { transformer })
    store.dispatch(set(1))
    store.dispatch(planChanged('pro'))
    expect(sink.events.map((event) => event.changedSlices)).toEqual([['box'], ['box'], []])
  })

  test("a wrapper around a transformer's function is not bypassed", () => {
    const inner = createTransformer()
    const callback = vi.fn()
    createStore(callback, {
      transformer: { ...inner, transformState: (state) => inner.transformState(state).box },
    })
    expect(callback.mock.calls[0][1]).toEqual({ value: 0 })
  })

  test('a callback gets an ignored action as it is, and no failed one', () => {
    const callback = vi.fn()
    const store = createStore(callback, { transformer: combineTransformers([], when(set, ignore)) })
    expect(() => store.dispatch(crashed())).toThrow()
    store.dispatch(set(1))
    expect(callback.mock.calls.slice(1)).toEqual([[undefined, {}]])
  })

  test('stores that share a transformer do not disturb its memo', () => {
    const rule = vi.fn((state) => ({ ...state }))
    const transformer = createTransformer(undefined, rule)
    const sinks = [collector(), collector()]
    const stores = sinks.map((sink, value) =>
      createStore([sink, () => {}], { transformer, preloadedState: { box: { value } } }),
    )
    for (let n = 0; n < 10; n++) stores[n % 2].dispatch(planChanged(`plan ${n}`))
    expect(rule).toHaveBeenCalledTimes(2)
    expect(sinks.map((sink) => sink.events.at(-1).state.box.value)).toEqual([0, 1])
  })
})

describe('sinks', () => {
  test('run before subscribers, and may call getState and dispatch', () => {
    const order = []
    const sink = collector()
    const store = createStore([
      ({ type }) => {
        if (type !== 'box/set') return
        order.push(store.getState().box.value)
        store.dispatch({ type: 'echo' })
      },
      sink,
    ])
    store.subscribe(() => order.push('subscriber'))
    store.dispatch(set(1))
    expect(order).toEqual([1, 'subscriber', 'subscriber'])
    expect(sink.types()).toEqual(['box/set', 'echo'])
  })

  test.each([1, 3])(
    'one that answers each event with %i dispatches is stopped and reported',
    (burst) => {
      const onError = vi.fn()
      const sink = collector()
      const loop = ({ type }) => {
        for (let n = 0; type === 'again' && n < burst; n++) store.dispatch({ type })
      }
      const store = createStore([loop, sink], { onError })
      store.dispatch({ type: 'again' })
      expect(sink.types()).toHaveLength(1 + 100 * burst)
      expect(onError.mock.calls).toEqual([
        [expect.any(Error), { source: 'sink', sink: 'loop', actionType: 'again' }],
      ])
      store.dispatch({ type: 'again' })
      expect(onError).toHaveBeenCalledTimes(2)
    },
  )

  test('an onError that dispatches without end is stopped', () => {
    const onError = vi.fn(() => store.dispatch(set(1)))
    const store = createStore(({ type }) => type === 'box/set' && throwing()(), { onError })
    store.dispatch(set(1))
    expect(onError).toHaveBeenCalledTimes(100)
  })

  test('hooks run in order with one context for each store, and a stopped sink gets no more', async () => {
    const calls = []
    const contexts = new Set()
    const hook =
      (name) =>
      async (...args) => {
        contexts.add(args.at(-1))
        calls.push(name)
      }
    const sink = {
      name: 's',
      start: hook('start'),
      onEvent: hook('event'),
      flush: hook('flush'),
      stop: hook('stop'),
    }
    const store = configureStore({
      reducer,
      enhancers: (get) => get().concat(enhancerFor([]), enhancerFor(sink)),
    })
    await flushSinks(store)
    await stopSinks(store)
    store.dispatch(set(1))
    expect(calls).toEqual(['start', 'event', 'flush', 'flush', 'stop'])
    createStore(sink)
    expect(contexts.size).toBe(2)
    await expect(flushSinks({})).rejects.toThrow('[redux-sieve]')
  })
})

describe('failures', () => {
  const error = new Error(EMAIL)

  test('a sink that throws or rejects is reported, and leaves the others alone', async () => {
    const onError = vi.fn(throwing())
    const sink = collector()
    const bad = (name, fail) => ({ name, onEvent: ({ action }) => action.type === 'a' && fail() })
    const store = createStore(
      [bad('sync', throwing(error)), bad('async', () => Promise.reject(error)), sink],
      { onError },
    )
    store.dispatch({ type: 'a' })
    store.dispatch({ type: 'b' })
    await null
    expect(sink.types()).toEqual(['a', 'b'])
    expect(onError.mock.calls).toEqual(
      ['sync', 'async'].map((name) => [error, { source: 'sink', sink: name, actionType: 'a' }]),
    )
  })

  test('a failing action transformer skips callbacks and gives sinks the type', () => {
    const [onError, callback, sink] = [vi.fn(), vi.fn(), collector()]
    const inner = combineTransformers(
      [createSliceTransformer('value', keep, when(set, throwing(error)))],
      { name: 'box' },
    )
    createStore([callback, sink], { transformer: combineTransformers([inner]), onError }).dispatch(
      set(EMAIL),
    )
    expect(callback).toHaveBeenCalledTimes(1)
    expect(sink.events[1].action).toStrictEqual({ type: 'box/set' })
    expect(onError.mock.calls).toEqual([
      [error, { source: 'action', slice: 'box.value', actionType: 'box/set' }],
    ])
  })

  test('a failing state transformer marks its own slice, and is tried again', () => {
    const [onError, callback, sink] = [vi.fn(), vi.fn(), collector()]
    const rule = vi.fn(keep)
    const store = createStore([callback, sink], {
      transformer: createTransformer({ plan: keep }, rule),
      onError,
    })
    rule.mockImplementationOnce(throwing(error))
    store.dispatch(set(1))
    store.dispatch({ type: 'nothing' })
    expect(sink.events[1]).toMatchObject({
      transformFailed: true,
      state: { user: { plan: 'free' }, box: '[failed]' },
    })
    expect(callback.mock.calls.map(([, state]) => state.box.value)).toEqual([0, 1])
    expect(onError.mock.calls).toEqual([
      [error, { source: 'state', slice: 'box', actionType: 'box/set' }],
    ])
  })

  test('a hand-written transformer that throws gives nothing raw', () => {
    const sink = collector()
    const transformer = { transformState: throwing(), transformAction: throwing() }
    createStore(sink, { transformer, onError: () => {} }).dispatch(set(EMAIL))
    expect(sink.events[1]).toMatchObject({
      action: { type: 'box/set' },
      state: '[failed]',
      changedSlices: [],
    })
  })

  test('without onError there is one development warning, with no values', () => {
    const warn = watchWarnings()
    createStore(() => {}, { transformer: createTransformer(throwing(error)) }).dispatch(set(1))
    expect(warn.mock.calls).toEqual([[expect.stringMatching(/^\[redux-sieve\].*user/)]])
    expect(inspect(warn.mock.calls)).not.toContain(EMAIL)
  })
})
