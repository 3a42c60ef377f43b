import type { SieveAction, Sink, SinkContext } from '../enhancer/types'
import { checkOptions } from '../values/check'
import { warn } from '../values/development'
import { CUT } from '../values/markers'
import { createActionTypes, showType, typeOf } from './actionTypes'
import { attempt } from './attempt'
import { createCleaner } from './cleaner'
import { createActiveList } from './createActiveList'
import { checkReportOptions, createReporter, REPORT_OPTIONS } from './createReporter'
import { fitAction } from './fitAction'
import { redactEvent } from './redactEvent'
import { toReport, type StoreReport } from './toReport'
import type { Reporter, ReportOptions, StoreEvent } from './types'

export type { StoreReport }

export interface ReportSinkOptions<State = unknown> extends ReportOptions<State> {
  /**
   * Is given each reported action as small, plain JSON without secrets. It is not called for init actions,
   * and only once for a flood. An action that `createLazyEnhancer` has held comes with the time of its
   * dispatch.
   */
  breadcrumb?: (type: string, action: SieveAction, dispatchedAt?: number) => unknown
}

export interface ReportSink<State = unknown> extends Sink<State, unknown> {
  /** The store as of now, within `maxBytes` of JSON. Undefined with no store, or no consent. */
  readonly report: (maxBytes?: number) => StoreReport | undefined
  /** Removes secrets from a vendor's event in place, and returns it. It never throws. */
  readonly redact: <Event>(event: Event) => Event
}

interface Store extends Reporter {
  lastEvent?: StoreEvent
  /** Its last action was part of a flood. */
  isInFlood?: boolean
}

/** Before there is a store there are no secrets and no `onError`, but `scrub` must run. */
const NO_STORE: SinkContext = {
  report() {},
  catchUp() {},
  redactSecrets: (value) => value,
  secretRemover: () => undefined,
}

/** Matches `@@redux/INIT…`, `@@redux/REPLACE…`, the `@@INIT` of DevTools, and `@@redux-sieve/INIT`. */
const INIT_TYPE = /^@@(redux\/|(redux-sieve\/)?INIT$)/

/**
 * A sink for any error tracker: breadcrumbs, the state and its changes, and events without secrets.
 *
 * @example
 * const sink = reportSink({ breadcrumb: (type, action) => datadogRum.addAction(type, action) })
 * // In the SDK's last hook:
 * sink.redact(event)
 * event.context = { ...event.context, redux: JSON.stringify(sink.report(4_000)) }
 */
export function reportSink<State = unknown>(options?: ReportSinkOptions<State>): ReportSink<State>
export function reportSink(given: ReportSinkOptions = {}): ReportSink {
  checkOptions(given, { ...REPORT_OPTIONS, breadcrumb: 'function' })
  checkReportOptions(given)
  const options = { ...given }
  const stores = new WeakMap<SinkContext, Store>()
  const active = createActiveList<Store>(true)
  const types = createActionTypes()
  /** The most recently active store, which must show even if the app has let go of it. */
  let latest: Store | undefined
  let hasWarned = false

  function enter(context: SinkContext): Store {
    latest = stores.get(context) ?? createReporter(options, context)
    stores.set(context, latest)
    active.enter(latest)
    return latest
  }

  /**
   * Delivers any pending events, since an error may be captured in the middle of a dispatch. Returns all
   * the stores.
   */
  function catchUp(): Store[] {
    const all = active.list()
    for (const store of all)
      attempt(store, () => {
        store.context.catchUp()
        // A function of the app's that calls `secret` tells of its value only when the state is read.
        return store.lastEvent?.state
      })
    return all
  }

  return {
    name: 'report',

    onEvent(event, context) {
      const store = enter(context)
      store.lastEvent = event
      const trail = store.follow(event)
      if (!trail || event.action == null || INIT_TYPE.test(typeOf(event))) return
      types.add(event)
      // A breadcrumb cannot be taken back from a tracker, so a flood adds only one, which marks the gap.
      const isFlood = trail.add({}, () => true)
      const isMarked = isFlood && store.isInFlood
      store.isInFlood = isFlood
      if (isMarked || !options.breadcrumb) return
      const cleaner = types.exemptFrom(createCleaner([store]))
      const type = showType(event, cleaner)
      const gap = isFlood && { [CUT]: 'Further repeats are left out' }
      const action = { ...fitAction(event.action, cleaner?.text), ...gap, type }
      const { dispatchedAt } = event
      return dispatchedAt
        ? options.breadcrumb(type, action, dispatchedAt)
        : options.breadcrumb(type, action)
    },

    stop(context) {
      // An event that came later would start a new trail.
      context.catchUp()
      stores.get(context)?.stop()
    },

    report(maxBytes = 100_000) {
      const all = catchUp()
      // The stores of a page belong to one user, but those of a server do not.
      if (all.length > 1 && typeof window === 'undefined' && !hasWarned) {
        hasWarned = true
        warn(
          "Several stores share a reportSink on a server, so report() may return another user's " +
            'state. Create a sink for each request.',
        )
      }
      return attempt(latest, () => {
        const snapshot = latest?.snapshot()
        snapshot?.read()
        return snapshot && toReport(snapshot, maxBytes, createCleaner(all), !!options.changes)
      })
    },

    redact<Event>(event: Event) {
      const all = catchUp()
      const redacted = attempt(latest, () => {
        const cleaner = createCleaner(latest ? all : [createReporter(options, NO_STORE)])
        return redactEvent(event, types.exemptFrom(cleaner))
      })
      return (redacted ?? event) as Event
    },
  }
}
