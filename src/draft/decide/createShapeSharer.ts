import type { Rule, Shape } from './types'

/**
 * Returns a function that returns the first shape that had the same origin and the same rules. Types that
 * only look alike stay apart, or letting out a product's `name` would let out a user's too.
 */
export function createShapeSharer(): (shape: Shape, origin: string) => Shape {
  const shapes = new Map<string, Shape>()
  const ids = new Map<Rule, number>()

  /** Inner shapes have been shared already, so they are compared by identity. */
  function signatureOf(rule: Rule): unknown {
    if (rule.is === 'each') return [signatureOf(rule.member), rule.keys]
    if (rule.is === 'undoHistory') return { present: signatureOf(rule.present) }
    if (rule.is !== 'shape') return rule
    if (!ids.has(rule)) ids.set(rule, ids.size)
    return ids.get(rule)
  }

  return (shape, origin) => {
    const fields = [...shape.fields].map(([name, rule]) =>
      JSON.stringify([name, signatureOf(rule)]),
    )
    const key = JSON.stringify([origin, shape.isPartial, fields.sort()])
    const first = shapes.get(key) ?? shape
    shapes.set(key, first)
    return first
  }
}
