import type { Sink, SinkContext, SinkEvent } from '../../enhancer/types'
import { connectStore, type ConnectedStore } from './connectStore'
import { createBacklog, type Backlog } from './createBacklog'
import { findWrongSdk } from './find/findWrongSdk'
import { checkSdk, type SentrySdk, type SentrySinkOptions } from './options'
import type { Sdk } from './types'

export interface SdkChoice {
  /** A promise, if the app loads the SDK lazily. */
  readonly sdk: SentrySdk | Promise<SentrySdk>
  /** For one that the app did not name: whether the app may report to another. */
  readonly mayBeWrong?: (() => boolean) | undefined
}

/** How far a store is connected. */
interface Startup {
  /** Undefined while the SDK is loading. */
  store?: ConnectedStore
  readonly backlog: Backlog
  /** It has been told that the sink has the wrong SDK. */
  isTold?: boolean
}

export function createSink(choice: SdkChoice, options: SentrySinkOptions): Sink<unknown, unknown> {
  const startups = new WeakMap<SinkContext, Startup>()

  function checkForWrongSdk(startup: Startup, context: SinkContext): void {
    const { store } = startup
    const isSure = store?.hasClient() && !choice.mayBeWrong?.()
    if (isSure || startup.isTold) return
    const error = findWrongSdk(store?.origin.sdk.getIsolationScope())
    startup.isTold = error !== undefined
    if (error) context.report(error)
  }

  return {
    name: 'sentry',
    start(context) {
      const startup: Startup = { backlog: createBacklog() }
      startups.set(context, startup)
      function connect(sdk: SentrySdk): void {
        checkSdk(sdk)
        startup.store = connectStore(sdk as Sdk, options, context, startup.backlog)
      }
      return choice.sdk instanceof Promise ? choice.sdk.then(connect) : connect(choice.sdk)
    },
    onEvent(event, context) {
      const startup = startups.get(context)
      if (!startup)
        throw new TypeError('[redux-sieve] the Sentry sink was given an event before start')
      if (startup.store) startup.store.record(event as SinkEvent)
      else startup.backlog.add(event as SinkEvent)
      checkForWrongSdk(startup, context)
    },
    // The secrets are still removed, since the SDK may have buffered items that hold them.
    stop(context) {
      const startup = startups.get(context)
      startup?.backlog.take()
      startup?.store?.stop()
    },
  }
}
