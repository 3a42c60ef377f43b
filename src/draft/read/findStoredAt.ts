import type ts from 'typescript'
import { nodesIn } from './symbols'
import type { Project } from './types'

/** Matches `payload` and `action.payload`. */
const isPayload = (node: ts.Node | undefined): boolean =>
  !!node && /^(\w+\.)?payload$/.test(node.getText())

/**
 * Returns the field to which a case reducer assigns its whole payload: `['card', 'number']` for
 * `state.card.number = action.payload`, and also for `return { ...state, card: { number: payload } }`.
 */
export function findStoredAt({ compiler }: Project, reducer: ts.Node): string[] | undefined {
  function pathOfProperty(node: ts.Node): string[] {
    if (!compiler.isPropertyAssignment(node)) return []
    return [...pathOfProperty(node.parent.parent), node.name.getText()]
  }

  const nodes = nodesIn(reducer)
  // The `token` of `{ payload: token }` and of `const token = action.payload`.
  const aliases = nodes.flatMap((node) => {
    if (compiler.isBindingElement(node))
      return isPayload(node.propertyName) ? node.name.getText() : []
    return compiler.isVariableDeclaration(node) && isPayload(node.initializer)
      ? node.name.getText()
      : []
  })

  for (const node of nodes) {
    const { parent } = node
    if (!compiler.isExpression(node) || !(isPayload(node) || aliases.includes(node.getText())))
      continue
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
