import type { SieveAction, Sink, SinkContext, SinkEvent } from '../enhancer/types'
import { check, checkOptions } from '../values/check'
import { isObject } from '../values/kinds'
import { attempt } from './attempt'
import { createCleaner } from './cleaner'
import { cleanInPlace, cleanValue } from './cleanValue'
import { createActiveList } from './createActiveList'
import { checkReportOptions, createReporter, REPORT_OPTIONS } from './createReporter'
import { describeChanges } from './describeChanges'
import { fitAction } from './fitAction'
import { removeFromType, rewriteFor } from './removeSecrets'
import type { Cleaner, Reporter, ReportOptions, Snapshot, StoreEvent } from './types'
import { VENDOR_EVENT } from './vendorLayout'

export interface ReportSinkOptions<State = unknown> extends ReportOptions<State> {
  /** Gets each reported action as small, plain JSON without secrets. It is spared init actions and floods. */
  breadcrumb?: (type: string, action: SieveAction) => unknown
}

/** What an error tracker is told of a store. It is plain JSON without secrets. */
export type StoreReport = {
  state: unknown
  /** With the `changes` option: the last actions that changed something, oldest first. */
  changes?: { type: string; lines: string[] }[]
}

export interface ReportSink<State = unknown> extends Sink<State, unknown> {
  /** The store as of now, within `maxBytes` of JSON. Undefined with no store, or no consent. */
  readonly report: (maxBytes?: number) => StoreReport | undefined
  /** Removes secrets from a vendor's event in place, and returns it. It never throws. */
  readonly redact: <Event>(event: Event) => Event
}

const MIN_BYTES = 200
/** Some trackers replace what is more than 20 levels down in their event. */
const MAX_DEPTH = 12
const INIT = /^@@(INIT$|redux(-sieve)?\/)/

/**
 * A sink for any error tracker: breadcrumbs, the state and its changes, and events without secrets.
 *
 * @example
 * const sink = reportSink({ breadcrumb: (type, action) => Bugsnag.leaveBreadcrumb(type, action) })
 * Bugsnag.addOnError((event) => {
 *   event.addMetadata('redux', sink.report() ?? {})
 *   sink.redact(event)
 * })
 */
export function reportSink<State = unknown>(options?: ReportSinkOptions<State>): ReportSink<State>
export function reportSink(given: ReportSinkOptions = {}): ReportSink {
  checkOptions(given, { ...REPORT_OPTIONS, breadcrumb: 'function' })
  checkReportOptions(given)
  const options = { ...given }
  const reporters = new WeakMap<SinkContext, Reporter>()
  const active = createActiveList<Reporter>(true)
  /** That of the most recently active store, which must show even if the app has let go of it. */
  let latest: Reporter | undefined

  /** Each store's last event, whose state is read for the secrets that the app's functions mark in it. */
  const lastEvents = new WeakMap<Reporter, StoreEvent>()

  /** An error may come before the sink has had its turn. */
  function catchUp(): Reporter[] {
    const all = active.list()
    for (const reporter of all)
      attempt(reporter, () => [reporter.context.catchUp(), lastEvents.get(reporter)?.state])
    return all
  }

  return {
    name: 'report',
    onEvent(event, context) {
      const reporter = (latest = reporters.get(context) ?? createReporter(options, context))
      reporters.set(context, reporter)
      active.enter(reporter)
      lastEvents.set(reporter, event)
      const trail = reporter.follow(event)
      if (!trail || event.action == null || INIT.test(rawTypeOf(event))) return
      // The entry is only a name for the action, and must not hold its states.
      if (trail.add({}, () => true) || !options.breadcrumb) return
      const cleaner = createCleaner([reporter])
      const rewrite = reporter.scrub ? cleaner?.text : rewriteFor(event as SinkEvent, context)
      const type = typeOf(event, cleaner)
      const action = fitAction(event.action, (text) =>
        text === rawTypeOf(event) ? type : (rewrite?.(text) ?? text),
      )
      return options.breadcrumb(type, { type, ...action })
    },
    stop: (context) => reporters.get(context)?.stop(),

    report(maxBytes = 100_000) {
      const all = catchUp()
      return attempt(latest, () => {
        check(maxBytes >= MIN_BYTES, 'maxBytes', `Expected a number of ${MIN_BYTES} or more`)
        const snapshot = latest?.snapshot()
        snapshot?.read()
        return snapshot && toReport(snapshot, maxBytes, createCleaner(all), !!options.changes)
      })
    },

    redact(event) {
      const all = catchUp()
      const cleaner = attempt(latest, () => createCleaner(all))
      if (!isObject(event) || Object.isFrozen(event))
        return cleanValue(event, VENDOR_EVENT, cleaner) as typeof event
      attempt(latest, () => cleanInPlace(event, VENDOR_EVENT, cleaner))
      return event
    },
  }
}

const rawTypeOf = ({ action }: { action: unknown }): string => String(Object(action).type)
const typeOf = (event: { action: unknown }, cleaner: Cleaner | undefined): string =>
  removeFromType(rawTypeOf(event), cleaner?.name ?? String).slice(0, 200)

const sizeOf = (value: unknown): number =>
  encodeURI(JSON.stringify(value)).replace(/%../g, '_').length

function toReport(
  snapshot: Snapshot,
  bytes: number,
  cleaner: Cleaner | undefined,
  hasChanges: boolean,
): StoreReport {
  const changes = snapshot.steps
    .map(({ event }) => ({
      type: typeOf(event, cleaner),
      lines: describeChanges(event, cleaner?.text),
    }))
    .filter(({ lines }) => lines.length)
  while (sizeOf(changes) > bytes / 2) changes.shift()
  const report = { state: null, ...(hasChanges && { changes }) }
  const state = snapshot.fit(bytes - sizeOf(report), MAX_DEPTH, cleaner) ?? null
  return JSON.parse(JSON.stringify({ ...report, state }))
}
