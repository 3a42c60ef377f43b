import type { Internals } from '../transform/internals'
import { createEvents, type Reduction } from './createEvents'
import type { InternalContext, OnError, Sink, SinkEvent, Tap } from './types'

/** How often one sink, or `onError`, may answer with a dispatch within one dispatch of the app. */
const MAX_ECHOES = 100

/** Calls a hook of one sink for one store, or hands it an event. It does not throw or reject. */
export type CallSink = (hook: 'start' | 'flush' | 'stop' | SinkEvent) => unknown

/** Starts the sinks of one store. `drain` hands them what is in `queue`, in order. */
export function createDelivery(
  transformer: Internals,
  sinks: readonly Sink[],
  onError: OnError,
  queue: Reduction[],
): [drain: () => void, calls: CallSink[]] {
  const $taps: Tap[] = []
  /** How often each party has dispatched during this drain. */
  let echoes: Map<object, number> | undefined
  let draining: boolean | undefined
  let actionType: string | undefined

  /** Runs the app's code, and passes on what it throws or rejects with. */
  function guard(party: object, run: () => unknown, fail: (error: unknown) => void): unknown {
    let count = echoes?.get(party) ?? 0
    const queued = queue.length
    try {
      if (count < MAX_ECHOES)
        return (run() as Partial<Promise<unknown>> | undefined)?.then?.(undefined, fail)
    } catch (error) {
      fail(error)
    } finally {
      if (queue.length > queued) {
        ;(echoes ??= new Map()).set(party, ++count)
        if (count === MAX_ECHOES) fail(new Error('[redux-sieve] dispatch loop'))
      }
    }
  }

  const report: OnError = (error, info) =>
    guard(
      onError,
      () => onError(error, info),
      () => {},
    )
  const [Event, $scan] = createEvents(transformer, $taps, report)

  const calls = sinks.map((sink): CallSink => {
    const reportSink = (error: unknown, type = actionType): void => {
      report(error, { source: 'sink', actionType: type, sink: sink.name })
    }
    const context: InternalContext = { report: reportSink, $taps, $scan }
    const call: CallSink = (hook) => {
      const type = actionType
      return guard(
        sink,
        () => (typeof hook === 'object' ? sink.onEvent(hook, context) : sink[hook]?.(context)),
        (error) => reportSink(error, type),
      )
    }
    call('start')
    return call
  })

  function drain(): void {
    if (draining) return
    draining = true
    try {
      // What a sink dispatches joins the end of the queue, so all sinks see reducer order.
      for (let reduction; (reduction = queue.shift());) {
        actionType = reduction[0].type
        let event: SinkEvent | undefined
        for (const call of calls) call((event ??= new Event(...reduction)))
      }
    } finally {
      // Even when the app overflows the stack.
      echoes = undefined
      draining = false
    }
  }

  return [drain, calls]
}
