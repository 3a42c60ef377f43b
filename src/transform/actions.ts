import { advice, checkTransformers } from '../values/check'
import { claimantsOf, withClaimants } from './plans'
import type { ActionTransformer, Ignore, Reported, SieveAction, TransformAction } from './types'

/** Returns `{ type }` and nothing more: `meta` and `error` go too. */
export const stripPayload = <A extends { type: string }>(action: A): { type: A['type'] } => ({
  type: action.type,
})

const isThunkType = (type: string): boolean => /\/(fulfilled|pending|rejected)$/.test(String(type))

/** The root action transformer outside `strict`: strips async thunk actions, passes the rest. */
export const DEFAULT_COMBINED_ACTION_TRANSFORMER: TransformAction<SieveAction> =
  /* @__PURE__ */ withClaimants(
    (action: SieveAction) => (isThunkType(action.type) ? stripPayload(action) : action),
    [{ claimsType: isThunkType, rules: [] }],
  )

/** In an action map or `when`: do not report the action. */
export const ignore = (() => undefined) as Ignore

/** Joins action transformers. The first result that is not the action itself wins, even `undefined`. */
export function combineActionTransformers<List extends readonly ActionTransformer<unknown>[]>(
  list: List,
): TransformAction<Reported<List>>
export function combineActionTransformers(
  list: readonly ActionTransformer<unknown>[],
): ActionTransformer<unknown> {
  checkTransformers(
    list,
    (item) => typeof item === 'function',
    advice('Expected an array of functions'),
  )
  function transform(action: SieveAction): unknown {
    for (const transformer of list) {
      const result = transformer(action)
      if (result !== action) return result
    }
    return action
  }
  return withClaimants(transform, list.flatMap(claimantsOf))
}
