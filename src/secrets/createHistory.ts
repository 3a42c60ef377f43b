// A bounded cache of secrets that the store no longer holds. An error may still quote them.
import { MIN_SECRET_LENGTH } from '../redact/rewrite'
import type { Clock, CountText, Period, Remember } from './types'

export const MAX_TEXTS = 1000
export const MAX_CHARACTERS = 1_000_000

export const lengthOfAll = (texts: readonly string[]): number =>
  texts.reduce((sum, { length }) => sum + length, 0)

/**
 * Returns a function that adds a batch of secrets, and evicts the least recently added ones that are over
 * the limits.
 */
export function createHistory(countText: CountText, clock: Clock): Remember {
  /** Oldest first. */
  const texts = new Map<string, Period>()
  let characters = 0
  // The largest batch raises the limits, so that a long list neither loses rows nor evicts all else.
  const limits = { texts: 0, characters: 0 }

  function count(text: string, change: number): void {
    characters += change * text.length
    countText(text, change)
  }

  return (all, period) => {
    const batch = all.filter(({ length }) => length >= MIN_SECRET_LENGTH)
    limits.texts = Math.max(limits.texts, MAX_TEXTS + batch.length - 1)
    limits.characters = Math.max(limits.characters, MAX_CHARACTERS + lengthOfAll(batch))
    for (const text of batch) {
      if (!texts.delete(text)) count(text, 1)
      texts.set(text, period)
    }
    for (const [oldest, { end = clock.now }] of texts) {
      if (texts.size <= limits.texts && characters <= limits.characters) return
      texts.delete(oldest)
      count(oldest, -1)
      clock.forgotten = Math.max(clock.forgotten, end)
    }
  }
}
