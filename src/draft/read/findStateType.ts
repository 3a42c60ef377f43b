import { relative } from 'node:path'
import type ts from 'typescript'
import { DraftError } from '../DraftError'
import { exportsOf, nodesIn, targetOf } from './symbols'
import type { Project } from './types'

export interface StateType {
  readonly type: ts.Type
  /** Whether it is inferred from the store, as `ReturnType<typeof store.getState>` is. */
  readonly comesFromStore: boolean
}

function comesFromStore(project: Project, symbol: ts.Symbol): boolean {
  const { compiler, checker, program } = project
  const symbols = new Set([symbol])
  for (const { declarations = [] } of symbols) {
    const nodes = declarations
      .filter((declaration) => compiler.isTypeAliasDeclaration(declaration))
      .filter((alias) => !program.isSourceFileFromExternalLibrary(alias.getSourceFile()))
      .flatMap((alias) => nodesIn(alias.type))
    for (const node of nodes) {
      if (checker.getTypeAtLocation(node).getProperty('getState')) return true
      const named = compiler.isIdentifier(node) && checker.getSymbolAtLocation(node)
      if (named) symbols.add(targetOf(project, named))
    }
  }
  return false
}

const needsArguments = ({ compiler }: Project, { declarations = [] }: ts.Symbol): boolean =>
  declarations.some(
    (node) =>
      (compiler.isTypeAliasDeclaration(node) || compiler.isInterfaceDeclaration(node)) &&
      node.typeParameters?.length,
  )

export function findStateType(project: Project, name: string): StateType {
  const { compiler, checker, source } = project
  // One that is exported from a missing module is taken for a type, and then found to be `any`.
  const types = exportsOf(project, source).filter((symbol) => {
    const target = targetOf(project, symbol)
    return target.flags & compiler.SymbolFlags.Type || checker.isUnknownSymbol(target)
  })
  const exported = types.find((symbol) => symbol.name === name)
  if (!exported) {
    const others = types.map((symbol) => symbol.name).join(', ')
    throw new DraftError(
      `${relative('', source.fileName)} exports no type ${name}`,
      `${others ? `Choose one of ${others} with --type, or add` : 'Add'}: ` +
        `export type ${name} = ReturnType<typeof rootReducer>`,
    )
  }

  const symbol = targetOf(project, exported)
  if (needsArguments(project, symbol)) {
    throw new DraftError(
      `the type ${name} has type parameters`,
      'Export a type that fills them in, and name it with --type.',
    )
  }
  return {
    type: checker.getDeclaredTypeOfSymbol(symbol),
    comesFromStore: comesFromStore(project, symbol),
  }
}
