import { advice, check, checkOptions } from '../values/check'
import { kindOf } from '../values/kinds'
import type { Delivery } from './createDelivery'
import { RECORDING, type Recording } from './createLazyEnhancer'
import { toSink } from './toSink'
import type { SieveAction, Sink, SinkCallback } from './types'

/** Where a store keeps its deliveries, one for each enhancer. Spreading a store copies symbols too. */
const DELIVERIES = Symbol.for('redux-sieve.deliveries.1')
type Enhanced = { [DELIVERIES]?: readonly Delivery[]; [RECORDING]?: Recording }

export const withDelivery = <Store extends object>(
  store: Store & Enhanced,
  delivery: Delivery,
): Store => ({ ...store, [DELIVERIES]: [...(store[DELIVERIES] ?? []), delivery] })

/** @param needsRules Whether it is a mistake if a lazy store has no transformer yet. */
function deliveriesOf(store: Enhanced | undefined, needsRules: boolean): readonly Delivery[] {
  const { [DELIVERIES]: eager = [], [RECORDING]: recording } = store ?? {}
  check(
    eager.length || recording,
    `store: ${kindOf(store)}`,
    advice('Expected a store made with createReduxTransformer or createLazyEnhancer'),
  )
  check(
    !needsRules || !recording || recording.delivery,
    'store: it has no transformer yet',
    advice('Its secrets are not known before addTransformer has returned'),
  )
  return recording?.delivery ? [...eager, recording.delivery] : eager
}

/**
 * Adds a sink to a running store, so that its code can be loaded late. Before this returns, the sink has had
 * an init action with the present state, and knows the secrets that the store remembers.
 *
 * @param options With a `key`, the sink replaces the one that was added with that key, as after a hot reload.
 * @example
 * const { sentrySinkFor } = await import('redux-sieve/sentry-sdk')
 * addSink(store, sentrySinkFor(Sentry))
 */
export function addSink<State = unknown, Action = SieveAction | null | undefined>(
  store: object,
  sink: Sink<State, Action> | SinkCallback<State, Action>,
  options: { key?: string } = {},
): void {
  checkOptions(options, { key: 'string' })
  const [delivery, other] = deliveriesOf(store, true)
  check(
    !other,
    'store: it has several transformers',
    advice('Give the sink to one createReduxTransformer'),
  )
  delivery?.add(toSink(sink as Sink), options.key)
}

/** Makes a store's sinks send what they hold back. Resolves when they are done; failures go to `onError`. */
export async function flushSinks(store: object): Promise<void> {
  await Promise.all(deliveriesOf(store, false).map((delivery) => delivery.flush()))
}

/** Detaches a store's sinks permanently, then flushes and stops them. The store goes on working. */
export async function stopSinks(store: object): Promise<void> {
  await Promise.all(deliveriesOf(store, false).map((delivery) => delivery.stop()))
}

/**
 * A copy of a text or tree without the store's `secret` values. For an error tracker's hook, use the
 * `redact` of `reportSink`, which works in place.
 *
 * @example
 * console.info(redactSecrets(store, request))
 */
export function redactSecrets<T>(store: object, value: T): T {
  return deliveriesOf(store, true).reduce((rest, delivery) => delivery.redact(rest), value)
}
