// Texts that only a developer reads. Each function here writes out its own test of `process.env`, so that
// it is empty in a production build, where bundlers then leave out its calls and their texts.
import { kindOf } from './kinds'

/** What to do about a mistake. Undefined outside development. */
export type Advice = string | undefined

/** A text that takes work to make is given as a function, so that the work is left out too. */
export function advice(text: string | (() => string)): Advice {
  try {
    if (process.env.NODE_ENV !== 'production') return typeof text === 'string' ? text : text()
  } catch {
    // Without `process` this is not a development build.
  }
}

/** The advice for a value of the wrong kind. `more` is a further sentence. */
export function expected(what: string, received: unknown, more?: string): Advice {
  try {
    if (process.env.NODE_ENV !== 'production')
      return `Expected ${what} (got ${kindOf(received)})${more ? `. ${more}` : ''}`
  } catch {
    // Without `process` this is not a development build.
  }
}

/** The message must hold no value, since consoles become breadcrumbs. */
export function warn(message: string): void {
  try {
    if (process.env.NODE_ENV !== 'production') console.warn(`[redux-sieve] ${message}`)
  } catch {
    // Without `process` or a console there is nobody to warn.
  }
}
