import { partsOf } from '../decide/partsOf'
import { rulesIn } from '../decide/rulesIn'
import type { Rule } from '../decide/types'

/** A longer shape inside another hides the fields around it. */
const MAX_INNER_LINES = 16

/** The shapes that get a constant: those that are used twice, are for rows, or are long. */
export function shapesToName(roots: readonly Rule[]): Set<Rule> {
  const rules = rulesIn(roots)
  const named = new Set<Rule>()
  const used = new Set<Rule>()
  for (const rule of [...roots, ...rules.flatMap(partsOf)]) {
    if (used.has(rule)) named.add(rule)
    used.add(rule)
  }
  for (const rule of rules) {
    if (rule.is === 'each') named.add(rule.member)
    if (rule.is === 'undoHistory') named.add(rule.present)
    if (rule.is === 'again') named.add(rule.shape)
  }

  const linesOf = (rule: Rule): number =>
    rule.is === 'shape' && !named.has(rule)
      ? partsOf(rule).reduce((sum, part) => sum + linesOf(part), 2)
      : 1
  // From the inside out, since a shape is shorter once its parts have names.
  for (const rule of rules.reverse())
    if (!roots.includes(rule) && linesOf(rule) > MAX_INNER_LINES) named.add(rule)

  return new Set([...named].filter(({ is }) => is === 'shape'))
}
