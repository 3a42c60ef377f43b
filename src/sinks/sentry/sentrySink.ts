import { getClient, getIsolationScope } from '@sentry/browser'
import type { Sink } from '../../enhancer/types'
import { createSink } from './createSink'
import { mayHaveSeveralCopies } from './find/carrier'
import { checkSinkOptions, type SentrySinkOptions } from './options'

const BROWSER_SDK = { sdk: { getClient, getIsolationScope }, mayBeWrong: mayHaveSeveralCopies }

/**
 * Leaves a breadcrumb for each action, adds the state to each error, and removes `secret` values from all
 * that Sentry is sent. It reports through `@sentry/browser`; for another package, use `sentrySinkFor`.
 *
 * @example
 * createReduxTransformer(transformer, sentrySink({ tags: (state) => ({ plan: state.user.plan }) }))
 */
export function sentrySink<State = unknown>(
  options?: SentrySinkOptions<State>,
): Sink<State, unknown>
export function sentrySink(options: SentrySinkOptions = {}): Sink<unknown, unknown> {
  checkSinkOptions(options)
  const { sdk } = options
  return createSink(sdk ? { sdk } : BROWSER_SDK, { ...options })
}
