// Shapes of recursive types are first chosen as a graph with cycles. Code cannot be written that way: a
// shape can only refer to the `self` of a `recursive` call around it.
import { mergeRules } from './mergeRules'
import { partsOf } from './partsOf'
import { rulesIn } from './rulesIn'
import type { Recursive, Rule, Shape } from './types'

/** Types that contain each other are nested once for each path between them, which soon explodes. */
const MAX_NESTED_SHAPES = 8

/** Returns a copy of a rule with other parts. */
function mapParts(rule: Rule, map: (part: Rule) => Rule): Rule {
  if (rule.is === 'each') return { ...rule, member: map(rule.member) }
  if (rule.is === 'undoHistory') return { ...rule, present: map(rule.present) }
  if (rule.is !== 'shape') return rule
  return { ...rule, fields: new Map([...rule.fields].map(([name, part]) => [name, map(part)])) }
}

const recursiveOf = (shape: Shape): Recursive => ({
  is: 'recursive',
  name: shape.name,
  body: shape,
})

/** Returns a function that replaces the cycles in a rule. A shape that was shared stays shared. */
export function createCycleCloser(): (rule: Rule) => Rule {
  const closed = new Map<Rule, Rule>()
  const reachable = new Map<Rule, Set<Rule>>()

  function reachableFrom(rule: Rule): Set<Rule> {
    const rules = reachable.get(rule) ?? new Set(rulesIn(partsOf(rule)))
    reachable.set(rule, rules)
    return rules
  }

  /** The shapes that are on a cycle with this one, itself included. Empty if it is not recursive. */
  function groupOf(shape: Shape): Shape[] {
    if (!reachableFrom(shape).has(shape)) return []
    return [...reachableFrom(shape)].filter(
      (rule): rule is Shape => rule.is === 'shape' && reachableFrom(rule).has(shape),
    )
  }

  /** Writes the group's shapes inside one another. Returns undefined if that takes too many. */
  function nest(start: Shape, group: readonly Rule[]): Rule | undefined {
    const enclosing = new Map<Rule, Recursive>()
    const used = new Set<Recursive>()
    let count = 0

    function visit(rule: Rule): Rule {
      if (rule.is !== 'shape') return mapParts(rule, visit)
      if (!group.includes(rule) || closed.has(rule)) return close(rule)
      const outer = enclosing.get(rule)
      if (outer) {
        used.add(outer)
        return { is: 'self', of: outer }
      }
      if (++count > MAX_NESTED_SHAPES) return rule
      const recursive = recursiveOf(rule)
      enclosing.set(rule, recursive)
      recursive.body = mapParts(rule, visit)
      enclosing.delete(rule)
      return used.has(recursive) ? recursive : recursive.body
    }

    const nested = visit(start)
    return count > MAX_NESTED_SHAPES ? undefined : nested
  }

  /** Makes one rule for the whole group, with the fields of all its shapes. */
  function merge(start: Shape, group: readonly Rule[]): Rule {
    const recursive = recursiveOf(start)
    const self: Rule = { is: 'self', of: recursive }
    function visit(rule: Rule): Rule {
      if (group.includes(rule)) return self
      return rule.is === 'shape' ? close(rule) : mapParts(rule, visit)
    }
    recursive.body = mergeRules(group.map((shape) => mapParts(shape, visit)))
    for (const shape of group) closed.set(shape, recursive)
    return recursive
  }

  function close(rule: Rule): Rule {
    if (rule.is !== 'shape') return mapParts(rule, close)
    const known = closed.get(rule)
    if (known) return known
    const group = groupOf(rule)
    const result = group.length ? (nest(rule, group) ?? merge(rule, group)) : mapParts(rule, close)
    closed.set(rule, result)
    return result
  }

  return close
}
