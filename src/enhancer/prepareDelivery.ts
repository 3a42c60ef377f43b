import { checkIsTransformer } from '../transform/checkIsTransformer'
import type { AnyTransformer } from '../transform/types'
import { check, expected } from '../values/check'
import { createDelivery, type Delivery } from './createDelivery'
import { createDefaultOnError } from './defaultOnError'
import { toSink } from './toSink'
import type { OnError, Sink, SinkCallback, SinkEvent } from './types'

type OneOrMore<T> = T | readonly T[]
export type Sinks<State = unknown, Action = SinkEvent['action']> = OneOrMore<
  Sink<State, Action> | SinkCallback<State, Action>
>

/** Checks the arguments of `createReduxTransformer` or `addTransformer`. Returns what makes one store's delivery. */
export function prepareDelivery(
  transformer: AnyTransformer,
  sinks: Sinks,
  onError: OnError = createDefaultOnError() ?? (() => {}),
): () => Delivery {
  checkIsTransformer(transformer)
  check(typeof onError === 'function', 'onError', expected('a function', onError))
  const list = [sinks].flat().map(toSink)
  return () => createDelivery(transformer, list, onError)
}
