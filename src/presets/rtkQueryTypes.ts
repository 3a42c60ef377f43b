import type { Rule, Sanitized } from '../rules/types'

export type QueryApi = { readonly reducerPath: string; readonly endpoints: object }

/** What a rule may let out of one endpoint's requests. An infinite query's `data` holds its pages. */
type Parts<Endpoint> = Endpoint extends { Types: { QueryArg: infer Args; ResultType: infer Data } }
  ? {
      args: Args
      data: Endpoint extends {
        Types: {
          InfiniteQueryDefinition: { infiniteQueryOptions: { initialPageParam: infer Param } }
        }
      }
        ? { pages: Data[]; pageParams: Param[] }
        : Data
      error: unknown
    }
  : { args: unknown; data: unknown; error: unknown }

export type EndpointParts<Api extends QueryApi> = {
  [Name in keyof Api['endpoints']]: Parts<Api['endpoints'][Name]>
}

export type EndpointRules<Api extends QueryApi> = {
  readonly [Name in keyof Api['endpoints']]?: {
    readonly [Part in keyof Parts<unknown>]?: Rule<EndpointParts<Api>[Name][Part]>
  }
}

type Summary<Name> = {
  endpoint?: Name
  status?: 'uninitialized' | 'pending' | 'fulfilled' | 'rejected'
  httpStatus?: number
  errorName?: string
}

/** One request. Checking its `endpoint` narrows it to what that endpoint's rules give. */
type SafeRequest<Api extends QueryApi, Rules> = {
  [Name in keyof Api['endpoints']]: Summary<Name> &
    (Name extends keyof Rules ? Partial<Sanitized<Rules[Name], EndpointParts<Api>[Name]>> : unknown)
}[keyof Api['endpoints']]

export type SafeQueryState<Api extends QueryApi, Rules> = {
  queries: SafeRequest<Api, Rules>[]
  mutations: SafeRequest<Api, Rules>[]
}
