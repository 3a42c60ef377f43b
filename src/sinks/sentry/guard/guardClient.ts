// The hooks on one client of the SDK. They stay for its life, and do nothing while it has no stores.
//
// An error takes these steps:
// 1. `preprocessEvent`, inside `captureException`: `beginCapture` takes a snapshot of each store.
// 2. Each scope's event processor: `noteScope` learns whose error it is.
// 3. `postprocessEvent`: `addToEvent` adds the state and the changes. The app's `beforeSend` sees them.
// 4. `beforeSendEvent`: `cleanEvent` removes secrets, and writes the attachment.
// 5. The transport: `wrapTransport` cleans the envelope, and `createSender` sends it, twice if need be.
import type { Event, EventHint } from '@sentry/browser'
import { createSecretsCleaner } from '../../../reports/cleaner'
import { cleanInPlace } from '../../../reports/cleanValue'
import { addToEvent, beginCapture } from '../add/capture'
import { NOTE, type Noted } from '../add/note'
import { isMirrored } from '../find/carrier'
import { createClientStores, type ClientStores } from '../find/clientStores'
import type { Client, Listen, Sdk } from '../types'
import { cleanEvent } from './cleanEvent'
import { followItems } from './followItems'
import { BREADCRUMB } from './layouts'
import { wrapTransport } from './wrapTransport'
import { quietly } from '../../../values/quietly'

/** A `console.log` may hold the whole state. Members past this count are cleaned only when an error is sent. */
const MAX_BREADCRUMB_MEMBERS = 10_000

const guarded = /* @__PURE__ */ new WeakMap<Client, ClientStores>()

/** Makes a client remove the secrets, and show the state, of the stores that use this `sdk`. */
export function guardClient(client: Client, sdk: Sdk): ClientStores {
  const ownStores = guarded.get(client) ?? addHooks(client)
  guarded.set(client, ownStores)
  ownStores.adopt(sdk)
  return ownStores
}

function addHooks(client: Client): ClientStores {
  const ownStores = createClientStores(client)

  // An older SDK accepts the name of a hook that it lacks, and never calls it.
  const on: Listen = (hook, run) =>
    client.on(
      hook as never,
      ((...args: Parameters<typeof run>) => {
        try {
          run(...args)
        } catch (error) {
          // If no store can be found, there is nobody to tell.
          quietly(ownStores.inScopes)?.[0]?.fail(error)
        }
      }) as never,
    )

  on('preprocessEvent', (_event: Event, hint?: EventHint) => beginCapture(ownStores, hint))
  on('postprocessEvent', (event: Event, hint?: EventHint) => addToEvent(ownStores, event, hint))
  // Sentry 8 has no `postprocessEvent`, so there the state is added only now.
  on('beforeSendEvent', (event: Event, hint: EventHint = {}) =>
    cleanEvent(client, event, hint, addToEvent(ownStores, event, hint), sender?.hasRoom() ?? true),
  )

  // A breadcrumb is cleaned at once, since its secrets may be forgotten before an error sends it. Electron
  // and React Native copy all of it to another process. Other SDKs never send what lies below
  // `normalizeDepth`, so that is skipped.
  on('beforeAddBreadcrumb', (crumb: Noted) => {
    if (crumb[NOTE]?.isClean) return
    const scopes = ownStores.activeScopes()
    const cleaner = createSecretsCleaner(ownStores.inScopes(scopes))
    if (!cleaner) return
    const { normalizeDepth = 3 } = client.getOptions()
    const depth =
      normalizeDepth > 0 && !scopes.some((scope) => isMirrored(scope, client))
        ? normalizeDepth + 1
        : undefined
    cleanInPlace(crumb, BREADCRUMB, cleaner, { budget: MAX_BREADCRUMB_MEMBERS, depth })
  })

  const sender = wrapTransport(client, ownStores, followItems(client, ownStores, on))
  return ownStores
}
