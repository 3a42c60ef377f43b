// What the four ordinary apps of this folder have in common. Tests and the benchmark both use them.
import { configureStore, type Reducer } from '@reduxjs/toolkit'
import {
  combineTransformers,
  createReduxTransformer,
  type mask,
  type NamedTransformer,
  type Sink,
} from 'redux-sieve'

/** `secret`, or `mask` for comparison. */
export type Hide = typeof mask
export type Sinks = readonly Sink<unknown, unknown>[]

/** A store of one slice. The development checks are off, since they would walk every row at each action. */
export function createAppStore<State>(
  reducer: Reducer<State>,
  transformer: NamedTransformer<string, never, unknown, unknown>,
  sinks: Sinks,
) {
  const combined = combineTransformers([transformer], { strict: true })
  return configureStore({
    reducer: { [transformer.name]: reducer },
    middleware: (getDefault) => getDefault({ immutableCheck: false, serializableCheck: false }),
    enhancers: (getDefault) => getDefault().concat(createReduxTransformer(combined, sinks)),
  })
}
