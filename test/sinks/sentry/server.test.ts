import { expect, test, vi } from 'vitest'
import { sentrySink } from 'redux-sieve/sentry'
import { createStore, createTransformer, set } from '../../support/app'
import { survivors } from '../../support/gc'
import { startSentry } from '../../support/sentry'
import { IS_COMPAT, versionsOf } from '../../support/tier'

const [Sentry] = await versionsOf('@sentry/node')
// By itself the sink finds only an SDK of the version that the installed @sentry/browser has.
const sinkOptions = IS_COMPAT ? { sdk: Sentry } : undefined

const { capture, flush } = startSentry({ registerEsmLoaderHooks: false, spotlight: false }, Sentry)
const [sink, transformer] = [sentrySink(sinkOptions), createTransformer()]

function serve(value) {
  const store = createStore(sink, { transformer })
  store.dispatch(set(value))
  return new WeakRef(store.getState())
}

test("an error carries only its own request's state and breadcrumbs", async () => {
  const names = ['request-a', 'request-b', 'request-c']
  await Promise.all(
    names.map((name) =>
      Sentry.withIsolationScope(async () => {
        // The store is unreachable from here on, and must still show.
        await survivors([serve(name)])
        Sentry.withIsolationScope(() => Sentry.captureMessage(name))
      }),
    ),
  )
  const reports = await flush()
  expect(reports.map(({ text }) => names.filter((name) => text.includes(name)))).toEqual(
    names.map((name) => [name]),
  )
  expect(reports.map(({ state }) => state.box.value)).toEqual(names)
  expect((await capture()).state).toBeUndefined()
})

test('1,000 stores, one a request, leave no hooks or state behind', async () => {
  const on = vi.spyOn(Sentry.getClient(), 'on')
  const refs = Array.from({ length: 1000 }, (_, n) =>
    Sentry.withIsolationScope(() => {
      const ref = serve(n)
      Sentry.captureMessage('request')
      return ref
    }),
  )
  await flush()
  expect(await survivors(refs)).toBe(0)
  expect(on.mock.calls.length).toBeLessThanOrEqual(2)
  expect(Sentry.getIsolationScope().getScopeData().eventProcessors).toEqual([])
})

test("1,000 stores in the process's own scope leave one processor and no state", async () => {
  expect(await survivors(Array.from({ length: 1000 }, (_, n) => serve(n)))).toBe(0)
  expect(Sentry.getIsolationScope().getScopeData().eventProcessors).toHaveLength(1)
})

test("a request's own store hides that of the process", async () => {
  const shared = createStore(sink, { transformer })
  const { event } = await Sentry.withIsolationScope(() => serve('mine') && capture())
  expect(Object.keys(event.contexts).filter((key) => key.startsWith('state'))).toEqual(['state'])
  expect((await Sentry.withIsolationScope(() => capture())).state.box).toEqual(
    shared.getState().box,
  )
})
