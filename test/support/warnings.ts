import { vi } from 'vitest'

/** Redux Toolkit times its development checks by the clock, and warns whenever a busy machine holds one up. */
export const isAboutSlowness = (text) => /StateInvariantMiddleware took \d+ms/.test(text)

/** Silences `console.warn` for one test. Gives a mock that is called with all the other warnings. */
export function watchWarnings() {
  const warn = vi.fn()
  vi.spyOn(console, 'warn').mockImplementation((...parts) => {
    if (!isAboutSlowness(parts[0])) warn(...parts)
  })
  return warn
}
