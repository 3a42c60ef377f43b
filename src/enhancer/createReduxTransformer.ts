import type { AnyTransformer, SafeActionOf, SafeStateOf } from '../transform/types'
import { prepareDelivery, type Sinks } from './prepareDelivery'
import { withDelivery } from './storeFunctions'
import type { OnError, SieveEnhancer } from './types'
import { checkIsEnhancer, watchStore, type CreateStore } from './watchStore'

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
  sinks: Sinks<SafeStateOf<T>, SafeActionOf<T>>,
  onError?: OnError,
): SieveEnhancer
export function createReduxTransformer(
  transformer: AnyTransformer,
  sinks: Sinks,
  onError?: OnError,
): unknown {
  const createDelivery = prepareDelivery(transformer, sinks, onError)

  return (createStore: CreateStore): CreateStore => {
    checkIsEnhancer(createStore)
    return (...args) => {
      const delivery = createDelivery()
      return withDelivery(watchStore(createStore, args, delivery), delivery)
    }
  }
}
