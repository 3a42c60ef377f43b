import { runnable, stepOf, type Runnable } from '../rules/apply'

/**
 * A rule that first reshapes its value and picks the rule for the result. Unlike a plain function, it
 * stays incremental and lets the `secret`s under it be found.
 *
 * @param rules All the rules that `choose` may give.
 */
export function derive(
  choose: (value: unknown) => [rule: Runnable, reshaped: unknown],
  rules: readonly Runnable[],
): Runnable {
  return runnable(
    (value, before, previous) => {
      const [rule, reshaped] = choose(value)
      const [oldRule, old] = previous ? choose(before) : []
      return rule === oldRule ? stepOf(rule)(reshaped, old, previous) : rule(reshaped)
    },
    rules.some((rule) => rule.$scan)
      ? (value, other) => {
          if (value === other) return
          const [rule, reshaped] = choose(value)
          rule.$scan?.(reshaped, choose(other)[1])
        }
      : undefined,
  )
}
