import { isThenable } from '../values/kinds'

/** How often one sink, or `onError`, may answer with a dispatch within one dispatch of the app. */
const MAX_REDISPATCHES = 100

/** Runs the code of sinks and of `onError`, so that nothing that it does reaches the app's dispatch. */
export interface Guard {
  /**
   * @param party Whose code it is.
   * @param fail Gets what the code throws or rejects with, and the error for a dispatch loop.
   * @returns A promise that never rejects, if the code gave a promise.
   */
  run(party: object, code: () => unknown, fail: (error: unknown) => void): unknown
  /** An action has reached the reducer. */
  noteDispatch(): void
  /** The app's dispatch is over, so every party may dispatch again. */
  reset(): void
}

export function createGuard(): Guard {
  /** How often each party has dispatched. */
  const redispatches = new Map<object, number>()
  let dispatches = 0

  return {
    run(party, code, fail) {
      const count = redispatches.get(party) ?? 0
      if (count >= MAX_REDISPATCHES) return undefined
      const dispatchesBefore = dispatches
      try {
        const result = code()
        return isThenable(result) ? result.then(undefined, fail) : undefined
      } catch (error) {
        return fail(error)
      } finally {
        if (dispatches > dispatchesBefore) {
          redispatches.set(party, count + 1)
          if (count + 1 === MAX_REDISPATCHES) fail(new Error('[redux-sieve] dispatch loop'))
        }
      }
    },
    noteDispatch: () => void dispatches++,
    reset() {
      if (redispatches.size) redispatches.clear()
    },
  }
}
