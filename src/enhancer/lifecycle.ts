import type { CallSink } from './createDelivery'
import { SINKS, type Store } from './watchStore'

function sinksOf(store: object): CallSink[][] {
  const lists = (store as Store | undefined)?.[SINKS]
  if (!lists) throw new TypeError('[redux-sieve] expected a store made with createReduxTransformer')
  return lists
}

/** Makes a store's sinks send what they hold back. Resolves when they are done; failures go to `onError`. */
export async function flushSinks(store: object): Promise<void> {
  await Promise.all(sinksOf(store).flatMap((sinks) => sinks.map((call) => call('flush'))))
}

/** Detaches a store's sinks for good, then flushes and stops them. The store goes on working. */
export async function stopSinks(store: object): Promise<void> {
  const sinks = sinksOf(store).flatMap((list) => list.splice(0))
  await Promise.all(sinks.map((call) => call('flush')))
  await Promise.all(sinks.map((call) => call('stop')))
}
