import type { Reporter } from './types'

/** Runs code inside a vendor's hook, where a throw would lose the app's report. */
export function attempt<T>(reporter: Reporter | undefined, run: () => T): T | undefined {
  try {
    return run()
  } catch (error) {
    reporter?.fail(error)
    return undefined
  }
}
