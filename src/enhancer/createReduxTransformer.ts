import type { Internals } from '../transform/internals'
import type { AnyTransformer, SafeActionOf, SafeStateOf } from '../transform/types'
import { createDelivery } from './createDelivery'
import type { Reduction } from './createEvents'
import type { OnError, SieveEnhancer, Sink, SinkCallback } from './types'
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
  transformer: Internals | undefined,
  sinks: unknown,
  onError: OnError = warnOnce(),
): unknown {
  expectFunction(transformer?.transformAction && transformer.transformState, 'transformer')
  expectFunction(onError, 'onError')
  const list = [sinks].flat().map((sink): Sink => {
    if (typeof sink === 'function') {
      return {
        name: sink.name,
        onEvent: (event): unknown =>
          event.reducerFailed || event.transformFailed || sink(event.action, event.state),
      }
    }
    expectFunction((sink as Sink | undefined)?.onEvent, 'sink')
    return sink as Sink
  })

  return (createStore: CreateStore): CreateStore => {
    expectFunction(createStore, 'middleware')
    return (...args) => {
      const queue: Reduction[] = []
      const delivery = createDelivery(transformer as Internals, list, onError, queue)
      return watchStore(createStore, args, queue, ...delivery)
    }
  }
}

const ADVICE = {
  transformer:
    'Expected the result of combineTransformers, or any { transformState, transformAction }',
  sink: 'Expected a callback, an object with onEvent, or an array of both',
  onError: 'Expected a function',
  middleware: 'This is a store enhancer: add it to `enhancers`, not to `middleware`',
}

/** As the `check` of rules, which this layer does not import. */
function expectFunction(value: unknown, mistake: keyof typeof ADVICE): void {
  if (typeof value === 'function') return
  let message = `[redux-sieve] invalid ${mistake}`
  try {
    if (process.env.NODE_ENV !== 'production') message += `. ${ADVICE[mistake]}.`
  } catch {
    // Without `process` this is not a development build.
  }
  throw new TypeError(message)
}

/** The error itself is left out: its message may quote a value, and consoles become breadcrumbs. */
function warnOnce(warned?: boolean): OnError {
  return (_error, info) => {
    // Runs under the same guard as any `onError`, so a missing `process` does no harm.
    if (process.env.NODE_ENV !== 'production' && !warned) {
      warned = true
      const { source, slice, sink } = info
      const party = sink ? `sink ${sink}` : `the ${source} transformer of ${slice ?? 'the root'}`
      console.warn(
        `[redux-sieve] ${party} failed, so less was sent. ` +
          'Pass onError to createReduxTransformer to see the error.',
      )
    }
  }
}
