import type { CallSink } from './createDelivery'
import type { Reduction } from './createEvents'
import type { SieveAction } from './types'

type Reducer = (state: unknown, action: SieveAction) => unknown
type Dispatch = (action: SieveAction) => unknown

/** Where a store keeps its sinks, one list for each enhancer. Spreading a store copies symbols too. */
export const SINKS: unique symbol = Symbol()

export interface Store {
  dispatch: Dispatch
  subscribe(listener: () => void): unknown
  replaceReducer(reducer: Reducer): unknown
  /** Added by Redux DevTools. */
  liftedStore?: { dispatch: Dispatch }
  [SINKS]?: CallSink[][]
}

export type CreateStore = (reducer: Reducer, ...rest: unknown[]) => Store

/**
 * Creates the store and queues each run of its reducer, the one place that every action passes
 * wherever the enhancer stands. The queue is drained as soon as the reducer is done.
 */
export function watchStore(
  createStore: CreateStore,
  [rootReducer, ...rest]: Parameters<CreateStore>,
  queue: Reduction[],
  drain: () => void,
  sinks: CallSink[],
): Store {
  let replaying: unknown
  let depth = 0

  const watch = (reducer: Reducer): Reducer =>
    typeof reducer !== 'function'
      ? reducer // Redux has the right error for this.
      : (before, action) => {
          if (replaying) return reducer(before, action)
          let reduction: Reduction = [action, before, before, true]
          try {
            reduction = [action, before, reducer(before, action), false]
            return reduction[2]
          } finally {
            queue.push(reduction)
            // Dispatched from further inside, where a subscriber may be told late or not at all.
            if (!depth) void Promise.resolve().then(drain)
          }
        }

  const thenDrain =
    <Args extends unknown[], Result>(run: (...args: Args) => Result) =>
    (...args: Args): Result => {
      depth++
      try {
        return run(...args)
      } finally {
        depth--
        replaying = false
        drain()
      }
    }

  const store = thenDrain(createStore)(watch(rootReducer), ...rest)
  // The first subscriber, so that sinks run before the app's own.
  store.subscribe(drain)

  // DevTools runs old actions through the reducer again on every command but this one.
  const lifted = store.liftedStore
  if (lifted) {
    const dispatch = lifted.dispatch
    lifted.dispatch = thenDrain((command) => {
      replaying = command.type !== 'PERFORM_ACTION'
      return dispatch(command)
    })
  }

  return {
    ...store,
    dispatch: thenDrain(store.dispatch),
    replaceReducer: thenDrain((reducer) => {
      replaying = lifted
      return store.replaceReducer(watch(reducer))
    }),
    [SINKS]: [...(store[SINKS] ?? []), sinks],
  }
}
