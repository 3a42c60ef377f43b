import { checkIsTransformer } from '../transform/checkIsTransformer'
import type { AnyTransformer, SafeActionOf, SafeStateOf } from '../transform/types'
import { advice, check, expected } from '../values/check'
import { createDelivery } from './createDelivery'
import { createDefaultOnError } from './defaultOnError'
import { withDelivery } from './storeFunctions'
import { toSink } from './toSink'
import type { OnError, SieveEnhancer, Sink, SinkCallback, SinkEvent } from './types'
import { watchStore, type CreateStore } from './watchStore'

type OneOrMore<T> = T | readonly T[]
type AnySink<State, Action> = Sink<State, Action> | SinkCallback<State, Action>

/**
 * The store enhancer: hands each sanitized action, and the sanitized state, to sinks.
 *
 * @param sinks A `Sink`, a callback `(action, state) => void`, or an array of both.
 * @param onError Receives what transformers and sinks throw. The app's dispatch never does.
 * @example
 * configureStore({
 *   reducer,
 *   enhancers: (getDefault) => getDefault().concat(createReduxTransformer(transformer, sentrySink())),
 * })
 */
export function createReduxTransformer<T extends AnyTransformer>(
  transformer: T,
  sinks: OneOrMore<AnySink<SafeStateOf<T>, SafeActionOf<T>>>,
  onError?: OnError,
): SieveEnhancer
export function createReduxTransformer(
  transformer: AnyTransformer,
  sinks: OneOrMore<AnySink<unknown, SinkEvent['action']>>,
  onError: OnError = createDefaultOnError() ?? (() => {}),
): unknown {
  checkIsTransformer(transformer)
  check(typeof onError === 'function', 'onError', expected('a function', onError))
  const list = [sinks].flat().map(toSink)

  return (createStore: CreateStore): CreateStore => {
    check(
      typeof createStore === 'function',
      'middleware',
      advice('This is a store enhancer: add it to `enhancers`, not to `middleware`'),
    )
    return (...args) => {
      const delivery = createDelivery(transformer, list, onError)
      return withDelivery(watchStore(createStore, args, delivery), delivery)
    }
  }
}
