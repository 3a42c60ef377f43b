import type { SinkContext, SinkEvent } from '../enhancer/types'
import { advice, check } from '../values/check'
import { isPlain, kindOf } from '../values/kinds'
import { FAILED } from '../values/markers'

export type Consent<State = unknown> = (state: State) => boolean | null | undefined

/** A `consent` that is undefined by mistake would let everybody's data out. */
export function checkConsentOption(options: { consent?: unknown }): void {
  check(
    !('consent' in options) || options.consent,
    'options: consent',
    advice('Expected a function of the sanitized state. To need no consent, leave the option out'),
  )
}

/** A view of a state that calls `onRead` when a slice is read whose transformer threw. */
function watchingFailures(value: unknown, onRead: () => void): unknown {
  if (value === FAILED) onRead()
  if (!isPlain(value)) return value
  // A copy, since a proxy must return the very fields of a frozen object.
  return new Proxy({ ...value }, { get: (copy, key) => watchingFailures(copy[key], onRead) })
}

/** Whether the state after an event gives consent. A failure that could change the answer counts as none. */
export function hasConsent(
  consent: Consent | undefined,
  event: SinkEvent<unknown, unknown>,
  { report }: Pick<SinkContext, 'report'>,
): boolean {
  if (!consent) return true
  // A marker in place of a slice could make `!state.user.optedOut` true.
  let hasReadFailure = false
  try {
    const { state, transformFailed } = event
    const answer: unknown = consent(
      transformFailed ? watchingFailures(state, () => (hasReadFailure = true)) : state,
    )
    check(
      answer == null || typeof answer === 'boolean',
      `consent: ${kindOf(answer)}`,
      advice('Expected true or false. Is the field kept by its transformer?'),
    )
    return answer === true && !hasReadFailure
  } catch (error) {
    // The slice's own failure has been reported.
    if (!hasReadFailure) report(error)
    return false
  }
}
