import type ts from 'typescript'
import { nodesIn } from './symbols'
import type { Project } from './types'

/**
 * Returns the field to which a case reducer assigns its whole payload: `['card', 'number']` for
 * `state.card.number = action.payload`, and also for `return { ...state, card: { number: payload } }`.
 */
export function findStoredAt({ compiler }: Project, reducer: ts.Node): string[] | undefined {
  function pathOfProperty(node: ts.Node): string[] {
    if (!compiler.isPropertyAssignment(node)) return []
    return [...pathOfProperty(node.parent.parent), node.name.getText()]
  }

  for (const node of nodesIn(reducer)) {
    const { parent } = node
    // Matches `payload` and `action.payload`.
    if (!compiler.isExpression(node) || !/^(\w+\.)?payload$/.test(node.getText())) continue
    if (compiler.isPropertyAssignment(parent) && parent.initializer === node)
      return pathOfProperty(parent)
    const isAssigned =
      compiler.isBinaryExpression(parent) &&
      parent.operatorToken.kind === compiler.SyntaxKind.EqualsToken &&
      parent.right === node
    if (isAssigned) return parent.left.getText().split('.').slice(1)
  }
  return undefined
}
