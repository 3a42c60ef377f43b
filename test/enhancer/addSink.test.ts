import { compose, legacy_createStore } from 'redux'
import {
  addSink,
  createReduxTransformer,
  flushSinks,
  mask,
  reportSink,
  secret,
  stopSinks,
} from 'redux-sieve'
import { expect, test, vi } from 'vitest'
import { createVault, TOKEN } from '../support/vault'

const INIT = '@@redux-sieve/INIT'
const WHOLE = { transformState: (state) => state, transformAction: (action) => action }

/** A sink that notes each call, and for an event its type and the `open` slice. */
function createLog() {
  const log = []
  const sink = {
    name: 'log',
    start: () => log.push('start'),
    onEvent: ({ action, state }) => log.push(`${action.type} ${state.open}`),
    flush: () => log.push('flush'),
    stop: () => log.push('stop'),
  }
  return { log, sink }
}

test('the sink has the present state at once, and is like any other from then on', async () => {
  const { store, setOpen } = createVault(TOKEN)
  const { log, sink } = createLog()
  setOpen(1)
  addSink(store, sink)
  expect(log).toEqual(['start', `${INIT} 1`])
  setOpen(2)
  await flushSinks(store)
  await stopSinks(store)
  expect(log.slice(2)).toEqual(['open 2', 'flush', 'flush', 'stop'])
})

test('with a key it replaces the sink of that key alone, as after a hot reload', async () => {
  const [first, other, second] = [createLog(), createLog(), createLog()]
  const { store, setOpen } = createVault(TOKEN)
  addSink(store, first.sink, { key: 'log' })
  addSink(store, other.sink)
  addSink(store, second.sink, { key: 'log' })
  setOpen(1)
  await expect.poll(() => first.log).toEqual(['start', `${INIT} null`, 'flush', 'stop'])
  for (const { log } of [other, second]) expect(log).toEqual(['start', `${INIT} null`, 'open 1'])
})

test('the enhancer may start with no sink, and the sink may be a callback', () => {
  const store = legacy_createStore((count = 0) => count + 1, createReduxTransformer(WHOLE, []))
  const callback = vi.fn()
  store.dispatch({ type: 'early' })
  addSink(store, callback)
  expect(callback.mock.calls).toEqual([[{ type: INIT }, 2]])
})

test.each([
  [mask, [TOKEN, 'Zq81bb42yy-past', 'Hm37cc58xx-typed']],
  [secret, Array(3).fill('[masked]')],
])('it knows the present and the remembered secrets (%#)', (rule, shown) => {
  const { store, setVault, type } = createVault('Zq81bb42yy-past', { rule })
  setVault(TOKEN)
  type('Hm37cc58xx-typed')
  const breadcrumb = vi.fn()
  const sink = reportSink({ breadcrumb, changes: 5 })
  addSink(store, sink)
  expect(sink.redact([TOKEN, 'Zq81bb42yy-past', 'Hm37cc58xx-typed'])).toEqual(shown)
  expect(sink.report()).toEqual({ state: { vault: '[masked]', open: null }, changes: [] })
  expect(breadcrumb).not.toHaveBeenCalled()
})

test('the reducer, the subscribers and the other sinks see nothing of it', () => {
  const [reducer, subscriber, other] = [vi.fn(() => 0), vi.fn(), vi.fn()]
  const store = legacy_createStore(reducer, createReduxTransformer(WHOLE, other))
  store.subscribe(subscriber)
  addSink(store, () => {})
  expect([reducer, subscriber, other].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 1])
})

test.each(['sink', 'subscriber'])('inside a %s, it gets each later action once', (place) => {
  const { log, sink } = createLog()
  let app = undefined
  function addOnce() {
    if (log.length || app?.store.getState().open !== 1) return
    app.setOpen(2)
    addSink(app.store, sink)
    expect(log).toEqual(['start', `${INIT} 2`])
    app.setOpen(3)
  }
  const onError = vi.fn()
  app = createVault(TOKEN, { sinks: place === 'sink' ? addOnce : [], onError })
  if (place === 'subscriber') app.store.subscribe(addOnce)
  app.setOpen(1)
  expect(log).toEqual(['start', `${INIT} 2`, 'open 3'])
  expect(onError).not.toHaveBeenCalled()
})

test('what its start dispatches comes after its first event', () => {
  const { store, setOpen } = createVault(TOKEN)
  const { log, sink } = createLog()
  addSink(store, { ...sink, start: () => setOpen(1) })
  expect(log).toEqual([`${INIT} null`, 'open 1'])
})

test('its failures and its dispatch loops go to onError', () => {
  const onError = vi.fn()
  const { store, send } = createVault(TOKEN, { onError })
  addSink(store, { name: 'broken', onEvent: ({ action }) => action.type === INIT && action.no.no })
  addSink(store, { name: 'echo', onEvent: () => send('again') })
  expect(onError.mock.calls).toMatchObject([
    [expect.any(TypeError), { source: 'sink', sink: 'broken', actionType: INIT }],
    [{ message: '[redux-sieve] dispatch loop' }, { sink: 'echo' }],
  ])
})

test('after stopSinks it runs, and the stopped sinks stay stopped', async () => {
  const [old, late] = [createLog(), createLog()]
  const { store, setOpen } = createVault(TOKEN, { sinks: old.sink })
  const stopping = stopSinks(store)
  addSink(store, late.sink)
  await stopping
  setOpen(1)
  expect(old.log.slice(2)).toEqual(['flush', 'stop'])
  expect(late.log).toEqual(['start', `${INIT} null`, 'open 1'])
})

test('it refuses a wrong store or sink', () => {
  const sieve = createReduxTransformer(WHOLE, [])
  const add = (enhancer, sink) => () =>
    addSink(
      legacy_createStore(() => 0, enhancer),
      sink,
    )
  expect(add(undefined, () => {})).toThrow('[redux-sieve] invalid store')
  expect(add(compose(sieve, sieve), () => {})).toThrow('several transformers')
  expect(add(sieve, {})).toThrow('[redux-sieve] invalid sink')
})
