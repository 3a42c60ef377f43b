/** Sanitizes `value`, reusing what it can of `previous`, the same rule's result for `before`. */
export type Step = (value: unknown, before?: unknown, previous?: unknown) => unknown

/** Calls `secret` on each marked value in `value` that `other` does not hold in the same place. */
export type Scan = (value: unknown, other?: unknown) => void

/**
 * A rule as it runs. Its extras sit on the function itself, so a user's wrapper around it is a
 * plain function again and can never be bypassed.
 */
export interface Runnable {
  (value: unknown): unknown
  $step?: Step
  /** Only present when there is a `secret` somewhere under the rule. */
  $scan?: Scan | undefined
}

export const runnable = ($step: Step, $scan?: Scan): Runnable =>
  Object.assign((value: unknown) => $step(value), { $step, $scan })

/** A user's function is given the value and nothing more. */
export const stepOf = (rule: Runnable): Step => rule.$step ?? ((value) => rule(value))
