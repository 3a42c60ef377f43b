import { partsOf } from './partsOf'
import type { Rule } from './types'

/** These rules and all that are under them, each once. */
export function rulesIn(roots: readonly Rule[]): Rule[] {
  const rules = new Set(roots)
  for (const rule of rules) for (const part of partsOf(rule)) rules.add(part)
  return [...rules]
}

export const hasSecret = (rule: Rule): boolean => rulesIn([rule]).some(({ is }) => is === 'secret')
