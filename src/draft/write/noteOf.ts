import type { Rule } from '../decide/types'

/** The note of a rule that has no line of its own is shown on the line that it is part of. */
export function noteOf(rule: Rule): string | undefined {
  if (rule.is === 'each') return noteOf(rule.member)
  return 'note' in rule ? rule.note : undefined
}
