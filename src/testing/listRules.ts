import { checkIsTransformer } from '../transform/checkIsTransformer'
import { planOf, stateRuleOf } from '../transform/plans'
import type { AnyTransformer } from '../transform/types'
import { checkOptions } from '../values/check'
import { listActionRules } from './rules/listActionRules'
import { listUnruled } from './rules/listUnruled'
import { listValueRules, type RuleRow } from './rules/listValueRules'
import { toTable } from './rules/toTable'
import { openSample } from './sample'

export type { RuleRow }

export interface RuleList {
  /** Sorted by path. */
  rows: RuleRow[]
  /** The rows as text for a snapshot, with the meaning of each rule and a count of what needs a closer look. */
  table: string
}

const compare = (one: string, other: string): number => (one < other ? -1 : Number(one > other))

/**
 * Lists all that can leave: each rule for the state, for actions and for endpoints. It reads the rules,
 * so it needs no sample.
 *
 * @param options With a `state`, it also lists the slices and fields of it that have no rule.
 * @example
 * expect(listRules(transformer).table).toMatchSnapshot()
 */
export function listRules(
  transformer: AnyTransformer,
  options: { state?: unknown } = {},
): RuleList {
  checkIsTransformer(transformer)
  checkOptions(options, { state: 'object, string, number or boolean' })
  if (options.state !== undefined) openSample(transformer, options)

  const rule = stateRuleOf(transformer)
  const all = [
    ...listValueRules(rule, 'state'),
    ...listUnruled(rule, options.state, 'state'),
    ...listActionRules(planOf(transformer)),
  ]
  // The state and the actions of an api lead to the same endpoints, and many members to one path.
  const rows = [...new Map(all.map((row) => [`${row.path}\n${row.rule}`, row])).values()].sort(
    (one, other) => compare(one.path, other.path) || compare(one.rule, other.rule),
  )
  return { rows, table: toTable(rows) }
}
