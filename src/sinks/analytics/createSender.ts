import type { SinkContext } from '../../enhancer/types'
import { isThenable } from '../../values/kinds'
import { removerOf } from '../../reports/removeSecrets'
import { hasteOf } from './haste'
import type { Track, TrackedEvent } from './types'
import { withoutSecrets } from './withoutSecrets'

const MAX_WAIT_MS = 5000

/** Hands one store's events to `track`. A failure is reported, and leaves the other events alone. */
export interface Sender {
  send(event: TrackedEvent): void
  /** Keeps the event out of the vendor's batch, if the vendor has a way. */
  sendNow(event: TrackedEvent): void
  /** Makes the vendor send its batch, if it has a way and has had an event since the last time. */
  flush(): void
  /** Resolves when the vendor has finished with all that it was given, or the time is up. */
  finished(): Promise<void>
}

/** Amplitude's methods give `{ promise }`. */
function promiseIn(result: unknown): PromiseLike<unknown> | undefined {
  return [result, Object(result).promise].find(isThenable)
}

export function createSender(track: Track, context: SinkContext): Sender {
  const { trackNow = track, flush, maxWaitMs = MAX_WAIT_MS } = hasteOf(track)
  const unfinished = new Set<Promise<unknown>>()
  let hasUnflushed = false

  function callVendor(call: () => unknown): void {
    try {
      const promise = promiseIn(call())
      if (!promise) return
      const done: Promise<unknown> = Promise.resolve(promise)
        .catch(context.report)
        .then(() => unfinished.delete(done))
      unfinished.add(done)
    } catch (error) {
      context.report(error)
    }
  }

  function sendWith(deliver: Track, event: TrackedEvent): void {
    hasUnflushed = true
    callVendor(() => {
      // A secret may have become known while the event waited.
      const isClean = removerOf(context) === event.cleanedBy
      const { name, properties } = isClean ? event : withoutSecrets(event, context)
      return deliver(name, properties)
    })
  }

  function flushVendor(): void {
    if (!flush || !hasUnflushed) return
    hasUnflushed = false
    callVendor(flush)
  }

  function finished(): Promise<void> {
    const awaited = [...unfinished]
    if (!awaited.length) return Promise.resolve()
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        // A blocked SDK never answers, and must not hold up the next flush too.
        for (const promise of awaited) unfinished.delete(promise)
        resolve()
        context.report(new Error(`[redux-sieve] analytics: no answer in ${maxWaitMs} ms`))
      }, maxWaitMs)
      void Promise.all(awaited).then(() => {
        clearTimeout(timer)
        resolve()
      })
    })
  }

  return {
    send: (event) => sendWith(track, event),
    sendNow: (event) => sendWith(trackNow, event),
    flush: flushVendor,
    finished,
  }
}
