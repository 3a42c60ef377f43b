import type { CompiledRule, Pass, RuleFunction } from '../rules/compiledRule'
import { isObject } from '../values/kinds'

/**
 * Memoizes a rule on its input's identity. Only the latest input is held, as the base for the next
 * incremental pass; other results live as long as the app keeps their inputs.
 */
export function memoize(rule: CompiledRule): RuleFunction {
  const outputs = new WeakMap<object, unknown>()
  let last: Pass | undefined
  return (input) => {
    if (input == null) return input
    if (last && Object.is(input, last.input)) return last.output
    const output = (isObject(input) ? outputs.get(input) : undefined) ?? rule.run(input, last)
    if (isObject(input)) outputs.set(input, output)
    last = { input, output }
    return output
  }
}

/** A slice's function is not called for a state that is `null` or `undefined`, wherever it is used. */
export const passingNullish = (rule: CompiledRule): CompiledRule => ({
  ...rule,
  isBareFunction: false,
  run: (state, last) => (state == null ? state : rule.run(state, last)),
})
