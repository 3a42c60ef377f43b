import type ts from 'typescript'
import { nodesIn, requiredBy, targetOf } from './symbols'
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

/** The specifiers of the modules that a file loads, by `import`, `export` or `require`. */
function specifiersIn(project: Project, source: ts.SourceFile): ts.Node[] {
  const { compiler } = project
  return nodesIn(source).flatMap((node) => {
    if (compiler.isImportDeclaration(node) || compiler.isExportDeclaration(node))
      return node.moduleSpecifier && !isErased(project, node) ? [node.moduleSpecifier] : []
    return requiredBy(project, node) ?? []
  })
}

/** For each file, the app's files that it loads, or `'store'` if it has the store itself. */
const cache = new WeakMap<ts.SourceFile, ts.SourceFile[] | 'store'>()

function dependenciesOf(project: Project, source: ts.SourceFile): ts.SourceFile[] | 'store' {
  const { compiler, checker } = project
  if (source === project.source || createsStore(project, source)) return 'store'
  return specifiersIn(project, source).flatMap((specifier) => {
    const target = checker.getSymbolAtLocation(specifier)?.valueDeclaration
    return target && compiler.isSourceFile(target) && !target.isDeclarationFile ? [target] : []
  })
}

/** Whether importing a module also runs the store's, which is going to import the draft. */
export function loadsStore(project: Project, module: ts.SourceFile): boolean {
  const loaded = new Set([module])
  for (const source of loaded) {
    const dependencies = cache.get(source) ?? dependenciesOf(project, source)
    cache.set(source, dependencies)
    if (dependencies === 'store') return true
    for (const dependency of dependencies) loaded.add(dependency)
  }
  return false
}
