// Rules that are written for another level of the data than the one they are given. A field may be
// optional, so its absence proves nothing: each of these needs the field to be found nearby.
import type { CompiledRule, FieldRule } from '../../rules/compiledRule'
import { fieldOf, hasField } from '../../values/fields'
import { isObject, isRecord, kindOf } from '../../values/kinds'
import { membersOf } from '../../values/members'
import { standInFor } from '../../values/open'

/** Where redux-undo, an action and a response keep their data. */
const WRAPPERS = ['present', 'payload', 'data']

export const fieldRulesOf = ({ parts = [] }: CompiledRule): FieldRule[] =>
  parts.filter((part) => 'key' in part)

/** Whether a value has a field that leads to a `secret` of the shape. */
export const hasSecretField = (shape: CompiledRule, value: unknown): boolean =>
  fieldRulesOf(shape).some(({ key, rule }) => rule?.scan && hasField(value, key))

/** Whether a value has one of a shape's `secret` fields, or any of its fields if it has no `secret`. */
const hasShapeField = (shape: CompiledRule, value: unknown): boolean =>
  shape.scan
    ? hasSecretField(shape, value)
    : fieldRulesOf(shape).some(({ key }) => hasField(value, key))

/** One name in common may be chance, unless the level between is a well-known one. */
const fitsThrough = (key: unknown, shape: CompiledRule, value: unknown): boolean =>
  hasShapeField(shape, value) &&
  (WRAPPERS.some((name) => name === key) ||
    fieldRulesOf(shape).filter((field) => hasField(value, field.key)).length > 1)

/** Whether a value is a collection of what the shape is for, or of such collections. */
function holdsRows(shape: CompiledRule, value: unknown, isInner = false): boolean {
  const rows = membersOf(value)?.values.filter((row) => row != null) ?? []
  const fitting = rows.filter((row) => hasSecretField(shape, row))
  // An object whose fields are of mixed kinds is no record.
  if (isRecord(value) && !rows.every(isObject)) return false
  if (isInner) return fitting.length > (isRecord(value) ? 1 : 0)
  return fitting.length > 0 || rows.some((row) => holdsRows(shape, row, true))
}

/** What is wrong with a shape whose fields are under a well-known key of an object. */
export function findWrongLevel(shape: CompiledRule, value: object): string | undefined {
  const wrapper = WRAPPERS.find((key) => fitsThrough(key, shape, fieldOf(value, key)))
  if (wrapper === 'present' && hasField(value, 'past'))
    return 'is a history of redux-undo. Wrap the shape in undoHistory().'
  return wrapper && `has the shape's fields under ${wrapper}. Write { ${wrapper}: shape }.`
}

/** What is wrong with a shape that finds none of its fields in an object. */
export function findShapeMisfit(shape: CompiledRule, value: object): string | undefined {
  const fields = fieldRulesOf(shape)
  const wrongLevel = findWrongLevel(shape, value)
  if (wrongLevel) return wrongLevel

  const otherwise = isRecord(value)
    ? ' If the shape is right, name a field that the object has, with drop if need be.'
    : ''
  if (holdsRows(shape, value))
    return `is a collection, and the shape fits its members. Wrap the shape in each().${otherwise}`
  if (membersOf(value)?.values.some((member) => fitsThrough(undefined, shape, member)))
    return `has the shape's fields one level down. Put the shape under that key.${otherwise}`

  const extra = fields.find(({ key, rule }) => rule && fitsThrough(key, rule, value))
  if (extra)
    return `has no ${String(extra.key)}, but the fields named under it. Remove that level.${otherwise}`

  if (isRecord(value)) return undefined
  const { keys, values = [] } = membersOf(value) ?? {}
  const names = (keys ?? [...values.keys()]).filter((key) => !isObject(key)).map(String)
  const isNamed = fields.some(({ key, rule }) => rule?.scan && names.includes(String(key)))
  return isNamed ||
    (values.length && shape.parts?.some((part) => 'takes' in part && part.rule?.scan))
    ? `is of kind ${kindOf(value)}, which a shape cannot read. Use each(), or secret for all of it.`
    : undefined
}

/** What is wrong with `each(memberRule)` for a value that is no collection of such members. */
export function findEachMisfit(memberRule: CompiledRule, value: unknown): string | undefined {
  if (memberRule.parts) {
    const isRow = fieldRulesOf(memberRule).some(
      ({ key, rule }) => rule?.scan && typeof fieldOf(value, key) === 'string',
    )
    return isRow
      ? 'is one object that the shape fits, and no collection. Remove each().'
      : undefined
  }
  // A short word may be the other case of a union, as in `'loading' | string[]`.
  const isSingle = isObject(value)
    ? standInFor(value) !== undefined
    : /string|number|bigint/.test(typeof value) && !/^([a-z]{0,10}|.{0,5})$/i.test(String(value))
  return isSingle ? 'is a single value, and no collection. Use secret without each().' : undefined
}
