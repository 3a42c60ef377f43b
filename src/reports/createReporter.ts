// What every error tracker's sink keeps for one store: its options, its consent and its trail.
import type { SinkContext } from '../enhancer/types'
import { advice, check } from '../values/check'
import { cached } from '../values/cached'
import type { Rewrite } from '../redact/rewrite'
import { checkConsentOption, hasConsent } from './consent'
import { createTrail } from './createTrail'
import type { Reporter, ReportOptions, Trail } from './types'

export const REPORT_OPTIONS = { changes: 'number', consent: 'function', scrub: 'function' }

/** Checks what `checkOptions` cannot tell by the types. */
export function checkReportOptions(options: ReportOptions): void {
  checkConsentOption(options)
  const { changes = 0 } = options
  check(
    Number.isInteger(changes) && changes >= 0,
    'options: changes',
    advice('Expected a count of actions'),
  )
}

export function createReporter(options: ReportOptions, context: SinkContext): Reporter {
  const scrub: Rewrite | undefined = options.scrub
  const pureScrub = scrub?.isPure ? cached(scrub) : undefined
  let trail: Trail | undefined
  let hasFailed = false

  return {
    context,
    scrub,
    memoizedScrub: () => pureScrub ?? cached(scrub ?? String),
    follow(event) {
      hasFailed = false
      if (!hasConsent(options.consent, event, context)) {
        if (trail) trail.consent.isWithdrawn = true
        trail = undefined
      } else if (trail) trail.follow(event)
      else trail = createTrail(event, options.changes ?? 0)
      return trail
    },
    snapshot: () => trail?.snapshot(),
    stop() {
      if (trail) trail.consent.isSinkStopped = true
      trail = undefined
    },
    fail(error) {
      if (hasFailed) return
      hasFailed = true
      context.report(error)
    },
  }
}
