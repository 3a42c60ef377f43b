import type { Client, Scope, Sdk } from '../types'
import { MAX_SDKS } from './clientStores'
import { quietly } from '../../../values/quietly'

/** By the class of an SDK's scopes, the `sdk` objects that wait for its clients. */
const waiting = /* @__PURE__ */ new WeakMap<object, Sdk[]>()

/**
 * Tells of each client of an SDK at the moment that `init` makes it. A store may hold a secret before
 * that, and the SDK may send a session, a log or a span with no action in between. The SDK announces no
 * new client, so this wraps the method with which `init` hands it to a scope.
 */
export function watchForClients(sdk: Sdk, onClient: (client: Client, sdk: Sdk) => unknown): void {
  const prototype: Scope = Object.getPrototypeOf(sdk.getIsolationScope())
  const sdks = waiting.get(prototype)
  if (!sdks?.includes(sdk)) waiting.set(prototype, [...(sdks ?? []), sdk].slice(-MAX_SDKS))
  const { setClient } = prototype
  if (sdks || typeof setClient !== 'function') return

  prototype.setClient = function (client) {
    setClient.call(this, client)
    // After a failure the next action tries again, and has a store to report to.
    for (const sdk of waiting.get(prototype) ?? [])
      quietly(() => client && sdk.getClient() === client && onClient(client, sdk))
  }
}
