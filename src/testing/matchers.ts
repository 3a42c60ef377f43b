import type { AnyTransformer } from '../transform/types'
import { checkTransformer } from './checkTransformer'
import { findLeaks, type Secrets } from './findLeaks'
import { openSample, type Sample } from './sample'

/** The matchers' types, to merge into those of Vitest or Jest. */
export interface SieveMatchers<Result = void> {
  /** `findLeaks` finds one of the secrets. Mostly used with `.not`. */
  toLeak(secrets: Secrets): Result
  /** `checkTransformer` finds no fault. */
  toPassChecks(sample: Sample): Result
}

interface Verdict {
  pass: boolean
  message: () => string
}

/** For `expect.extend` of Vitest or Jest. */
export const sieveMatchers = {
  toLeak(output: unknown, secrets: Secrets): Verdict {
    const paths = findLeaks(output, secrets).map(({ path }) => `- ${path || '(the value itself)'}`)
    const lines = paths.length
      ? [
          'a secret leaks at:',
          ...paths,
          'Leave the field out of its shape, or use mask. For <key>, use each(rule, { keys: alias }); for an action, strict: true.',
        ]
      : ['expected a leak and found none. Check that the secret is planted in the input.']
    return { pass: paths.length > 0, message: () => `[redux-sieve] ${lines.join('\n')}` }
  },

  toPassChecks(transformer: AnyTransformer, sample: Sample): Verdict {
    // A wrong argument must throw, and not satisfy `.not`.
    openSample(transformer, sample)
    try {
      checkTransformer(transformer, sample)
      return { pass: true, message: () => '[redux-sieve] expected a fault and found none.' }
    } catch (error) {
      return { pass: false, message: () => (error as Error).message }
    }
  },
}
