// The compiler turns what it cannot resolve into `any`, and carries on. A draft of that would hide whole
// slices and miss their secrets, so each `any` in the state is traced back through the code to its cause.
import { existsSync } from 'node:fs'
import { dirname, relative, resolve } from 'node:path'
import type ts from 'typescript'
import { DraftError } from '../DraftError'
import { isAppFile, nodesIn, requiredBy, symbolAt, targetOf } from './symbols'
import type { Project } from './types'

/** Each method throws if it finds something that is not resolved. */
export interface ResolutionCheck {
  /** Follows the declarations of a value that has no type. */
  declarations(nodes: readonly ts.Node[]): void
  /** The same, but a package that is installed and has no types counts too. */
  strictly(nodes: readonly ts.Node[]): void
  /** An interface whose base is missing is not `any`: it only lacks the inherited fields. */
  baseTypes(type: ts.Type): void
}

/** Options of `configureStore`, `createSlice` and endpoints that add nothing to the state's type. */
const UNRELATED_OPTION =
  /^(middleware|enhancers|devTools|reducers|extraReducers|selectors|baseQuery|query|on[A-Z]\w+)$/

export function createResolutionCheck(project: Project): ResolutionCheck {
  const { compiler, checker, program } = project
  const isAny = (node: ts.Node): boolean =>
    !!(checker.getTypeAtLocation(node).flags & compiler.TypeFlags.Any)
  const placeOf = (node: ts.Node): string => relative('', node.getSourceFile().fileName)
  /** A package's types may have mistakes of their own, which `skipLibCheck` hides from the app's team. */
  const canMend = (node: ts.Node): boolean => isAppFile(project, node.getSourceFile())

  /** The module that an import, a re-export or a `require` names. */
  function specifierOf(node: ts.Node): ts.Node | undefined {
    if (compiler.isImportTypeNode(node) && compiler.isLiteralTypeNode(node.argument))
      return node.argument.literal
    if (compiler.isExternalModuleReference(node)) return node.expression
    const isBinding =
      compiler.isImportClause(node) ||
      compiler.isNamespaceImport(node) ||
      compiler.isImportOrExportSpecifier(node)
    if (!isBinding) return requiredBy(project, node)
    return compiler.findAncestor(
      node,
      (parent) => compiler.isImportDeclaration(parent) || compiler.isExportDeclaration(parent),
    )?.moduleSpecifier
  }

  /** True for a package of plain JavaScript, and for a file such as `./logo.png`. */
  function isPresent(name: string, file: string): boolean {
    const options = program.getCompilerOptions()
    if (compiler.resolveModuleName(name, file, options, compiler.sys).resolvedModule) return true
    return name.startsWith('.') && existsSync(resolve(dirname(file), name))
  }

  function checkModule(specifier: ts.Node, needsTypes: boolean): void {
    if (!compiler.isStringLiteralLike(specifier) || checker.getSymbolAtLocation(specifier)) return
    const module = `'${specifier.text}', which ${placeOf(specifier)} imports`
    if (!isPresent(specifier.text, specifier.getSourceFile().fileName)) {
      throw new DraftError(
        `cannot find the module ${module}, and the state's type depends on it`,
        "Install the app's dependencies, or add its path to the tsconfig.",
      )
    }
    if (needsTypes) {
      throw new DraftError(
        `there are no types for the module ${module}, and the state's type depends on it`,
        "Install its types, or write out the state's type and name it with --type.",
      )
    }
  }

  /** True for `User` and for the `NodeJS` of `NodeJS.Timeout`. `as const` and `globalThis` are built in. */
  function needsDeclaration(name: ts.Identifier): boolean {
    const { parent, text } = name
    if (text === 'const' || text === 'globalThis') return false
    return compiler.isQualifiedName(parent)
      ? parent.left === name && compiler.isTypeReferenceNode(parent.parent)
      : compiler.isTypeReferenceNode(parent) || compiler.isExpressionWithTypeArguments(parent)
  }

  /** The declarations of a name. Those of a package are followed only if the package is at fault. */
  function declarationsOf(name: ts.Identifier): ts.Node[] {
    const declarations = symbolAt(project, name)?.declarations ?? []
    if (!declarations.length && needsDeclaration(name) && canMend(name)) {
      throw new DraftError(
        `cannot find the type ${name.text} in ${placeOf(name)}, and the state's type depends on it`,
        'Install the types that declare it, and mend what tsc reports.',
      )
    }
    return declarations.filter((node) => isAppFile(project, node.getSourceFile()) || isAny(name))
  }

  /** What an import or a re-export leads to, one step at a time. */
  function importedBy(node: ts.Node, specifier: ts.Node): ts.Node[] {
    const name = compiler.getNameOfDeclaration(node as ts.Declaration)
    const symbol = name && checker.getSymbolAtLocation(name)
    if (!symbol || !(symbol.flags & compiler.SymbolFlags.Alias)) return []
    const next = checker.getImmediateAliasedSymbol(symbol)?.declarations ?? []
    const module = checker.getSymbolAtLocation(specifier)?.valueDeclaration
    if (!next.length && module && compiler.isSourceFile(module)) {
      // The name may come from an `export *` of a module that is missing.
      for (const statement of module.statements.filter(compiler.isExportDeclaration))
        if (statement.moduleSpecifier && !statement.exportClause)
          checkModule(statement.moduleSpecifier, true)
      const isRelative = /^["']\./.test(specifier.getText())
      if (isRelative && !canMend(node)) return []
      throw new DraftError(
        `the module ${specifier.getText()} has no export ${name.getText()}, which ${placeOf(node)} imports`,
        "The state's type depends on it, so mend what tsc reports.",
      )
    }
    const isUnknown = checker.isUnknownSymbol(targetOf(project, symbol))
    return next.filter((one) => isUnknown || isAppFile(project, one.getSourceFile()))
  }

  /** The nodes from which a node gets its type. */
  function sourcesOf(node: ts.Node): readonly ts.Node[] {
    if (compiler.isSourceFile(node)) return []
    if (compiler.isIdentifier(node)) return declarationsOf(node)
    if (compiler.isBindingElement(node)) return [node.parent.parent]
    if (compiler.isShorthandPropertyAssignment(node))
      return UNRELATED_OPTION.test(node.name.text) ? [] : [node.name]

    const { type, name, body }: { type?: ts.Node; name?: ts.Node; body?: ts.Node } = Object(node)
    if (compiler.isObjectLiteralElement(node) && UNRELATED_OPTION.test(name?.getText() ?? ''))
      return []
    // An annotation or a cast overrides what would be inferred.
    if (type && !compiler.isSatisfiesExpression(node)) return [type]
    if (body && compiler.isBlock(body))
      return nodesIn(body).filter((inner) => compiler.isReturnStatement(inner))

    const children: ts.Node[] = []
    node.forEachChild((child) => void children.push(child))
    // The name of a declaration would only lead back to it.
    return compiler.isPropertyAccessExpression(node)
      ? children
      : children.filter((child) => child !== name)
  }

  function createWalk(needsTypes: boolean): (nodes: readonly ts.Node[]) => void {
    // Never cleared: a node that led to no error will not lead to one later.
    const visited = new Set<ts.Node>()
    return (nodes) => {
      const queue = [...nodes]
      for (const node of queue) {
        if (visited.has(node)) continue
        visited.add(node)
        const specifier = specifierOf(node)
        if (specifier) checkModule(specifier, needsTypes)
        queue.push(...(specifier ? importedBy(node, specifier) : sourcesOf(node)))
      }
    }
  }

  const [declarations, strictly] = [createWalk(false), createWalk(true)]

  const checkedBases = new Set<ts.Symbol>()
  function baseTypes(type: ts.Type): void {
    if (type.isIntersection()) return type.types.forEach(baseTypes)
    // `Partial<User>` has lost the same fields as `User`.
    type.aliasTypeArguments?.forEach(baseTypes)
    const symbol = type.getSymbol()
    if (!symbol || checkedBases.has(symbol)) return
    checkedBases.add(symbol)
    const bases = (symbol.declarations ?? [])
      .filter(compiler.isInterfaceDeclaration)
      .flatMap(({ heritageClauses = [] }) => heritageClauses.flatMap((clause) => clause.types))
    strictly(bases.filter(isAny))
    for (const base of bases) baseTypes(checker.getTypeAtLocation(base))
  }

  return { declarations, strictly, baseTypes }
}
