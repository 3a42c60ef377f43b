import { check, expected } from '../values/check'
import { keysOf } from '../values/fields'
import { isRecord } from '../values/kinds'
import { drop } from './basic'
import { fromFunction, type CompiledRule, type FieldRule, type RuleFunction } from './compiledRule'
import { shapeRule } from './shapeRule'

export const isFunction = (value: unknown): value is RuleFunction => typeof value === 'function'

/** Turns what the app wrote, a function or a shape, into a rule. `path` names it in errors. */
export function compile(rule: unknown, path: string): CompiledRule {
  return isFunction(rule) ? fromFunction(rule) : shapeRule(compileFields(rule, path))
}

export function compileFields(shape: unknown, path: string): FieldRule[] {
  check(
    isRecord(shape),
    `rule: ${path}`,
    expected(
      'a function, such as keep or mask, or an object of rules',
      shape,
      'For a list, use each(rule)',
    ),
  )
  return keysOf(shape).map((key) => ({
    key,
    rule: shape[key] === drop ? undefined : compile(shape[key], `${path}.${String(key)}`),
  }))
}
