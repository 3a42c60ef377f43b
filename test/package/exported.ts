// Each of these must have a type that the app's own declarations can name.
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import * as sieve from 'redux-sieve'
import { analyticsSink, otelSink } from 'redux-sieve/analytics'
import { createLazyEnhancer } from 'redux-sieve/lazy'
import { sentrySink } from 'redux-sieve/sentry'
import { exposure, listRules, recordingSink } from 'redux-sieve/testing'
import { transformer } from './store.js'

const { alias, count, drop, each, ignore, keep, mask, safeError, scrub, when } = sieve
const api = createApi({
  baseQuery: fetchBaseQuery(),
  endpoints: (build) => ({ one: build.query<{ id: number }, string>({ query: String }) }),
})

export const shape = { alias, count, drop, keep, mask, safeError, scrub, list: each({ keep }) }
export const actions = [
  when('a', ignore),
  when('b', {}),
  sieve.requestActions(),
  sieve.combineActionTransformers([ignore]),
] as const
export const slice = sieve.createSliceTransformer('a', sieve.undoHistory(shape), { a: ignore })
export const create = sieve.createSliceTransformer
export const picked = each(keep, { where: Boolean, from: 'end' })
export const typed = sieve.createSliceTransformerFor<{ a: { id: number } }>()
export const typedSlice = typed('a', { id: keep })
export const queries = sieve.rtkQueryTransformer(api, {
  endpoints: { one: { data: { id: keep } } },
})
export const nested = sieve.combineTransformers([slice, queries], { name: 'nested' })
export const sanitizers = sieve.sanitizersFor('devtools', transformer)
export const sinks = [
  sentrySink(),
  recordingSink(),
  otelSink({ emit() {} }),
  analyticsSink({ track() {}, events: {} }),
] as const
export const lazy = createLazyEnhancer()
export const events = recordingSink().events
export const report = exposure(transformer, { state: {} })
export const narrow = {
  flag: sieve.keepBoolean,
  plan: sieve.keepOneOf('free'),
  open: sieve.unreviewed,
}
export const rules = listRules(transformer)
export const partial = sieve.rest(sieve.kind, { keep })
export const open = sieve.combineTransformers([slice], { rest: sieve.kind, lazy: ['a'] })
export const { transformState } = open
