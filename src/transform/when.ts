import { compile } from '../rules/compile'
import { toFunction } from '../rules/compiledRule'
import type { RuleArgument } from '../rules/types'
import { isRecord } from '../values/kinds'
import { toMatcher } from '../values/toMatcher'
import { ignore } from './actions'
import { withClaimants } from './plans'
import type {
  ActionTransformer,
  Matched,
  Matcher,
  SieveAction,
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
  rule: RuleArgument<R, Matched<M>>,
): TransformAction<WhenResult<R>>
export function when(matcher: unknown, rule: unknown): ActionTransformer {
  const actions = toMatcher(matcher, 'when()')
  const { matches, types } = actions
  const compiled = compile(rule, 'when()')
  const sanitize = toFunction(compiled)

  function transform(action: SieveAction): SieveAction | undefined {
    if (!matches(action)) return action
    if (rule === ignore) return undefined
    const { type } = action
    const fields = sanitize(action)
    // Always a new object, since that is what claims an action. `type` comes first and cannot be replaced.
    return Object.assign({ type, ...(isRecord(fields) && fields) }, { type })
  }
  return withClaimants(transform, [
    {
      claimsType: types && ((type) => types.includes(type)),
      rules: [{ ...actions, rule: compiled }],
    },
  ])
}
