import type { SinkContext, SinkEvent } from '../../enhancer/types'
import { attempt } from '../../reports/attempt'
import { createReporter } from '../../reports/createReporter'
import { noteScope } from './add/capture'
import { filterBreadcrumbs } from './add/eventBreadcrumbs'
import { leaveBreadcrumb, withdrawBreadcrumbs } from './add/leaveBreadcrumb'
import type { Backlog } from './createBacklog'
import { enterScope, type ScopeStores } from './find/scopes'
import { watchForClients } from './find/watchForClients'
import { guardClient } from './guard/guardClient'
import type { SentrySinkOptions } from './options'
import type { Client, EventProcessor, Sdk, Store } from './types'

export interface ConnectedStore extends Store {
  /** What the sink does for each action. No state is read, unless `consent` asks for it. */
  record(event: SinkEvent): void
  /** Guards the SDK's present client. True if the store had not seen it yet. */
  guardCurrentClient(): boolean
  hasClient(): boolean
}

export function connectStore(
  sdk: Sdk,
  options: SentrySinkOptions,
  context: SinkContext,
  backlog: Backlog,
): ConnectedStore {
  const origin = { sdk, firstClient: sdk.getClient() }
  /** The SDK's client at the last look, and the last one to which the store reports. */
  let seen: Client | undefined
  let client: Client | undefined
  let hadConsent = false

  function guardCurrentClient(): boolean {
    const found = sdk.getClient()
    if (found === seen) return false
    if (!found || guardClient(found, sdk).shows(origin)) client = found
    seen = found
    return found !== undefined
  }

  /** A lazy store's trail waits for a client, since only that can take breadcrumbs. */
  function recordBacklog(): void {
    if (backlog.keepsTrail() && !sdk.getClient()) return
    for (const [event, dispatchedAt] of backlog.take()) recordNow(event, dispatchedAt)
  }

  function record(event: SinkEvent): void {
    if (!event.dispatchedAt && !backlog.keepsTrail()) return recordNow(event, undefined)
    backlog.add(event)
    recordBacklog()
  }

  function recordNow(event: SinkEvent, dispatchedAt: number | undefined): void {
    const scope = sdk.getIsolationScope()
    const isAlone = enterScope(scope, store, createProcessor).isAlone()
    guardCurrentClient()
    const trail = store.follow(event)
    if (hadConsent && !trail) withdrawBreadcrumbs(scope)
    hadConsent = trail !== undefined
    if (trail && client && options.breadcrumbs !== false && event.action != null)
      leaveBreadcrumb(store, event, { client, scope, trail, isAlone, dispatchedAt })
  }

  const hasClient = (): boolean => client !== undefined
  const reporter = createReporter(options, context)
  const store = {
    ...reporter,
    snapshot() {
      recordBacklog()
      return reporter.snapshot()
    },
    origin,
    options,
    record,
    guardCurrentClient,
    hasClient,
  }
  watchForClients(sdk, guardClient)
  enterScope(sdk.getIsolationScope(), store, createProcessor)
  recordBacklog()
  return store
}

const NO_STORE_SHOWS = (): boolean => false

const createProcessor =
  (stores: ScopeStores): EventProcessor =>
  (event, hint) => {
    if (noteScope(hint, stores)) return event
    // The event's client is not guarded. Either it is new to these stores, or it is none of theirs.
    const isNew = stores
      .list()
      .some((store) => attempt(store, (store as ConnectedStore).guardCurrentClient))
    if (!isNew) filterBreadcrumbs(event, NO_STORE_SHOWS)
    return event
  }
