import { drop, keep } from '../rules/basic'
import { compile } from '../rules/compile'
import { toFunction, type About, type CompiledRule } from '../rules/compiledRule'
import { each } from '../rules/each'
import type { Checked } from '../rules/types'
import { advice, check, checkOptions, expected } from '../values/check'
import { isRecord, kindOf, type Fields } from '../values/kinds'
import { KEEP_FIRST } from '../values/markers'
import { membersOf } from '../values/members'
import { createSliceTransformer } from '../transform/createSliceTransformer'
import { claimantsOf, withClaimants } from '../transform/plans'
import type { NamedTransformer, SieveAction } from '../transform/types'
import { when } from '../transform/when'
import { derive } from './derive'
import { at, errorNameOf, statusOf, withoutUndefined } from './facts'
import type { EndpointParts, EndpointRules, QueryApi, SafeQueryState } from './rtkQueryTypes'

const STATUSES: unknown[] = ['uninitialized', 'pending', 'fulfilled', 'rejected']
/** When a report has no room for all requests, these stay first. */
const UNSETTLED = /* @__PURE__ */ ['rejected', 'pending'].map(
  (status) => (request: unknown) => at(request, 'status') === status,
)
const SUMMARY = { endpoint: keep, status: keep, httpStatus: keep, errorName: keep }
/** What `listRules` calls the rule for a request. */
const RULE_NAME = 'request summary'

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
  options: { endpoints?: Fields } = {},
): unknown {
  check(
    api?.reducerPath && api.endpoints,
    `api: ${kindOf(api)}`,
    advice('Expected the result of createApi'),
  )
  checkOptions(options, { endpoints: 'object' })
  const { reducerPath, endpoints } = api
  const rowPathOf = (name: string): string => `endpoint(${reducerPath}/${name})`

  // Endpoints may be injected later, so their names are not checked here.
  const rules = new Map<unknown, CompiledRule>()
  const given = options.endpoints ?? {}
  for (const [name, parts] of Object.entries(given)) {
    const path = `${reducerPath}.${name}`
    check(isRecord(parts), `options: ${path}`, expected('{ args?, data?, error? }', parts))
    for (const part of Object.keys(parts))
      check(
        /^(args|data|error)$/.test(part),
        `options: ${path}.${part}`,
        advice('Expected args, data or error'),
      )
    const about = { name: RULE_NAME, path: rowPathOf(name) }
    rules.set(name, { ...compile({ ...SUMMARY, ...parts }, path), about })
  }
  const summary = compile(SUMMARY, reducerPath)

  /** Takes a cache entry, or the same fields gathered from an action. */
  const request = derive(
    (entry) => {
      const { endpointName, status, originalArgs, data, error, baseQueryMeta }: Fields =
        Object(entry)
      const fields = {
        endpoint:
          typeof endpointName === 'string' && Object.hasOwn(endpoints, endpointName)
            ? endpointName
            : undefined,
        status: STATUSES.includes(status) ? status : undefined,
        httpStatus: statusOf(baseQueryMeta, error),
        errorName: errorNameOf(error),
        args: originalArgs,
        data,
        error,
      }
      const rule = rules.get(endpointName) ?? summary
      return { rule, value: withoutUndefined(fields), name: fields.endpoint }
    },
    [summary, ...rules.values()],
  )

  const about: About = {
    name: RULE_NAME,
    inner: () =>
      Object.keys({ ...endpoints, ...given }).map((name) => [
        rowPathOf(name),
        { ...compile(given[name] ?? {}, name), about: { name: RULE_NAME } },
      ]),
  }

  // Lists, because the keys of these records hold the arguments.
  const list = compile(each(toFunction(request)), reducerPath)
  const listed = derive(
    (record) => ({ rule: list, value: membersOf(record)?.values ?? [] }),
    [list],
  )
  const requests = toFunction({
    ...listed,
    about,
    run: (record, last) =>
      Object.defineProperty(listed.run(record, last), KEEP_FIRST, { value: UNSETTLED }),
  })

  const entryOf = (action: unknown): Fields => {
    const status = at(action, 'meta.requestStatus')
    return {
      endpointName: at(action, 'meta.arg.endpointName'),
      originalArgs: at(action, 'meta.arg.originalArgs'),
      baseQueryMeta: at(action, 'meta.baseQueryMeta'),
      status,
      data: status === 'fulfilled' ? at(action, 'payload') : undefined,
      error: at(action, at(action, 'meta.rejectedWithValue') ? 'payload' : 'error'),
    }
  }
  const prefix = `${reducerPath}/`
  const fromAction = toFunction({
    ...derive((action) => ({ rule: request, value: entryOf(action) }), [request]),
    about: { ...about, prefix },
    // With no rule for an endpoint, none is lost where the default root claims its actions.
    isOptional: !rules.size,
  })

  const claim = when((action) => String(action.type).startsWith(prefix), fromAction)

  function transformAction(action: SieveAction): SieveAction {
    const safe = claim(action)
    if (safe === action || !safe.endpoint) return safe
    // Where `matchFulfilled` and its kin look for the endpoint. It is hidden, so it is not sent twice.
    return Object.defineProperty(safe, 'meta', { value: { arg: { endpointName: safe.endpoint } } })
  }

  return createSliceTransformer(
    reducerPath,
    // The others are named, so that `listRules` does not show them as undecided.
    { queries: requests, mutations: requests, config: drop, provided: drop, subscriptions: drop },
    withClaimants(transformAction, claimantsOf(claim)),
  )
}
