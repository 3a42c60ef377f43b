import { checkList } from '../rules/check'
import type { ActionTransformer, Ignore, Reported, SieveAction, TransformAction } from './types'

/** Gives `{ type }` and nothing more: `meta` and `error` go too. */
export const stripPayload = <A extends { type: string }>(action: A): { type: A['type'] } => ({
  type: action.type,
})

/** The root action transformer outside `strict`: strips async thunk actions, passes the rest. */
export const DEFAULT_COMBINED_ACTION_TRANSFORMER: TransformAction<SieveAction> = (action) =>
  /\/(fulfilled|pending|rejected)$/.test(String(action.type)) ? stripPayload(action) : action

/** In an action map or `when`: do not report the action. */
export const ignore = (() => undefined) as Ignore

/** Joins action transformers. The first result that is not the action itself wins, even `undefined`. */
export function combineActionTransformers<List extends readonly ActionTransformer<unknown>[]>(
  list: List,
): TransformAction<Reported<List>>
export function combineActionTransformers(
  list: readonly ActionTransformer<unknown>[],
): ActionTransformer<unknown> {
  checkList(list, (item) => typeof item === 'function')
  return (action) => {
    for (const transform of list) {
      const result: unknown = transform(action)
      if (result !== action) return result
    }
    return action
  }
}
