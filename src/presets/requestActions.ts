import { toFunction } from '../rules/compiledRule'
import type { Matcher, SieveAction, TransformAction } from '../transform/types'
import { when } from '../transform/when'
import { toMatcher } from '../values/toMatcher'
import { at, errorNameOf, methodOf, statusOf, withoutUndefined } from './facts'

// Upper case only: Redux Toolkit's own thunk actions are left to the slices' rules.
const PHASE =
  /[_/](REQUEST(ED)?|PENDING|SUCCESS|FULFILLED|RESOLVED|RECEIVED|ERROR|FAIL(URE|ED)?|REJECTED|ABORT)$/
const ERRORS = ['error', 'payload.error', 'err', 'payload']
const OTHERS = ['payload.result', 'meta.requestAction', 'meta.requestAction.payload']

const isRequest = (action: SieveAction): boolean =>
  PHASE.test(String(action.type)) || !!(at(action, 'request') ?? at(action, 'payload.request'))

function summarize(action: unknown): object {
  const errors = ERRORS.map((path) => at(action, path))
  const sources = [action, ...errors, ...OTHERS.map((path) => at(action, path))]
  return withoutUndefined({
    method: methodOf(...sources),
    status: statusOf(...sources),
    error: errorNameOf(...errors),
  })
}

/**
 * An action transformer for the request lifecycles of any library. It claims actions that carry a
 * `request` or end in `_SUCCESS`, `_ERROR`, `_FULFILLED` and the like, and returns
 * `{ type, method?, status?, error? }`, where `error` is the error's name.
 *
 * @param also More actions to treat so, such as triggers with no suffix.
 * @example
 * combineTransformers(slices, { strict: true, actions: requestActions() })
 */
export function requestActions(also: Matcher = []): TransformAction<SieveAction> {
  // So that a mistake in `also` names this function.
  toMatcher(also, 'requestActions()')
  const rule = toFunction({ run: summarize, about: { name: 'requestActions' } })
  return when([isRequest, ...[also].flat()], rule)
}
