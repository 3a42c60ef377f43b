// Removes secrets from spans, logs and metrics. The SDK sends these in batches, and by then a server no
// longer knows which request, and so which store, each belongs to. So each is cleaned when it is created,
// and its scope is remembered for a second pass when its batch is sent.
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
import { attributesExcept, LOG, METRIC, SPAN } from './layouts'

/** A bound on the spans whose scope is remembered. It is ten times what the SDK puts in one envelope. */
const MAX_WAITING_SPANS = 10_000

/** Cleans one span, log or metric of a batch. Returns it with the stores that it belongs to. */
export type CleanMember = (member: unknown, isLast: boolean) => [clean: unknown, stores: Store[]]

/** The SDK's hooks before and after it buffers an item, and the name of that buffer. */
type BufferHooks = readonly [before: string, after: string, buffer: Buffer]
const LOG_HOOKS: BufferHooks = ['beforeCaptureLog', 'afterCaptureLog', 'clientToLogBufferMap']
const METRIC_HOOKS: BufferHooks = ['processMetric', 'afterCaptureMetric', 'clientToMetricBufferMap']

type Attributed = { attributes?: Fields }

/**
 * The first pass. Returns the names of the attributes that it cleaned. One that cannot be serialized is
 * skipped, so that the SDK still drops it.
 */
function cleanEarly(item: Attributed, layout: Layout, cleaner: Cleaner | undefined): string[] {
  if (!cleaner) return []
  const skipped = Object.values(item.attributes ?? {}).filter(
    (value) => isObject(value) && !quietly(() => JSON.stringify(value)),
  )
  cleanInPlace(item, layout, cleaner, { skipped })
  return Object.keys(item.attributes ?? {}).filter(
    (key) => !skipped.includes(item.attributes?.[key]),
  )
}

function followSpans(ownStores: ClientStores, on: Listen): CleanMember {
  const startedIn = new WeakMap<object, Scope[]>()
  const waiting = new Map<unknown, Scope[]>()
  /**
   * The scopes of the span that has just ended, perhaps outside its request. `processSpan` is given only
   * the span's JSON.
   */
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

/**
 * For logs and metrics. The second pass removes newer secrets, and cleans the attributes that Sentry 10
 * adds after the hook.
 */
function followBuffered(
  client: Client,
  ownStores: ClientStores,
  on: Listen,
  [before, after, buffer]: BufferHooks,
  layout: Layout,
): CleanMember {
  type CaptureInfo = { scopes: Scope[]; cleaned: string[] }
  const captureInfos = new WeakMap<object, CaptureInfo>()
  /** The item that is being captured. If it fills the buffer, the SDK sends it before the second hook runs. */
  let latest: CaptureInfo | undefined

  on(before, (item: Attributed) => {
    const scopes = ownStores.activeScopes()
    latest = {
      scopes,
      cleaned: cleanEarly(item, layout, createCleaner(ownStores.inScopes(scopes))),
    }
  })
  on(after, () => {
    const item = lastBuffered(client, buffer)
    if (item && latest) captureInfos.set(item, latest)
    latest = undefined
  })

  return (item, isLast) => {
    const info = captureInfos.get(Object(item)) ?? (isLast ? latest : undefined)
    const stores = ownStores.inScopes(info?.scopes ?? [])
    const result = cleanValue(item, layout, createSecretsCleaner(stores))
    const isScrubbed = info && stores.some(({ scrub }) => scrub)
    return [
      isScrubbed
        ? cleanValue(result, attributesExcept(info.cleaned), createCleaner(stores))
        : result,
      stores,
    ]
  }
}

/** Adds the hooks of the first pass. Returns the second pass for each type of item. */
export const followItems = (
  client: Client,
  ownStores: ClientStores,
  on: Listen,
): Map<unknown, CleanMember> =>
  new Map([
    ['span', followSpans(ownStores, on)],
    ['log', followBuffered(client, ownStores, on, LOG_HOOKS, LOG)],
    ['trace_metric', followBuffered(client, ownStores, on, METRIC_HOOKS, METRIC)],
  ])
