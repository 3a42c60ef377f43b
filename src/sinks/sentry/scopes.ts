import { getIsolationScope } from '@sentry/browser'
import type { Trail } from './breadcrumbs'
import { beginCapture } from './capture'
import type { Scope, Sdk, Source } from './types'

/** An error shows the most recently active stores of its scope, this many at most. */
const MAX_STORES = 10

interface Tenancy extends Trail {
  stores: { deref(): Source | undefined }[]
}

const tenancies = /* @__PURE__ */ new WeakMap<Scope, Tenancy>()

// The scope of the page or process outlives its stores, so it must not keep them alive. A request's
// scope must: its error may be captured after the last use of its store.
const lastingScope = /* @__PURE__ */ getIsolationScope()

/**
 * Notes that a store is active in an isolation scope. Each scope gets one event processor, which
 * goes when the scope does, so a server's stores leave nothing behind.
 */
export function enterScope(sdk: Sdk, scope: Scope, source: Source): Trail {
  const tenancy = tenancies.get(scope) ?? moveIn(sdk, scope)
  // Compared by handle, since `deref` is too slow for every dispatch.
  if (tenancy.stores[0] !== source.handle) {
    tenancy.stores = [...new Set([source, ...living(tenancy)])]
      .slice(0, MAX_STORES)
      .map((store) => (scope === lastingScope ? new WeakRef(store) : { deref: () => store }))
    source.handle = tenancy.stores[0]
  }
  return tenancy
}

const living = ({ stores }: Tenancy): Source[] =>
  stores.map((store) => store.deref()).filter((source): source is Source => !!source?.latest)

function moveIn(sdk: Sdk, scope: Scope): Tenancy {
  const tenancy: Tenancy = { stores: [], last: null, repeats: 0, count: 0 }
  tenancies.set(scope, tenancy)
  scope.addEventProcessor((event, hint) => {
    beginCapture(sdk.getClient(), living(tenancy), event, hint)
    return event
  })
  return tenancy
}
