// A rule is a plain function, which the app's own functions may call. So `secret` cannot be handed its
// store, and this is the one piece of shared state: who is listening right now. Secrets are in it
// only while one transformer runs.
import type { Clock, Scan, StoreRules, StoreSecrets } from './types'

interface Shared {
  /** Takes what is marked, while a store's transformer runs. */
  marked?: unknown[] | undefined
  /** Set by the `secret` rule, so that an app without it bundles neither memory nor remover. */
  createSecrets?: (rules: StoreRules, clock: Clock) => StoreSecrets
}

const KEY = Symbol.for('redux-sieve.marking.2')
const global: typeof globalThis & { [KEY]?: Shared } = globalThis

/** On the global object, because an app may load both the ES and the CommonJS build. */
export const marking: Shared = /* @__PURE__ */ (() => (global[KEY] ??= {}))()

/** Runs a transformer, and lists what it marks. */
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
