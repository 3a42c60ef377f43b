import { hasSecret } from './rulesIn'
import type { Each, Rule, Shape } from './types'

function mergeShapes(shapes: readonly Shape[], name: string): Shape {
  const names = new Set(shapes.flatMap(({ fields }) => [...fields.keys()]))
  const fields = [...names].map((field): [string, Rule] => [
    field,
    mergeRules(shapes.flatMap(({ fields }) => fields.get(field) ?? [])),
  ])
  return { is: 'shape', name, fields: new Map(fields) }
}

function mergeCollections(collections: readonly Each[]): Each {
  const keys = collections.flatMap((one) => one.keys ?? [])
  return {
    is: 'each',
    member: mergeRules(collections.map(({ member }) => member)),
    keys: keys.every((one) => one === keys[0]) ? keys[0] : { is: 'alias' },
  }
}

/** Returns one rule for values that have different rules. Where they disagree, it hides the value. */
export function mergeRules(rules: readonly Rule[]): Rule {
  const [first] = rules as [Rule]
  if (rules.every((rule) => rule === first)) return first
  if (rules.every((rule) => rule.is === 'shape')) return mergeShapes(rules, (first as Shape).name)
  if (rules.every((rule) => rule.is === 'each')) return mergeCollections(rules)
  if (first.is !== 'keepOneOf' && first.is !== 'recursive' && first.is !== 'undoHistory') {
    if (rules.every(({ is }) => is === first.is)) return first
  }
  if (rules.every((rule) => rule.is === 'keepOneOf')) {
    const values = new Set(rules.flatMap((rule) => rule.values))
    return { is: 'keepOneOf', name: rules[0]?.name ?? '', values: [...values] }
  }
  return rules.some(hasSecret) ? { is: 'secret' } : { is: 'unreviewed', note: 'of several types' }
}
