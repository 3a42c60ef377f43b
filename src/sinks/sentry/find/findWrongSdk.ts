import { warn } from '../../../values/development'
import type { Scope } from '../types'
import { mainClients } from './carrier'

/** The error for an app that has started another copy of the SDK than the one with this scope. */
export function findWrongSdk(ownScope: Scope | undefined): Error | undefined {
  const [client] = mainClients(ownScope)
  if (!client) return undefined
  const { name = 'an SDK', version = '' } = client.getSdkMetadata()?.sdk ?? {}
  const message =
    `Sentry was started with ${name} ${version}, a copy of the SDK that the Sentry sink does not have, ` +
    'so its reports get no state and keep their secrets. Use sentrySinkFor({ getClient, getIsolationScope }) ' +
    "of 'redux-sieve/sentry-sdk', with these two functions from the package whose init you call."
  warn(message)
  return new Error(`[redux-sieve] ${message}`)
}
