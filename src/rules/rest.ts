import { drop } from './basic'
import { compile, compileFields } from './compile'
import { toFunction } from './compiledRule'
import { shapeRule } from './shapeRule'
import type { Checked, Rest, RestRule, Shape } from './types'

/**
 * A shape, with a rule for each field that it does not name. The names of those fields then leave, so do
 * not use it where keys are data.
 *
 * @example
 * rest(kind, { plan: keep }) // { plan: 'pro', email: '[string]', address: undefined }
 */
export function rest<T, Other extends RestRule<T>, S extends Shape<T>>(
  rule: Other,
  shape: S & NoInfer<Checked<S, T>>,
): Rest<T, NoInfer<Other>, NoInfer<S>>
export function rest(rule: unknown, shape: unknown): unknown {
  const other = compile(rule, 'rest()')
  const others = rule === drop ? undefined : { rule: other, ruleFor: () => other }
  return toFunction(shapeRule(compileFields(shape, 'rest()'), others))
}
