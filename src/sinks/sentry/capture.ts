import type { Event, EventHint } from '@sentry/browser'
import { keep } from '../../rules/basic'
import { FAILED } from '../../rules/markers'
import type { Rewrite } from '../fit'
import { addState } from './addState'
import { fitBreadcrumbs, restoreDepth } from './breadcrumbs'
import { createRedactor } from './redactor'
import { rewriteEvent } from './rewriteEvent'
import type { Client, Latest, Source } from './types'

/** One event on its way through the SDK. */
type Capture = [
  /** The stores of every enclosing scope. The secrets of all of them are removed. */
  sources: Source[],
  /** The latest events of the innermost scope's stores, which come first. Unset once they are added. */
  shown: Latest[] | undefined,
  rewrite?: Rewrite | undefined,
]

const captures = /* @__PURE__ */ new WeakMap<EventHint, Capture>()
const hookedClients = /* @__PURE__ */ new WeakSet<Client>()

/** Runs in each scope's event processor, outermost first. The work waits until after normalization. */
export function beginCapture(
  client: Client | undefined,
  sources: Source[],
  event: Event,
  hint: EventHint,
): void {
  fitBreadcrumbs(event)
  if (client && !hookedClients.has(client)) {
    hookedClients.add(client)
    client.on('postprocessEvent', enrich)
    client.on('beforeSendEvent', finish)
  }
  if (sources[0]) {
    captures.set(hint, [
      [...sources, ...(captures.get(hint)?.[0] ?? [])],
      event.type ? [] : sources.map((source) => source.latest as Latest),
    ])
  }
}

/** Adds the state, once. Gives the rewrite for the event's text. */
function enrich(event: Event, hint = {}): Rewrite | undefined {
  const capture = captures.get(hint)
  if (capture?.[1]) {
    const [sources, shown] = capture
    capture[1] = undefined
    attempt(sources[0] as Source, () => {
      // First, since a function that calls `secret` only tells of its value when it runs.
      shown.forEach((latest) => latest.state)
      capture[2] = createRewrite(sources)
      shown.forEach((latest, index) => {
        const source = sources[index] as Source
        addState(event, hint, source, latest.state, (part) => attempt(source, part), capture[2])
      })
      restoreDepth(event)
    })
  }
  return capture?.[2]
}

/** The last hook before the envelope is made, so it also covers what `beforeSend` added. */
function finish(event: Event, hint?: EventHint): void {
  // Sentry 8 has no `postprocessEvent`.
  const rewrite = enrich(event, hint)
  if (rewrite) rewriteEvent(event, rewrite)
}

/** Removes the stores' secrets from a text and runs their scrubbers. Undefined if there are none. */
function createRewrite(sources: Source[]): Rewrite | undefined {
  const secrets = sources.flatMap((source) => attempt(source, source.listSecrets) ?? [])
  if (!secrets[0] && sources.every((source) => source.scrub === keep)) return undefined
  const redact = createRedactor(secrets)
  return (text) =>
    sources.reduce(
      (rest, source) => attempt(source, () => source.scrub(rest)) ?? FAILED,
      redact(text),
    )
}

/** A throw inside one of the SDK's hooks would lose the app's error. */
function attempt<T>(source: Source, run: () => T): T | undefined {
  try {
    return run()
  } catch (error) {
    // Once for each action: `onError` may well capture the failure, which would fail again.
    if (source.failedAt !== source.latest) {
      source.failedAt = source.latest
      source.report(error)
    }
  }
}
