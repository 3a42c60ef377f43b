import { compile } from '../rules/compile'
import { toPredicate } from '../rules/matcher'
import type { Checked } from '../rules/types'
import { isRecord } from '../rules/values'
import { ignore } from './actions'
import type {
  ActionTransformer,
  Matched,
  Matcher,
  TransformAction,
  WhenResult,
  WhenRule,
} from './types'

/**
 * An action transformer that claims the actions that match and applies a rule to the whole action.
 * `type` always stays.
 *
 * @example
 * when(signIn, { meta: { arg: { password: secret } }, error: { name: keep } })
 */
export function when<const M extends Matcher, R extends WhenRule<M>>(
  matcher: M,
  rule: R & NoInfer<Checked<R, Matched<M>>>,
): TransformAction<WhenResult<R>>
export function when(matcher: unknown, rule: unknown): ActionTransformer {
  const matches = toPredicate(matcher, 'when()')
  const sanitize = compile(rule, 'when()')
  return (action) => {
    if (!matches(action)) return action
    if (rule === ignore) return undefined
    const type = action.type
    const fields = sanitize(action)
    // Always a new object, since that is what claims an action.
    const result = { type, ...(isRecord(fields) && fields) }
    result.type = type
    return result
  }
}
