import { relative } from 'node:path'
import type ts from 'typescript'
import { DraftError } from '../DraftError'
import { isJavaScript } from '../isJavaScript'
import type { ResolutionCheck } from './createResolutionCheck'
import { isReducer } from './findReducers'
import { exportsOf, nodesIn, returnTypeOf, targetOf, typeAt, valuesOf } from './symbols'
import type { Project } from './types'

export interface StateType {
  readonly type: ts.Type
  /** The export that it is taken from, and what that is. */
  readonly name: string
  readonly origin: 'type' | 'store' | 'store factory' | 'reducer'
  readonly declarations: readonly ts.Node[]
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

function fromType(project: Project, exported: ts.Symbol): StateType {
  const symbol = targetOf(project, exported)
  if (needsArguments(project, symbol)) {
    throw new DraftError(
      `the type ${exported.name} has type parameters`,
      'Export a type that fills them in, and name it with --type.',
    )
  }
  return {
    type: project.checker.getDeclaredTypeOfSymbol(symbol),
    name: exported.name,
    origin: 'type',
    declarations: exported.declarations ?? [],
    comesFromStore: comesFromStore(project, symbol),
  }
}

/** Takes the state from an exported store, a function that makes one, or the root reducer. */
function fromValue(project: Project): StateType | undefined {
  const values = valuesOf(project, project.source)
  const stateOf = (store: ts.Type | undefined): ts.Type | undefined =>
    store?.getProperty('dispatch') && returnTypeOf(typeAt(project, store, 'getState'))

  function find(origin: StateType['origin'], read: (type: ts.Type) => ts.Type | undefined) {
    return values.flatMap(({ name, type }): StateType[] => {
      const state = read(type)
      if (!state) return []
      const declarations = declarationsOf(project, name)
      return [{ type: state, name, origin, declarations, comesFromStore: origin !== 'reducer' }]
    })
  }

  const reducers = find('reducer', (type) => (isReducer(type) ? returnTypeOf(type) : undefined))
  const isRoot = ({ name }: StateType): boolean => /^(default|reducers?)$|^(root|app)/i.test(name)
  const found = [
    ...find('store', stateOf),
    ...find('store factory', (type) => stateOf(returnTypeOf(type))),
    ...(reducers.length > 1 ? reducers.filter(isRoot) : reducers),
  ]
  // A `Store<any>` may be exported beside a reducer that has a type.
  return found.find(({ type }) => type.getProperties().length) ?? found[0]
}

/** `module.exports = ...` is not among a module's exports, so all its statements stand in for it. */
const declarationsOf = (project: Project, name: string): readonly ts.Node[] =>
  exportsOf(project, project.source).find((symbol) => symbol.name === name)?.declarations ??
  project.source.statements.filter(project.compiler.isExpressionStatement)

/** @param chosen The name that was given with `--type`. */
export function findStateType(
  project: Project,
  chosen: string | undefined,
  check: ResolutionCheck,
): StateType {
  const { compiler, checker, source } = project
  const name = chosen ?? 'RootState'
  // One that is exported from a missing module is taken for a type, and then found to be `any`.
  const types = exportsOf(project, source).filter((symbol) => {
    const target = targetOf(project, symbol)
    return target.flags & compiler.SymbolFlags.Type || checker.isUnknownSymbol(target)
  })
  const exported = types.find((symbol) => symbol.name === name)
  if (exported) return fromType(project, exported)

  if (!chosen) {
    const state = fromValue(project)
    if (state) return state
    // A store is `any`, and so not recognized, if Redux itself is not installed.
    for (const value of valuesOf(project, source))
      if (value.type.flags & compiler.TypeFlags.Any)
        check.strictly(declarationsOf(project, value.name))
  }
  const others = types.map((symbol) => symbol.name).join(', ')
  throw new DraftError(
    `${relative('', source.fileName)} exports no type ${name}${chosen ? '' : ', store or root reducer'}`,
    `${others ? `Choose one of ${others} with --type, or add` : 'Add'}: ` +
      (isJavaScript(source.fileName)
        ? 'export { store }'
        : `export type ${name} = ReturnType<typeof rootReducer>`),
  )
}
