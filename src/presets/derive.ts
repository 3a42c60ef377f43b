import type { Choice, CompiledRule } from '../rules/compiledRule'
import type { Scan } from '../secrets/types'
import { quietly } from '../values/quietly'

/**
 * A rule that first reshapes its value and picks the rule for the result. Unlike a plain function, it
 * stays incremental and lets the `secret`s under it be found.
 *
 * @param rules All the rules that `choose` may give.
 */
export function derive(
  choose: (value: unknown) => Choice,
  rules: readonly CompiledRule[],
): CompiledRule {
  const scan: Scan = (before, after, report, skipsFrozen) => {
    if (before === after) return false
    const old = quietly(() => choose(before)) ?? choose(undefined)
    const now = quietly(() => choose(after)) ?? choose(undefined)
    const isSameRule = old.rule === now.rule
    if (!isSameRule) old.rule.scan?.(old.value, undefined, report)
    now.rule.scan?.(isSameRule ? old.value : undefined, now.value, report, skipsFrozen)
    // `choose` may have read any part of the value.
    return true
  }
  return {
    run(input, last) {
      const { rule, value } = choose(input)
      const old = last && choose(last.input)
      return rule.run(
        value,
        old?.rule === rule ? { input: old.value, output: last?.output } : undefined,
      )
    },
    scan: rules.some((rule) => rule.scan) ? scan : undefined,
    parts: rules.map((rule) => ({ choose, rule })),
  }
}
