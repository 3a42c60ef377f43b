import type { AnyTransformer, SafeActionOf, SafeStateOf } from '../transform/types'
import { advice, check } from '../values/check'
import { kindOf } from '../values/kinds'
import { RECORDING, type Recording } from './createLazyEnhancer'
import { ADDED } from './createSanitizer'
import { prepareDelivery, type Sinks } from './prepareDelivery'
import type { OnError } from './types'
import type { Reduction } from './watchStore'

/** The type of the action that stands for those which were not held. */
const GAP = '@@redux-sieve/GAP'

/**
 * Adds the rules and the sinks to a store that has `createLazyEnhancer`. Before this returns, the sinks have had the
 * held actions, and the secrets of those are known. A second call replaces the rules and the sinks.
 *
 * @param sinks A `Sink`, a callback `(action, state) => void`, or an array of both.
 * @param onError Receives what transformers and sinks throw.
 * @example
 * addTransformer(store, transformer, sentrySinkFor({ getClient, getIsolationScope }))
 */
export function addTransformer<T extends AnyTransformer>(
  store: object,
  transformer: T,
  sinks: Sinks<SafeStateOf<T>, SafeActionOf<T>>,
  onError?: OnError,
): void
export function addTransformer(
  store: { [RECORDING]?: Recording } | undefined,
  transformer: AnyTransformer,
  sinks: Sinks,
  onError?: OnError,
): void {
  const recording = store?.[RECORDING]
  check(
    recording,
    `store: ${kindOf(store)}`,
    advice('Expected a store made with createLazyEnhancer'),
  )
  const createDelivery = prepareDelivery(transformer, sinks, onError)

  void recording.delivery?.stop()
  // What a sink dispatches from here on is held, and so comes after the past.
  recording.delivery = undefined
  const past = takePast(recording)
  const delivery = createDelivery()
  // One at a time, so that each is sent while its secrets are remembered.
  for (const reduction of past) {
    delivery.reduced(reduction)
    delivery.settled()
  }
  recording.delivery = delivery
  recording.held.splice(0).forEach(delivery.reduced)
  delivery.settled()
}

/** Empties a recording. If it has been played back before, the past is only the present state. */
function takePast(recording: Recording): Reduction[] {
  const { held, skipped, state } = recording
  const [first, ...last] = held.splice(0)
  const [next] = last
  recording.skipped = 0
  const own = { failed: false, isSanitized: true }
  if (!first) return [{ ...own, action: { type: ADDED }, before: undefined, after: state }]
  if (!skipped || !next) return [first, ...last]
  const gap = {
    ...next,
    ...own,
    action: { type: GAP, skipped },
    before: first.after,
    after: next.before,
  }
  return [first, gap, ...last]
}
