import type { SinkContext, SinkEvent } from '../enhancer/types'
import { advice, check } from '../values/check'
import { kindOf } from '../values/kinds'

export type Consent<State = unknown> = (state: State) => boolean | null | undefined

/** A `consent` that is undefined by mistake would let everybody's data out. */
export function checkConsentOption(options: { consent?: unknown }): void {
  check(
    !('consent' in options) || options.consent,
    'options: consent',
    advice('Expected a function of the sanitized state. To need no consent, leave the option out'),
  )
}

/** Whether the state after an event gives consent. A failure is reported, and counts as none. */
export function hasConsent(
  consent: Consent | undefined,
  event: SinkEvent<unknown, unknown>,
  { report }: Pick<SinkContext, 'report'>,
): boolean {
  if (!consent) return true
  try {
    // A marker in place of a slice could make `!state.user.optedOut` true.
    if (event.transformFailed) return false
    const answer: unknown = consent(event.state)
    check(
      answer == null || typeof answer === 'boolean',
      `consent: ${kindOf(answer)}`,
      advice('Expected true or false. Is the field kept by its transformer?'),
    )
    return answer === true
  } catch (error) {
    report(error)
    return false
  }
}
