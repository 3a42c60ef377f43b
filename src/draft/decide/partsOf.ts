import type { Rule, Slice } from './types'

/** The rules that a rule is made of. */
export function partsOf(rule: Rule): Rule[] {
  if (rule.is === 'shape') return [...rule.fields.values()]
  if (rule.is === 'each') return rule.keys ? [rule.member, rule.keys] : [rule.member]
  if (rule.is === 'recursive') return [rule.body]
  return rule.is === 'undoHistory' ? [rule.present] : []
}

/** The rules for a slice's state and actions. */
export const rootsOf = ({ rule, actions }: Slice): Rule[] => [
  rule,
  ...actions.map((action) => action.rule),
]
