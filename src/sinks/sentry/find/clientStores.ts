// Tells one client's stores from the others.
import type { Client, Origin, Scope, Sdk, Store } from '../types'
import { lastingScopes, mainClients } from './carrier'
import { storesOfScopes, type ScopeStores } from './scopes'

/** A bound on the `sdk` objects that are remembered, since a server may create one for each request. */
export const MAX_SDKS = 100

export interface ClientStores {
  /** From now on, the secrets of the stores that use this `sdk` are removed from what the client sends. */
  adopt(sdk: Sdk): void
  /** Whether it also gets the breadcrumbs and the state of such a store. */
  shows(origin: Origin): boolean
  /** Its stores among these, and those of the page or process. */
  among(groups: readonly ScopeStores[]): Store[]
  /** Its stores in these scopes, or else in the one that is active now. */
  inScopes(scopes?: readonly Scope[]): Store[]
  /** That scope, as each of its sinks finds it. */
  activeScopes(): Scope[]
}

/** Never cleared: a client that a second `init` has replaced still sends what it has buffered. */
const adoptedBy = /* @__PURE__ */ new WeakMap<Client, WeakSet<Sdk>>()

export function createClientStores(client: Client): ClientStores {
  const adopted = new WeakSet<Sdk>()
  adoptedBy.set(client, adopted)
  /** One `sdk` for each way of finding the active scope. */
  let finders: Sdk[] = []
  let lasting: Scope[] = []

  const isOwn = (sdk: Sdk): boolean => adopted.has(sdk) || sdk.getClient() === client
  const activeScopes = (): Scope[] => finders.map((sdk) => sdk.getIsolationScope())

  function among(groups: readonly ScopeStores[]): Store[] {
    const found = new Set<Store>()
    for (const group of new Set([...storesOfScopes(lasting), ...groups]))
      for (const store of group.list()) if (isOwn(store.origin.sdk)) found.add(store)
    return [...found]
  }

  return {
    adopt(sdk) {
      adopted.add(sdk)
      const others = finders.filter((other) => other.getIsolationScope !== sdk.getIsolationScope)
      finders = [...others, sdk].slice(-MAX_SDKS)
      lasting = lastingScopes()
    },
    shows({ sdk, firstClient }) {
      if (client === firstClient) return true
      // Inside `withScope(widgetScope)` the SDK returns the widget's client, though the store is the app's.
      const mains = mainClients()
      return (
        isOwn(sdk) &&
        (mains.includes(client) || !mains.some((main) => adoptedBy.get(main)?.has(sdk)))
      )
    },
    among,
    inScopes: (scopes = activeScopes()) => among(storesOfScopes(scopes)),
    activeScopes,
  }
}
