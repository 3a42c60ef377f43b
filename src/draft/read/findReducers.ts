// Finds the code behind each key of the root state, by following the root reducer's expressions.
import type ts from 'typescript'
import type { ResolutionCheck } from './createResolutionCheck'
import { isAppFile, nodesIn, symbolAt, textOf, typeAt } from './symbols'
import type { Project } from './types'

/** The reducer of one key. */
export interface Mounted {
  /** Its entry in the root reducer, such as `user: userReducer`. */
  readonly entry: ts.Node | undefined
  /** The calls of `createSlice` and `createReducer`, and the hand-written reducers, that make it up. */
  readonly definitions: readonly ts.Node[]
}

interface Entry {
  readonly key: string | undefined
  readonly node: ts.Node | undefined
}

/** Matches `combineReducers`, `redux.combineReducers` and `persistCombineReducers`. */
const COMBINES = /combine(Reducers|Slices)$|configureStore$/i

export const isSlice = (type: ts.Type): boolean =>
  ['caseReducers', 'actions', 'reducer'].every((name) => type.getProperty(name))

export const isReducer = (type: ts.Type): boolean =>
  type.getCallSignatures().some(({ parameters }) => parameters.length === 2)

/** The key under which `combineSlices` mounts a slice. Redux Toolkit 1 has only `name`. */
export const keyOfSlice = (project: Project, slice: ts.Type): string | undefined =>
  textOf(typeAt(project, slice, 'reducerPath') ?? typeAt(project, slice, 'name'))

/** Follows names, exports and wrappers such as `persistReducer(config, reducer)` to the definitions. */
function definitionsOf(project: Project, start: ts.Node): ts.Node[] {
  const { compiler, checker } = project

  function isDefinition(node: ts.Node): boolean {
    if (compiler.isFunctionLike(node)) return true
    if (!compiler.isCallExpression(node)) return false
    return (
      isSlice(checker.getTypeAtLocation(node)) || /createReducer$/.test(node.expression.getText())
    )
  }

  function holdsReducers(node: ts.Node, call: ts.CallExpression): boolean {
    const type = checker.getTypeAtLocation(node)
    return isReducer(type) || isSlice(type) || COMBINES.test(call.expression.getText())
  }

  /** Stops at `export default slice.reducer`, whose final target is a property in Redux Toolkit's types. */
  function declarationsOf(symbol: ts.Symbol): readonly ts.Node[] {
    const { declarations = [], flags } = symbol
    const isAssigned = declarations.some(
      (node) => compiler.isExportAssignment(node) || compiler.isBinaryExpression(node),
    )
    if (isAssigned || !(flags & compiler.SymbolFlags.Alias)) return declarations
    const next = checker.getImmediateAliasedSymbol(symbol)
    return next ? declarationsOf(next) : []
  }

  function stepFrom(node: ts.Node): readonly ts.Node[] {
    if (compiler.isPropertyAccessExpression(node))
      return [isSlice(checker.getTypeAtLocation(node.expression)) ? node.expression : node.name]
    if (compiler.isIdentifier(node)) {
      const symbol = symbolAt(project, node)
      return symbol ? declarationsOf(symbol) : []
    }
    if (compiler.isCallExpression(node))
      return node.arguments.filter((argument) => holdsReducers(argument, node))
    if (compiler.isObjectLiteralExpression(node)) return node.properties
    if (compiler.isShorthandPropertyAssignment(node)) return [node.name]
    // `const { reducer } = slice`
    if (compiler.isBindingElement(node)) return [node.parent.parent]
    // `module.exports = slice.reducer`
    if (compiler.isBinaryExpression(node)) return [node.right]
    const { initializer, expression }: Record<string, ts.Node | undefined> = Object(node)
    const value = initializer ?? expression
    return value ? [value] : []
  }

  const nodes = new Set([start])
  const definitions: ts.Node[] = []
  for (const node of nodes) {
    if (!isAppFile(project, node.getSourceFile())) continue
    if (isDefinition(node)) definitions.push(node)
    else for (const next of stepFrom(node)) nodes.add(next)
  }
  return definitions
}

/** Returns the reducer of each of these keys, as far as the code shows it. */
export function findReducers(
  project: Project,
  keys: readonly string[],
  check: ResolutionCheck,
): Map<string, Mounted> {
  const { compiler, checker, program } = project
  const calls = program
    .getSourceFiles()
    .filter((source) => !source.isDeclarationFile && isAppFile(project, source))
    .filter((source) => /combine|configureStore|slice/i.test(source.text))
    .flatMap(nodesIn)
    .filter(compiler.isCallExpression)

  // A slice that is `any` has no key, so the state's type shows no trace of it.
  check.declarations(
    calls
      .filter((call) => /combineSlices$/.test(call.expression.getText()))
      .flatMap((call) => call.arguments)
      .filter((argument) => checker.getTypeAtLocation(argument).flags & compiler.TypeFlags.Any),
  )

  /** The keys that a call mounts, each with its slice or its property in a map of reducers. */
  function entriesOf(call: ts.CallExpression): Entry[] {
    return call.arguments.flatMap((argument): Entry[] => {
      const type = checker.getTypeAtLocation(argument)
      if (type.getProperty('reducerPath') || isSlice(type))
        return [{ key: keyOfSlice(project, type), node: argument }]
      const isOptions = /configureStore$/.test(call.expression.getText())
      const map = isOptions ? typeAt(project, type, 'reducer') : type
      return (map?.getProperties() ?? [])
        .map(({ name, declarations }) => ({ key: name, node: declarations?.[0] }))
        .filter(({ node }) => node && isAppFile(project, node.getSourceFile()))
    })
  }
  // The root's call is the one with the most of its keys. Nested reducers and tests have such calls too.
  const overlapOf = (map: readonly Entry[]): number =>
    map.filter(({ key }) => key !== undefined && keys.includes(key)).length
  const entries = calls
    .filter((call) => COMBINES.test(call.expression.getText()))
    .map(entriesOf)
    .filter((map) => overlapOf(map) * 2 > map.length)
    .sort((a, b) => overlapOf(b) - overlapOf(a))
    .flat()

  // A slice that no call mounts is injected later, under its own name.
  const slices = calls
    .filter((call) => /^[\w.]*slice\w*$/i.test(call.expression.getText()))
    .filter((call) => isSlice(checker.getTypeAtLocation(call)))

  function find(key: string): Mounted {
    const entry = entries.find((one) => one.key === key)?.node
    const definitions = entry ? definitionsOf(project, entry) : []
    if (definitions.length) return { entry, definitions }
    const slice = slices.find(
      (call) => keyOfSlice(project, checker.getTypeAtLocation(call)) === key,
    )
    return { entry, definitions: slice ? [slice] : [] }
  }
  return new Map(keys.map((key) => [key, find(key)]))
}
