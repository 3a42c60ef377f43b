import type { Runnable } from '../rules/apply'
import { keep } from '../rules/basic'
import { check, withDefaults } from '../rules/check'
import { compile } from '../rules/compile'
import { each } from '../rules/each'
import type { Checked } from '../rules/types'
import { isRecord, kindOf, membersOf, own, type Fields } from '../rules/values'
import { createSliceTransformer } from '../transform/createSliceTransformer'
import type { NamedTransformer, SieveAction } from '../transform/types'
import { when } from '../transform/when'
import { derive } from './derive'
import { at, errorNameOf, statusOf, withoutUndefined } from './facts'
import type { EndpointParts, EndpointRules, QueryApi, SafeQueryState } from './rtkQueryTypes'

const STATUSES: unknown[] = ['uninitialized', 'pending', 'fulfilled', 'rejected']
const SUMMARY = { endpoint: keep, status: keep, httpStatus: keep, errorName: keep }

/**
 * The slice transformer for an RTK Query api. Each request leaves as its endpoint, status, HTTP status
 * and error name. Cache keys, tags, patches and headers never leave; arguments, data and errors only
 * through the rules in `endpoints`.
 *
 * @example
 * rtkQueryTransformer(api, { endpoints: { getOrder: { args: alias, data: { total: keep } } } })
 */
export function rtkQueryTransformer<Api extends QueryApi, Rules extends EndpointRules<Api>>(
  api: Api,
  options?: { endpoints?: Rules & NoInfer<Checked<Rules, EndpointParts<Api>>> },
): NamedTransformer<
  Api['reducerPath'],
  unknown,
  SafeQueryState<Api, EndpointRules<Api> extends Rules ? unknown : Rules>
>
export function rtkQueryTransformer(
  api: Partial<QueryApi> | undefined,
  options: object = {},
): unknown {
  check(api?.reducerPath && api.endpoints, 'api', kindOf(api))
  const { reducerPath } = api

  // Endpoints may be injected later, so their names are not checked here.
  const rules = new Map<unknown, Runnable>()
  for (const [name, parts] of Object.entries(withDefaults(options, { endpoints: {} }).endpoints)) {
    const path = `${reducerPath}.${name}`
    check(isRecord(parts), 'options', path, parts)
    for (const part of Object.keys(parts))
      check(/^(args|data|error)$/.test(part), 'options', `${path}.${part}`, parts[part])
    rules.set(name, compile({ ...SUMMARY, ...parts }, path))
  }
  const summary = compile(SUMMARY, reducerPath)

  /** Takes a cache entry, or the same fields gathered from an action. */
  const request = derive(
    (entry) => {
      const { endpointName, status, originalArgs, data, error, baseQueryMeta } = Object(
        entry,
      ) as Fields
      const fields = {
        endpoint:
          typeof endpointName === 'string' && own(api.endpoints, endpointName)
            ? endpointName
            : undefined,
        status: STATUSES.includes(status) ? status : undefined,
        httpStatus: statusOf(baseQueryMeta, error),
        errorName: errorNameOf(error),
        args: originalArgs,
        data,
        error,
      }
      return [rules.get(endpointName) ?? summary, withoutUndefined(fields)]
    },
    [...rules.values()],
  )

  // Lists, because the keys of these records hold the arguments.
  const list = each(request) as Runnable
  const requests = derive((record) => [list, membersOf(record)?.[1] ?? []], [list])

  const fromAction = (action: SieveAction): unknown => {
    const status = at(action, 'meta.requestStatus')
    return request({
      endpointName: at(action, 'meta.arg.endpointName'),
      originalArgs: at(action, 'meta.arg.originalArgs'),
      baseQueryMeta: at(action, 'meta.baseQueryMeta'),
      status,
      data: status === 'fulfilled' ? action.payload : undefined,
      error: at(action, 'meta.rejectedWithValue') ? action.payload : action.error,
    })
  }

  const claim = when((action) => String(action.type).startsWith(`${reducerPath}/`), fromAction)

  return createSliceTransformer(
    reducerPath,
    { queries: requests, mutations: requests },
    (action) => {
      const safe = claim(action)
      if (safe === action || !safe.endpoint) return safe
      // Where `matchFulfilled` and its kin look for the endpoint. It is hidden, so it is not sent twice.
      return Object.defineProperty(safe, 'meta', {
        value: { arg: { endpointName: safe.endpoint } },
      })
    },
  )
}
