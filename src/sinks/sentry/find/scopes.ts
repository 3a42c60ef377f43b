// Which stores are active in which isolation scope: on a server, in which request.
import { createActiveList, type ActiveList } from '../../../reports/createActiveList'
import type { EventProcessor, Scope, Store } from '../types'
import { lastingScopes } from './carrier'

export type ScopeStores = ActiveList<Store>

const byScope = /* @__PURE__ */ new WeakMap<Scope, ScopeStores>()
const byProcessor = /* @__PURE__ */ new WeakMap<object, ScopeStores>()

/**
 * Notes that a store is active in a scope. Each scope gets one event processor, which its forks inherit
 * and which goes when it does, so a server's stores leave nothing behind.
 */
export function enterScope(
  scope: Scope,
  store: Store,
  createProcessor: (stores: ScopeStores) => EventProcessor,
): ScopeStores {
  let stores = byScope.get(scope)
  if (!stores) {
    // The scope of the page or process outlives its stores, so it must not keep them alive. A request's
    // scope must: its error may be captured after the last use of its store.
    stores = createActiveList(lastingScopes().includes(scope))
    const processor = createProcessor(stores)
    byScope.set(scope, stores)
    byProcessor.set(processor, stores)
    scope.addEventProcessor(processor)
  }
  stores.enter(store)
  return stores
}

/** The stores of these scopes and of those that they were forked from. */
export function storesOfScopes(scopes: readonly Scope[]): ScopeStores[] {
  // This runs for each breadcrumb, log and span, where `flatMap` would double the SDK's own time.
  const groups: ScopeStores[] = []
  for (const scope of scopes) {
    for (const processor of scope.getScopeData().eventProcessors) {
      const stores = byProcessor.get(processor)
      if (stores) groups.push(stores)
    }
  }
  return groups
}
