// Shapes with no `secret` that are written for another level of the state, and so let nothing out.
// `createSecretCheck.ts` finds those that have one.
import type { CompiledRule } from '../../rules/compiledRule'
import { fieldOf, hasField } from '../../values/fields'
import { isRecord } from '../../values/kinds'
import { fieldRulesOf, findWrongLevel } from './misfits'

/** Follows a shape and the shapes in its fields. It does not enter collections, so it costs little. */
export function findMisplacedShapes(
  shape: CompiledRule,
  value: unknown,
  path: readonly string[],
): string[] {
  const fields = fieldRulesOf(shape)
  if (!isRecord(value) || !fields.length) return []
  if (fields.some(({ key }) => hasField(value, key)))
    return fields.flatMap(({ key, rule }) =>
      rule ? findMisplacedShapes(rule, fieldOf(value, key), [...path, String(key)]) : [],
    )
  const fault = !shape.scan && findWrongLevel(shape, value)
  return fault ? [`nothing leaves of ${path.join('.') || 'the state'}, which ${fault}`] : []
}
