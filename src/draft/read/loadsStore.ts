import type ts from 'typescript'
import { nodesIn, targetOf } from './symbols'
import type { Project } from './types'

const createsStore = ({ compiler }: Project, source: ts.SourceFile): boolean =>
  nodesIn(source).some(
    (node) =>
      compiler.isCallExpression(node) &&
      /\b(configureStore|(legacy_)?createStore)$/.test(node.expression.getText(source)),
  )

/** Whether the compiler leaves this import or export out of the JavaScript. */
function isErased(project: Project, node: ts.ImportDeclaration | ts.ExportDeclaration): boolean {
  const { compiler, checker, program } = project
  if (compiler.isExportDeclaration(node)) return node.isTypeOnly
  const { isTypeOnly, name, namedBindings } = node.importClause ?? {}
  if (isTypeOnly) return true
  if (program.getCompilerOptions().verbatimModuleSyntax) return false
  if (name || !namedBindings || !compiler.isNamedImports(namedBindings)) return false
  return namedBindings.elements.every((element) => {
    const symbol = checker.getSymbolAtLocation(element.name)
    return symbol && !(targetOf(project, symbol).flags & compiler.SymbolFlags.Value)
  })
}

/** Whether importing a module also runs the store's, which is going to import the draft. */
export function loadsStore(project: Project, module: ts.SourceFile): boolean {
  const { compiler, checker } = project
  const loaded = new Set([module])
  for (const source of loaded) {
    if (source === project.source || createsStore(project, source)) return true
    for (const node of source.statements) {
      if (!compiler.isImportDeclaration(node) && !compiler.isExportDeclaration(node)) continue
      if (!node.moduleSpecifier || isErased(project, node)) continue
      const target = checker.getSymbolAtLocation(node.moduleSpecifier)?.valueDeclaration
      if (target && compiler.isSourceFile(target) && !target.isDeclarationFile) loaded.add(target)
    }
  }
  return false
}
