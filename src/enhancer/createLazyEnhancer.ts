// All that has to run from the start: a record of what the reducer did. `addTransformer.ts` plays it back.
// This file and `watchStore.ts` import no other code, since each module would join the app's first chunk.
import type { Delivery } from './createDelivery'
import type { SieveEnhancer } from './types'
import { checkIsEnhancer, watchStore, type CreateStore, type Reduction } from './watchStore'

const MAX_HELD_ACTIONS = 200

/** Where a store keeps its recording. Spreading a store copies symbols too. */
export const RECORDING = /* @__PURE__ */ Symbol.for('redux-sieve.recording.1')

export interface Recording {
  /** The init action, and then the last ones. It is empty while there is a delivery. */
  readonly held: Reduction[]
  /** How many actions have been dropped between those. */
  skipped: number
  /** The present state. */
  state?: unknown
  /** Set by `addTransformer`. */
  delivery?: Delivery | undefined
}

/**
 * A store enhancer with no rules and no sinks, so that those can be loaded late. It holds the first state and
 * the last 200 actions with their states until `addTransformer` is called, and sends nothing.
 *
 * @example
 * const store = configureStore({ reducer, enhancers: (getDefault) => getDefault().concat(createLazyEnhancer()) })
 * import('./reporting').then(({ startReporting }) => startReporting(store))
 */
export function createLazyEnhancer(): SieveEnhancer
export function createLazyEnhancer(mistake?: unknown): unknown {
  if (mistake)
    throw new TypeError(
      '[redux-sieve] invalid argument. Write createLazyEnhancer(), and give rules to addTransformer.',
    )
  return (createStore: CreateStore): CreateStore => {
    checkIsEnhancer(createStore)
    return (...args) => {
      const recording: Recording = { held: [], skipped: 0 }
      const { held } = recording
      const store = watchStore(createStore, args, {
        reducing: (action) => recording.delivery?.reducing(action),
        reduced(reduction) {
          recording.state = reduction.after
          if (recording.delivery) return recording.delivery.reduced(reduction)
          held.push({ ...reduction, dispatchedAt: Date.now() })
          recording.skipped += held.splice(1, held.length - 1 - MAX_HELD_ACTIONS).length
        },
        settled: () => recording.delivery?.settled(),
      })
      return { ...store, [RECORDING]: recording }
    }
  }
}
