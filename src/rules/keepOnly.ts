// Rules that cannot widen: when a field's type or content changes, no more leaves than before.
import { advice, check } from '../values/check'
import { unexpected } from '../values/kinds'
import { toFunction } from './compiledRule'
import type { KeepOnly } from './types'

/** Keeps `true` and `false`. Anything else but `null` and `undefined` becomes a marker of its kind. */
export const keepBoolean = ((value: unknown) =>
  typeof value === 'boolean' ? value : unexpected(value)) as KeepOnly

/** Keeps a number. Anything else but `null` and `undefined` becomes a marker of its kind. */
export const keepNumber = ((value: unknown) =>
  typeof value === 'number' ? value : unexpected(value)) as KeepOnly

/**
 * Keeps these values. Anything else but `null` and `undefined` becomes a marker of its kind.
 *
 * @example
 * { plan: keepOneOf('free', 'pro') } // 'my own plan' leaves as '[unexpected string]'
 */
export function keepOneOf(...values: readonly (string | number | boolean)[]): KeepOnly {
  check(
    values.length && values.every((value) => /^(string|number|boolean)$/.test(typeof value)),
    'keepOneOf()',
    advice("Expected strings, numbers or booleans, as in keepOneOf('free', 'pro'). Spread a list"),
  )
  const allowed = new Set<unknown>(values)
  return toFunction({
    run: (value) => (allowed.has(value) ? value : unexpected(value)),
    about: { name: 'keepOneOf', options: values },
  }) as KeepOnly
}
