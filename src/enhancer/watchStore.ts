import type { SieveAction } from './types'

type Reducer = (state: unknown, action: SieveAction) => unknown
type Dispatch = (action: SieveAction) => unknown

export interface Store {
  dispatch: Dispatch
  subscribe(listener: () => void): unknown
  replaceReducer(reducer: Reducer): unknown
  /** Added by Redux DevTools. */
  liftedStore?: { dispatch: Dispatch }
}

export type CreateStore = (reducer: Reducer, ...rest: unknown[]) => Store

/** One run of the reducer, raw. */
export interface Reduction {
  readonly action: SieveAction
  readonly before: unknown
  readonly after: unknown
  readonly failed: boolean
  /** When it ran, if it has been held since. */
  readonly dispatchedAt?: number
  /** The action is the library's own, so no rule sees it. */
  readonly isSanitized?: boolean
}

export interface Watcher {
  /** The reducer is about to run. */
  reducing(action: SieveAction): void
  /** The reducer has returned or thrown. Redux still refuses `getState` and `dispatch`. */
  reduced(reduction: Reduction): void
  /** The store may be used again. */
  settled(): void
}

/** An enhancer is given `createStore`. In the list of middleware it would be given an object. */
export function checkIsEnhancer(createStore: CreateStore): void {
  if (typeof createStore !== 'function')
    throw new TypeError('[redux-sieve] invalid middleware. Add this store enhancer to `enhancers`.')
}

/**
 * Creates the store and tells the watcher of each run of its reducer, the one place that every action
 * passes wherever the enhancer stands.
 */
export function watchStore(
  createStore: CreateStore,
  [rootReducer, ...rest]: Parameters<CreateStore>,
  watcher: Watcher,
): Store {
  /** DevTools is running old actions through the reducer again. */
  let isReplaying = false
  /** How many calls of this store's methods are under way. Each ends with `settled`. */
  let openCalls = 0

  function watch(reducer: Reducer): Reducer {
    // Redux has the right error for this.
    if (typeof reducer !== 'function') return reducer
    return (before, action) => {
      if (isReplaying) return reducer(before, action)
      let after = before
      let failed = true
      watcher.reducing(action)
      try {
        after = reducer(before, action)
        failed = false
        return after
      } finally {
        watcher.reduced({ action, before, after, failed })
        // Dispatched by a middleware further inside, where a subscriber may be told late or not at all.
        if (openCalls === 0) void Promise.resolve().then(watcher.settled)
      }
    }
  }

  function thenSettle<Args extends unknown[], Result>(
    call: (...args: Args) => Result,
  ): (...args: Args) => Result {
    return (...args) => {
      openCalls++
      try {
        return call(...args)
      } finally {
        openCalls--
        isReplaying = false
        watcher.settled()
      }
    }
  }

  const store = thenSettle(createStore)(watch(rootReducer), ...rest)
  // The first subscriber, so that sinks run before the app's own.
  store.subscribe(watcher.settled)

  const { liftedStore } = store
  if (liftedStore) {
    const { dispatch } = liftedStore
    liftedStore.dispatch = thenSettle((command) => {
      isReplaying = command.type !== 'PERFORM_ACTION'
      return dispatch(command)
    })
  }

  return {
    ...store,
    dispatch: thenSettle(store.dispatch),
    replaceReducer: thenSettle((reducer) => {
      // DevTools replays its history with the new reducer.
      isReplaying = liftedStore !== undefined
      return store.replaceReducer(watch(reducer))
    }),
  }
}
