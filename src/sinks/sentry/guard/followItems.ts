// Spans, logs and metrics are sent in batches, by when a server no longer knows whose request each was. So
// each is cleaned as it is made, and its scope is kept for a second pass over what the SDK made of it.
import { createCleaner, createSecretsCleaner } from '../../../reports/cleaner'
import { cleanInPlace, cleanValue } from '../../../reports/cleanValue'
import type { Layout } from '../../../reports/layouts'
import type { Cleaner } from '../../../reports/types'
import { fieldOf } from '../../../values/fields'
import { isObject, type Fields } from '../../../values/kinds'
import { quietly } from '../../../values/quietly'
import { lastBuffered, type Buffer } from '../find/carrier'
import type { ClientStores } from '../find/clientStores'
import type { Client, Listen, Scope, Store } from '../types'
import { attributesBut, LOG, METRIC, SPAN } from './layouts'

/** Ten times what the SDK puts in one envelope. */
const MAX_WAITING_SPANS = 10_000

/** Cleans a member of a batch, and tells whose it was. */
export type CleanMember = (member: unknown, isLast: boolean) => [clean: unknown, stores: Store[]]

type Attributed = { attributes?: Fields }

/** Gives the names of the attributes that it cleaned. One that JSON cannot hold stays so, for the SDK to drop. */
function cleanEarly(item: Attributed, layout: Layout, cleaner: Cleaner | undefined): string[] {
  if (!cleaner) return []
  const spared = Object.values(item.attributes ?? {}).filter(
    (value) => isObject(value) && !quietly(() => JSON.stringify(value)),
  )
  cleanInPlace(item, layout, cleaner, { spared })
  return Object.keys(item.attributes ?? {}).filter(
    (key) => !spared.includes(item.attributes?.[key]),
  )
}

function followSpans(ownStores: ClientStores, on: Listen): CleanMember {
  const startedIn = new WeakMap<object, Scope[]>()
  const waiting = new Map<unknown, Scope[]>()
  /** Those of the span that has just ended, perhaps outside its request. The next hook is given only its JSON. */
  let ending: Scope[] | undefined

  on('spanStart', (span: object) => startedIn.set(span, ownStores.activeScopes()))
  on('spanEnd', (span: object) => (ending = startedIn.get(span)))
  on('processSpan', (span: Attributed & { span_id: string }) => {
    const scopes = ending ?? ownStores.activeScopes()
    ending = undefined
    const canWait = waiting.size < MAX_WAITING_SPANS
    if (canWait) waiting.set(span.span_id, scopes)
    cleanEarly(
      span,
      SPAN,
      (canWait ? createSecretsCleaner : createCleaner)(ownStores.inScopes(scopes)),
    )
  })

  return (span) => {
    const id = fieldOf(span, 'span_id')
    const stores = ownStores.inScopes(waiting.get(id))
    waiting.delete(id)
    return [cleanValue(span, SPAN, createCleaner(stores)), stores]
  }
}

/** The second pass is for newer secrets, and for attributes that come after the hook, as a scope's do in Sentry 10. */
function followBuffered(
  client: Client,
  ownStores: ClientStores,
  on: Listen,
  [before, after, buffer]: [string, string, Buffer],
  layout: Layout,
): CleanMember {
  type Making = { scopes: Scope[]; cleaned: string[] }
  const makings = new WeakMap<object, Making>()
  /** That of an item that is not known to be in the buffer yet. The SDK may send it at once. */
  let latest: Making | undefined

  on(before, (item: Attributed) => {
    const scopes = ownStores.activeScopes()
    latest = {
      scopes,
      cleaned: cleanEarly(item, layout, createCleaner(ownStores.inScopes(scopes))),
    }
  })
  on(after, () => {
    const item = lastBuffered(client, buffer)
    if (item && latest) makings.set(item, latest)
    latest = undefined
  })

  return (item, isLast) => {
    const making = makings.get(Object(item)) ?? (isLast ? latest : undefined)
    const stores = ownStores.inScopes(making?.scopes ?? [])
    const result = cleanValue(item, layout, createSecretsCleaner(stores))
    const isScrubbed = making && stores.some(({ scrub }) => scrub)
    return [
      isScrubbed
        ? cleanValue(result, attributesBut(making.cleaned), createCleaner(stores))
        : result,
      stores,
    ]
  }
}

/** By the type in an item's header. */
export const followItems = (
  client: Client,
  ownStores: ClientStores,
  on: Listen,
): Map<unknown, CleanMember> =>
  new Map([
    ['span', followSpans(ownStores, on)],
    [
      'log',
      followBuffered(
        client,
        ownStores,
        on,
        ['beforeCaptureLog', 'afterCaptureLog', 'clientToLogBufferMap'],
        LOG,
      ),
    ],
    [
      'trace_metric',
      followBuffered(
        client,
        ownStores,
        on,
        ['processMetric', 'afterCaptureMetric', 'clientToMetricBufferMap'],
        METRIC,
      ),
    ],
  ])
