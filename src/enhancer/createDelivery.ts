import type { StoreSecrets } from '../secrets/types'
import type { AnyTransformer } from '../transform/types'
import { createGuard } from './createGuard'
import { ADDED, createSanitizer } from './createSanitizer'
import type { OnError, SieveAction, Sink, SinkContext, SinkEvent } from './types'
import type { Reduction, Watcher } from './watchStore'

/** Takes one store's reductions and hands events to its sinks. Nothing here throws or rejects. */
export interface Delivery extends Watcher {
  /** Starts a further sink, and tells it of the present state. It replaces any that was added with this `key`. */
  add(sink: Sink, key: string | undefined): void
  flush(): Promise<unknown>
  /** Detaches the sinks, then flushes and stops them. */
  stop(): Promise<unknown>
  /** Removes all the store's secrets, those that only reading its state shows included. */
  redact<T>(value: T): T
}

/** An event, and the type of its raw action, which is for `onError` alone. */
interface QueuedEvent {
  readonly event: SinkEvent
  readonly actionType: string
}

/** One sink of one store. */
interface SinkQueue {
  readonly sink: Sink
  readonly context: SinkContext
  /** The events that it has not been given yet, oldest first. */
  readonly events: QueuedEvent[]
  isBusy: boolean
  /** What `addSink` was given, to replace it later. */
  readonly key?: string | undefined
}

/** Reading an event's state is what runs the rules on it. */
const sanitizeNow = (event: SinkEvent): unknown => event.state

export function createDelivery(
  transformer: AnyTransformer,
  sinks: readonly Sink[],
  onError: OnError,
): Delivery {
  const guard = createGuard()
  const report: OnError = (error, info) =>
    guard.run(
      onError,
      () => onError(error, info),
      () => {},
    )
  const sanitizer = createSanitizer(transformer, report)

  /** The reductions that are not events yet, oldest first. */
  const waiting: Reduction[] = []
  let latest: QueuedEvent | undefined
  let inReducer: SieveAction | undefined
  let isSanitizing = false
  let isDelivering = false
  /** An action has reached the reducer since the last delivery. */
  let isDue = false

  /** Turns the waiting reductions into events, in order, and posts them to every sink. */
  function sanitizeWaiting(): void {
    if (isSanitizing) return
    for (let reduction; (reduction = waiting.shift());) {
      isSanitizing = true
      try {
        latest = { event: sanitizer.toEvent(reduction), actionType: reduction.action.type }
      } finally {
        isSanitizing = false
      }
      for (const { events } of queues) events.push(latest)
      sanitizer.reportFailures()
    }
  }

  function call({ sink }: SinkQueue, actionType: string | undefined, hook: () => unknown): unknown {
    return guard.run(sink, hook, (error) =>
      report(error, { source: 'sink', actionType, sink: sink.name }),
    )
  }

  /** Passes a sink its next event. Returns false if it has none, or is still busy with one. */
  function deliverNext(queue: SinkQueue): boolean {
    const next = queue.isBusy ? undefined : queue.events.shift()
    if (!next) return false
    const { sink, context } = queue
    queue.isBusy = true
    try {
      call(queue, next.actionType, () => sink.onEvent(next.event, context))
    } finally {
      queue.isBusy = false
    }
    return true
  }

  /** What a sink dispatches joins the end of the line, so all sinks see reducer order. */
  function deliverAll(): void {
    if (isDelivering || !isDue) return
    isDelivering = true
    try {
      for (let delivered = true; delivered;) {
        sanitizeWaiting()
        delivered = false
        for (const queue of queues) delivered = deliverNext(queue) || delivered
      }
    } finally {
      // Even when the app overflows the stack.
      isDelivering = isDue = false
      guard.reset()
    }
  }

  /** An error may be captured before the sinks have had their turn, or inside the reducer. */
  function currentSecrets(): StoreSecrets | undefined {
    sanitizeWaiting()
    const action = inReducer
    inReducer = undefined
    if (action) sanitizer.noteSecretsOf(action)
    return sanitizer.secrets()
  }

  function redactSecrets<T>(value: T): T {
    const secrets = currentSecrets()
    return secrets ? (secrets.redact(value) as T) : value
  }

  function createQueue(sink: Sink): SinkQueue {
    const context: SinkContext = {
      report(error) {
        report(error, { source: 'sink', actionType: latest?.actionType, sink: sink.name })
      },
      redactSecrets,
      secretRemover: () => currentSecrets()?.remover(),
      catchUp() {
        sanitizeWaiting()
        while (deliverNext(queue));
        sanitizer.recheckSecrets()
      },
    }
    const queue: SinkQueue = { sink, context, events: [], isBusy: false }
    return queue
  }

  const callAll = (list: readonly SinkQueue[], hook: 'start' | 'flush' | 'stop'): unknown[] =>
    list.map((queue) => call(queue, latest?.actionType, () => queue.sink[hook]?.(queue.context)))

  let queues = sinks.map(createQueue)
  /** A stopped sink may still remove the store's secrets, and knows the store only through its context. */
  const stopped: SinkQueue[] = []
  callAll(queues, 'start')

  /** A sink with nothing to flush stops at once, so that it is gone before one that replaces it starts. */
  function stop(detached: readonly SinkQueue[]): Promise<unknown> {
    queues = queues.filter((queue) => !detached.includes(queue))
    stopped.push(...detached)
    const stopOne = async (queue: SinkQueue): Promise<unknown> => {
      if (queue.sink.flush) await Promise.all(callAll([queue], 'flush'))
      return Promise.all(callAll([queue], 'stop'))
    }
    return Promise.all(detached.map(stopOne))
  }

  return {
    reducing: (action) => void (inReducer = action),
    reduced(reduction) {
      inReducer = undefined
      waiting.push(reduction)
      isDue = true
      guard.noteDispatch()
    },
    settled: deliverAll,
    add(sink, key) {
      sanitizeWaiting()
      if (key) void stop(queues.filter((other) => other.key === key))
      const queue = Object.assign(createQueue(sink), { key })
      queues.push(queue)
      queue.events.push({ event: sanitizer.toInitEvent(), actionType: ADDED })
      queue.isBusy = true
      callAll([queue], 'start')
      queue.isBusy = false
      while (deliverNext(queue));
    },
    flush: () => Promise.all(callAll(queues, 'flush')),
    stop: () => stop(queues),
    redact(value) {
      sanitizeWaiting()
      // A function of the app's that calls `secret` marks its value only when it runs.
      if (latest) sanitizeNow(latest.event)
      sanitizer.recheckSecrets()
      return redactSecrets(value)
    },
  }
}
