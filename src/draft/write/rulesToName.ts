import { partsOf } from '../decide/partsOf'
import { rulesIn } from '../decide/rulesIn'
import type { OneOf, Recursive, Rule, Shape } from '../decide/types'

export type Nameable = Shape | Recursive | OneOf

/** A longer shape inside another hides the fields around it. */
const MAX_INNER_LINES = 16

/** A list of values with more characters is not repeated. */
const MAX_REPEATED_VALUES = 40

/** Whether a rule refers to the `self` of a call around it, and so cannot be moved out of that call. */
function needsSelf(rule: Rule): boolean {
  const rules = rulesIn([rule])
  return rules.some((part) => part.is === 'self' && !rules.includes(part.of))
}

function canBeNamed(rule: Rule): rule is Nameable {
  if (rule.is === 'keepOneOf') return rule.values.join().length > MAX_REPEATED_VALUES
  return (rule.is === 'shape' || rule.is === 'recursive') && !needsSelf(rule)
}

/** The rules that get a constant: those that are used twice, are for rows, are recursive, or are long. */
export function rulesToName(roots: readonly Rule[]): Set<Rule> {
  const rules = rulesIn(roots)
  const named = new Set<Rule>()
  const name = (rule: Rule): void => void (!named.has(rule) && canBeNamed(rule) && named.add(rule))

  const used = new Set<Rule>()
  for (const rule of [...roots, ...rules.flatMap(partsOf)]) {
    if (used.has(rule)) name(rule)
    used.add(rule)
  }
  for (const rule of rules) {
    if (rule.is === 'each') partsOf(rule).forEach(name)
    if (rule.is === 'undoHistory') name(rule.present)
    if (rule.is === 'recursive') name(rule)
  }

  function linesOf(rule: Rule): number {
    if (named.has(rule)) return 1
    if (rule.is === 'keepOneOf') return canBeNamed(rule) ? rule.values.length + 2 : 1
    return rule.is === 'shape' ? partsOf(rule).reduce((sum, part) => sum + linesOf(part), 2) : 1
  }
  // From the inside out, since a shape is shorter once its parts have names.
  for (const rule of rules.reverse())
    if (!roots.includes(rule) && linesOf(rule) > MAX_INNER_LINES) name(rule)
  return named
}
