import type { CompiledRule, RuleFunction } from '../rules/compiledRule'
import { shapeRule } from '../rules/shapeRule'
import { FAILED } from '../values/markers'
import { memoize } from './memoize'
import { isCombined, type CombinedRule } from './plans'

/** Told of an error that a transformer threw, and of the keys of its slice. */
export type OnFailure = (error: unknown, path: readonly string[]) => void

/** A combined transformer's state is a shape whose fields are slices. `ruleFor` makes their rules. */
export function shapeOfSlices(
  { slices, rest }: Pick<CombinedRule, 'slices' | 'rest'>,
  ruleFor: (rule: CompiledRule, key: string) => CompiledRule,
): CompiledRule {
  const others = new Map<string, CompiledRule>()
  const ruleForOther = (rule: CompiledRule, key: string): CompiledRule => {
    const known = others.get(key) ?? ruleFor(rule, key)
    others.set(key, known)
    return known
  }
  return shapeRule(
    slices.map(({ name, rule }) => ({ key: name, rule: ruleFor(rule, name) })),
    rest && { rule: rest, ruleFor: (key) => ruleForOther(rest, key) },
  )
}

/**
 * One store's copy of a state transformer. It has a memo of its own for each slice, and never throws:
 * a slice that fails becomes `'[failed]'`.
 */
export function runState(
  rule: CompiledRule,
  onFailure: OnFailure,
  path: readonly string[] = [],
): RuleFunction {
  // A whole transformer that is hand-written is called as it is, with any state.
  const isWhole = rule.isBareFunction && !path.length
  const run = isCombined(rule)
    ? runSlices(rule, onFailure, path)
    : isWhole
      ? rule.run
      : memoize(rule)
  return (state) => {
    try {
      return run(state)
    } catch (error) {
      onFailure(error, path)
      return FAILED
    }
  }
}

function runSlices(
  rule: CombinedRule,
  onFailure: OnFailure,
  path: readonly string[],
): RuleFunction {
  const shape = shapeOfSlices(rule, (slice, key) => ({
    run: runState(slice, onFailure, [...path, key]),
  }))
  let output: unknown
  // With no earlier input to compare to, each slice is asked again: its own memo answers, and one that
  // failed gets another try.
  return (state) => (output = shape.run(state, { input: undefined, output }))
}
