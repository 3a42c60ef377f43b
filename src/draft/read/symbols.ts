// Steps through the compiler's symbols that several readers take.
import type ts from 'typescript'
import type { Project } from './types'

/** What an import or a re-export stands for. Any other symbol stands for itself. */
export const targetOf = ({ compiler, checker }: Project, symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & compiler.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol

/** The compiler publishes no way to ask for the symbol of a CommonJS module. */
const moduleOf = ({ checker }: Project, source: ts.SourceFile): ts.Symbol | undefined =>
  checker.getSymbolAtLocation(source) ?? Object(source).symbol

export function exportsOf(project: Project, source: ts.SourceFile): ts.Symbol[] {
  const module = moduleOf(project, source)
  return module ? project.checker.getExportsOfModule(module) : []
}

/** The values that a module exports. `module.exports = value` counts as the default export. */
export function valuesOf(
  project: Project,
  source: ts.SourceFile,
): { name: string; type: ts.Type }[] {
  const { compiler, checker } = project
  const typeOf = (symbol: ts.Symbol): ts.Type => checker.getTypeOfSymbol(targetOf(project, symbol))
  const whole = moduleOf(project, source)?.exports?.get(compiler.InternalSymbolName.ExportEquals)
  const members = whole ? typeOf(whole).getProperties() : exportsOf(project, source)
  return [
    ...(whole ? [{ name: 'default', type: typeOf(whole) }] : []),
    ...members
      .filter((symbol) => targetOf(project, symbol).flags & compiler.SymbolFlags.Value)
      .map((symbol) => ({ name: symbol.name, type: typeOf(symbol) })),
  ]
}

/** The specifier in a call such as `require('./user')`. */
export const requiredBy = ({ compiler }: Project, node: ts.Node): ts.Node | undefined =>
  compiler.isCallExpression(node) &&
  compiler.isIdentifier(node.expression) &&
  node.expression.text === 'require'
    ? node.arguments[0]
    : undefined

/** The symbol that a name refers to. For the `user` of `{ user }`, that is the variable. */
export function symbolAt({ compiler, checker }: Project, node: ts.Node): ts.Symbol | undefined {
  return compiler.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node)
}

export const isAppFile = ({ program }: Project, source: ts.SourceFile): boolean =>
  !program.isSourceFileDefaultLibrary(source) && !source.fileName.includes('/node_modules/')

export const returnTypeOf = (type: ts.Type | undefined): ts.Type | undefined =>
  type?.getCallSignatures()[0]?.getReturnType()

export const textOf = (type: ts.Type | undefined): string | undefined =>
  type?.isStringLiteral() ? type.value : undefined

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
