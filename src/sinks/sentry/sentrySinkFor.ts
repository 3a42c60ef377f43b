import type { Sink } from '../../enhancer/types'
import { advice, check } from '../../values/check'
import { isThenable } from '../../values/kinds'
import { createSink } from './createSink'
import { checkSdk, checkSinkOptions, type SentrySdk, type SentrySinkOptions } from './options'

/**
 * Leaves a breadcrumb for each action, adds the state to each error, and removes `secret` values from all
 * that Sentry is sent. It imports no SDK, and reports through the app's own.
 *
 * @param sdk Two functions of the package whose `init` the app calls, or a promise of them.
 * @example
 * import { getClient, getIsolationScope } from '@sentry/react'
 * createReduxTransformer(transformer, sentrySinkFor({ getClient, getIsolationScope }))
 */
export function sentrySinkFor<State = unknown>(
  sdk: SentrySdk | PromiseLike<SentrySdk>,
  options?: Omit<SentrySinkOptions<State>, 'sdk'>,
): Sink<State, unknown>
export function sentrySinkFor(
  sdk: SentrySdk | PromiseLike<SentrySdk>,
  options: SentrySinkOptions = {},
): Sink<unknown, unknown> {
  checkSinkOptions(options)
  check(!options.sdk, 'option: sdk', advice('The SDK is the first argument'))
  if (!isThenable(sdk)) checkSdk(sdk)
  return createSink({ sdk: isThenable(sdk) ? Promise.resolve(sdk) : sdk }, { ...options })
}
