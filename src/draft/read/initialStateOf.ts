import type ts from 'typescript'
import type { Mounted } from './findReducers'
import type { Project } from './types'

/**
 * The type of `state` in a hand-written `(state = initialState, action) => ...`. One case that returns an
 * untyped `action.payload` makes the reducer's result `any`, while this parameter keeps its type.
 */
export function initialStateOf(
  { compiler, checker }: Project,
  reducer: Mounted | undefined,
): ts.Type | undefined {
  const [definition, other] = reducer?.definitions ?? []
  if (!definition || other || !compiler.isFunctionLike(definition)) return undefined
  const [state] = definition.parameters
  return state?.initializer && checker.getTypeAtLocation(state)
}
