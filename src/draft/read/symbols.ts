// Steps through the compiler's symbols that several readers take.
import type ts from 'typescript'
import type { Project } from './types'

/** What an import or a re-export stands for. Any other symbol stands for itself. */
export const targetOf = ({ compiler, checker }: Project, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & compiler.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

export function exportsOf({ checker }: Project, source: ts.SourceFile): ts.Symbol[] {
  const module = checker.getSymbolAtLocation(source)
  return module ? checker.getExportsOfModule(module) : []
}

/** The type that a path of properties leads to. */
export function typeAt(
  project: Project,
  type: ts.Type,
  ...[name, ...others]: string[]
): ts.Type | undefined {
  if (name === undefined) return type
  const property = type.getProperty(name)
  return property && typeAt(project, project.checker.getTypeOfSymbol(property), ...others)
}

/** A node and all that are under it. */
export function nodesIn(root: ts.Node): ts.Node[] {
  const nodes = [root]
  for (const node of nodes) node.forEachChild((child) => void nodes.push(child))
  return nodes
}
