// The hooks on one client of the SDK. They stay for its life, and do nothing while it has no stores.
import type { Breadcrumb } from '@sentry/browser'
import { attempt } from './attempt'
import { addToEvent, beginCapture, finishCapture } from './capture'
import { lastingScopes } from './carrier'
import { cleanEnvelope, type Owners } from './cleanEnvelope'
import { createCleaner, createSecretsCleaner } from './cleaner'
import { cleanInPlace } from './cleanValue'
import { followSpans } from './followSpans'
import { BREADCRUMB, LOG, METRIC } from './layouts'
import { sourcesOf, residentsOf, type Residents } from './scopes'
import { isCleanBreadcrumb } from './trail'
import type { Client, Scope, Sdk, Source } from './types'

/** A bound on what is remembered of the `sdk` objects of sinks, which a server may make without end. */
export const MAX_SDKS = 100
/** A breadcrumb of the console may hold the whole state. What it has past this is cleaned when it is sent. */
const MAX_BREADCRUMB_OBJECTS = 2000

/** Tells one client's stores from the others. */
export interface ClientGuard {
  /** Whether a sink with this `sdk` reports to the client. */
  owns(sdk: Sdk): boolean
  /** The client's stores among these residents, and those of the page or process. */
  sourcesIn(groups: readonly Residents[]): Source[]
  /** Its stores in the scope that is active now. */
  current(): Source[]
  /** That scope, as each of its sinks finds it. */
  activeScopes(): Scope[]
}

/** Adds a hook whose failure goes to `onError` and not into the SDK. */
export type Listen = <Args extends unknown[]>(hook: string, run: (...args: Args) => void) => void

/** For each client that has our hooks, the function that gives it a further `sdk`. */
const adopters = /* @__PURE__ */ new WeakMap<Client, (sdk: Sdk) => void>()

/** Makes a client remove the secrets, and show the state, of the stores that use this `sdk`. */
export function guardClient(client: Client, sdk: Sdk): void {
  const adopt = adopters.get(client) ?? addHooks(client)
  adopters.set(client, adopt)
  adopt(sdk)
}

function addHooks(client: Client): (sdk: Sdk) => void {
  /** For good: a client that a second `init` has replaced still sends what it has buffered. */
  const adopted = new WeakSet<Sdk>()
  /** One `sdk` for each way of finding the active scope. */
  let finders: Sdk[] = []
  let lasting: Scope[] = []

  const activeScopes = (): Scope[] => finders.map((sdk) => sdk.getIsolationScope())
  const guard: ClientGuard = {
    owns: (sdk) => adopted.has(sdk) || sdk.getClient() === client,
    sourcesIn: (groups) =>
      sourcesOf([...residentsOf(lasting), ...groups]).filter(({ sdk }) => guard.owns(sdk)),
    current: () => guard.sourcesIn(residentsOf(activeScopes())),
    activeScopes,
  }

  /** Older SDKs take the name of a hook that they lack, and never call it. */
  function on<Args extends unknown[]>(hook: string, run: (...args: Args) => void): void {
    const listen: (hook: string, callback: (...args: Args) => void) => unknown = client.on as never
    listen.call(client, hook, (...args) => {
      try {
        run(...args)
      } catch (error) {
        report(guard, error)
      }
    })
  }

  on('preprocessEvent', beginCapture.bind(undefined, guard))
  on('postprocessEvent', addToEvent.bind(undefined, guard))
  on('beforeSendEvent', finishCapture.bind(undefined, guard))

  // Electron and React Native copy a breadcrumb to another process as soon as it is in the scope.
  on('beforeAddBreadcrumb', (crumb: Breadcrumb) => {
    if (isCleanBreadcrumb(crumb)) return
    const cleaner = createSecretsCleaner(guard.current())
    cleanInPlace(crumb, BREADCRUMB, cleaner, { budget: MAX_BREADCRUMB_OBJECTS })
  })

  // These are sent in batches, by when a server no longer knows whose request each was.
  on('beforeCaptureLog', (log: object) => cleanInPlace(log, LOG, createCleaner(guard.current())))
  on('processMetric', (metric: object) =>
    cleanInPlace(metric, METRIC, createCleaner(guard.current())),
  )

  wrapTransport(client, guard, {
    current: guard.current,
    lasting: () => guard.sourcesIn([]),
    takeSpan: followSpans(guard, on),
  })

  return (sdk) => {
    adopted.add(sdk)
    const others = finders.filter((other) => other.getIsolationScope !== sdk.getIsolationScope)
    finders = [...others, sdk].slice(-MAX_SDKS)
    lasting = lastingScopes()
  }
}

/** Replay goes straight to the transport, past every hook. The wrapper never waits, so order is kept. */
function wrapTransport(client: Client, guard: ClientGuard, owners: Owners): void {
  const transport = client.getTransport()
  if (!transport) return
  const send = transport.send.bind(transport)
  transport.send = (envelope) => {
    let cleaned: typeof envelope
    try {
      cleaned = cleanEnvelope(envelope, owners) as typeof envelope
    } catch (error) {
      report(guard, error)
      return Promise.resolve({})
    }
    return send(cleaned)
  }
}

/** Tells one of the client's stores of a failure. If none can be found, there is nobody to tell. */
function report(guard: ClientGuard, error: unknown): void {
  attempt(attempt(undefined, guard.current)?.[0], () => {
    throw error
  })
}
