import type ts from 'typescript'
import type { ReadData } from './createDataReader'
import { findExport, findExportOf } from './findExport'
import { isSlice } from './findReducers'
import { findStoredAt } from './findStoredAt'
import { readArgument } from './readArgument'
import { isAppFile, nodesIn, returnTypeOf, symbolAt, targetOf, textOf, typeAt } from './symbols'
import type { Action, ActionPart, Export, Project } from './types'

/** An action creator or an async thunk. */
interface Creator {
  readonly name: string
  readonly type: ts.Type
  readonly exported: Export | undefined
  /** The code that defines it: a case reducer, or a call of `createAsyncThunk`. */
  readonly node: ts.Node | undefined
  /** What the types of its actions start with. */
  readonly prefix: string | undefined
  readonly isOwn: boolean
}

export interface FoundAction extends Action {
  /** Whether it is declared in the reducer's file. */
  readonly isBeside: boolean
  /** Whether the reducer has a case for it. */
  readonly isHandled: boolean
}

/** Returns a function that lists the actions of a slice, a `createReducer` or a hand-written reducer. */
export function createActionReader(
  project: Project,
  read: ReadData,
): (definition: ts.Node) => FoundAction[] {
  const { compiler, checker } = project

  function partOf(creator: ts.Type | undefined, ...path: string[]): ActionPart[] {
    const action = returnTypeOf(creator)
    const type = action && typeAt(project, action, ...path)
    return type ? [{ path, data: read(type) }] : []
  }

  /** A rejection is left out, since its payload is not of the result's type. */
  function readThunk({ name, type, exported, node, prefix }: Creator): Action[] {
    const phase = (phase: string, parts: ActionPart[]): Action => ({
      name,
      type: prefix && `${prefix}/${phase}`,
      creator: exported && { ...exported, path: [...(exported.path ?? []), phase] },
      isOwn: false,
      parts,
    })
    const receiver = node && nodesIn(node).find(compiler.isFunctionLike)
    const argument = partOf(typeAt(project, type, 'pending'), 'meta', 'arg').map(
      ({ path, data }) => ({ path, ...readArgument(project, name, data, receiver) }),
    )
    return [
      phase('pending', argument),
      phase('fulfilled', partOf(typeAt(project, type, 'fulfilled'), 'payload')),
    ]
  }

  function readCreator(creator: Creator): Action[] {
    const { name, type, exported, node, isOwn } = creator
    if (type.getProperty('typePrefix')) return readThunk(creator)
    if (!type.getProperty('match') || !type.getProperty('type')) return []
    const storedAt = isOwn && node ? findStoredAt(project, node) : undefined
    const parts = partOf(type, 'payload').map((part) => ({ ...part, storedAt }))
    // With a type argument, as in `createAction<boolean>('set')`, only the call has the action's type.
    const isPlain =
      node && compiler.isCallExpression(node) && node.expression.getText() === 'createAction'
    const actionType =
      textOf(typeAt(project, type, 'type')) ?? (isPlain ? creator.prefix : undefined)
    return [{ name, type: actionType, creator: exported, isOwn, parts }]
  }

  function ownCreators(slice: ts.Type, source: ts.SourceFile): Creator[] {
    const sliceName = textOf(typeAt(project, slice, 'name'))
    const actions = typeAt(project, slice, 'actions')
    return (actions?.getProperties() ?? []).map((symbol) => {
      const { name } = symbol
      const type = checker.getTypeOfSymbol(symbol)
      // Only a literal `type` makes a creator's type unique. Any other is found by its name.
      const direct = textOf(typeAt(project, type, 'type')) ? [[]] : []
      return {
        name,
        type,
        exported: findExport(project, source, type, [...direct, [name], ['actions', name]]),
        node: symbol.declarations?.[0],
        prefix: sliceName && `${sliceName}/${name}`,
        isOwn: true,
      }
    })
  }

  /** The variables that are declared beside the reducer, or that it mentions, as in `addCase(signIn)`. */
  function otherActions(definition: ts.Node): FoundAction[] {
    const beside = definition
      .getSourceFile()
      .statements.filter(compiler.isVariableStatement)
      .flatMap(({ declarationList }) => declarationList.declarations)
    const mentioned = nodesIn(definition)
      .filter(compiler.isIdentifier)
      .flatMap((name) => symbolAt(project, name) ?? [])
      .flatMap((symbol) => targetOf(project, symbol).valueDeclaration ?? [])
      .filter(compiler.isVariableDeclaration)
      .filter((variable) => isAppFile(project, variable.getSourceFile()))

    return [...new Set([...beside, ...mentioned])].flatMap((variable) => {
      const { name, initializer } = variable
      if (!compiler.isIdentifier(name) || !initializer || !compiler.isCallExpression(initializer))
        return []
      const [prefix] = initializer.arguments
      const actions = readCreator({
        name: name.text,
        type: checker.getTypeAtLocation(name),
        exported: findExportOf(project, variable),
        node: initializer,
        prefix: prefix && textOf(checker.getTypeAtLocation(prefix)),
        isOwn: false,
      })
      const signs = { isBeside: beside.includes(variable), isHandled: mentioned.includes(variable) }
      return actions.map((action) => ({ ...action, ...signs }))
    })
  }

  /** The cases of the union in `(state, action: Added | Removed) => ...`. */
  function readParameter(reducer: ts.SignatureDeclaration): Action[] {
    const parameter = reducer.parameters[1]
    const union = parameter && checker.getTypeAtLocation(parameter)
    return (union?.isUnion() ? union.types : union ? [union] : []).flatMap((action) => {
      const type = textOf(typeAt(project, action, 'type'))
      const { inside } = read(action)
      if (!type || inside?.is !== 'object') return []
      const parts = inside.fields
        .filter(({ name }) => name !== 'type')
        .map(({ name, data }) => ({
          path: [name],
          data,
          name: name === 'payload' ? undefined : name,
        }))
      return { name: type, type, creator: undefined, isOwn: false, parts }
    })
  }

  return (definition) => {
    const source = definition.getSourceFile()
    const type = checker.getTypeAtLocation(definition)
    const own = isSlice(type) ? ownCreators(type, source).flatMap(readCreator) : []
    const typed = compiler.isFunctionLike(definition) ? readParameter(definition) : []
    const declared = [...own, ...typed].map((one) => ({ ...one, isBeside: true, isHandled: true }))
    return [...declared, ...otherActions(definition)]
  }
}
