// Tells a store which values `secret` was called with. A rule is a plain function, which the app's own code
// may call, so it cannot be passed its store. Instead, the store opens a global list while it runs a
// transformer, and `secret` adds to that list.
import type { Clock, Scan, StoreRules, StoreSecrets } from './types'

interface Shared {
  /** The open list. It is undefined while no store is running a transformer. */
  marked?: unknown[] | undefined
  /** Set when the `secret` rule is loaded, so that an app without it bundles none of the search code. */
  createSecrets?: (rules: StoreRules, clock: Clock) => StoreSecrets
}

const KEY = Symbol.for('redux-sieve.marking.2')
const global: typeof globalThis & { [KEY]?: Shared } = globalThis

/** On the global object, because an app may load both the ES and the CommonJS build. */
export const marking: Shared = /* @__PURE__ */ (() => (global[KEY] ??= {}))()

/** Runs a transformer. Returns its result, and the values that it marked as secret. */
export function listen<In>(
  transform: (input: In) => unknown,
  input: In,
): { value: unknown; marked: unknown[] } {
  const outer = marking.marked
  const marked = (marking.marked = [])
  try {
    return { value: transform(input), marked }
  } finally {
    marking.marked = outer
  }
}

/** Hands the secrets in a value to the store whose transformer is running, if any. */
export function markSecrets(scan: Scan | undefined, value: unknown): void {
  const { marked } = marking
  if (marked) scan?.(undefined, value, (_before, after) => marked.push(after))
}
