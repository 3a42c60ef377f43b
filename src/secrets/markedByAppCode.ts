// A function of the app's that calls `secret(value)` tells the store of the value only when it runs, and never
// that the value is gone. Such values are kept in a history. Since the function is memoized, a value that the
// state still holds would in time be evicted, so all the functions are run again whenever half of the history
// has been filled.
import { lengthOfAll, MAX_CHARACTERS, MAX_TEXTS } from './createHistory'
import type { Clock, Period } from './types'

export interface RefreshSchedule {
  /** The period of the values that are being marked now. It ends at the next refresh. */
  period(): Period
  /** Counts newly marked values. Returns true if the functions must be run again now. */
  isDueAfter(texts: readonly string[]): boolean
}

export function createRefreshSchedule(clock: Clock): RefreshSchedule {
  /** The share of the history that has been filled since the last refresh. */
  let filled = 0
  let period: Period = {}

  return {
    period: () => period,
    isDueAfter(texts) {
      filled += texts.length / MAX_TEXTS + lengthOfAll(texts) / MAX_CHARACTERS
      if (filled < 0.5) return false
      filled = 0
      period.end = clock.now
      period = {}
      return true
    },
  }
}
