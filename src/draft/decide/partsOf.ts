import type { Rule } from './types'

/** The rules that a rule is made of. These never lead in a circle. */
export function partsOf(rule: Rule): Rule[] {
  if (rule.is === 'shape') return [...rule.fields.values()]
  if (rule.is === 'each') return [rule.member]
  return rule.is === 'undoHistory' ? [rule.present] : []
}
