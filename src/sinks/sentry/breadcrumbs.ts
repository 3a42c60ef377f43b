import type { Breadcrumb, Event } from '@sentry/browser'
import { isRecord, type Fields } from '../../rules/values'
import { fit } from '../fit'
import type { Client, Scope } from './types'

const CATEGORY = 'redux.action'
/** What Sentry's server keeps of one breadcrumb's data. */
const fitData = (value: unknown): unknown => fit(value, 2048, 5)
/** So many repeats of the action before get a breadcrumb of their own. Ten others earn one back. */
const MAX_REPEATS = 10

/** The end of one scope's breadcrumbs. */
export interface Trail {
  repeats: number
  last: Breadcrumb | null | undefined
  /** How many actions `last` stands for. */
  count: number
}

/**
 * Takes the same public steps as `Sentry.addBreadcrumb`, which cannot replace the last breadcrumb and
 * would look up the client and the scope a second time.
 */
export function leaveBreadcrumb(
  client: Client,
  scope: Scope,
  trail: Trail,
  action: unknown,
  reducerFailed: boolean,
): void {
  const { beforeBreadcrumb, maxBreadcrumbs } = client.getOptions()
  // Fitting waits for a capture unless the data is used now: Session Replay copies it, and a filter
  // may edit it in place, which must not reach the app's own objects.
  if (beforeBreadcrumb || client.getIntegrationByName('Replay')) action = fitData(action)
  const data = isRecord(action) ? action : { action }
  const last = scope.getLastBreadcrumb()
  const repeated = last === trail.last && data.type === last?.data?.type && !reducerFailed
  const flooding = repeated && trail.repeats >= MAX_REPEATS

  let crumb: Breadcrumb | null = {
    category: CATEGORY,
    type: 'info',
    data,
  }
  if (reducerFailed) {
    crumb.level = 'error'
    crumb.message = 'The reducer threw'
  }
  if (flooding) crumb.message = `Last of ${++trail.count} in a row`
  if (beforeBreadcrumb) crumb = beforeBreadcrumb(crumb)
  if (!crumb) return
  if (flooding)
    return void Object.assign(last as Breadcrumb, crumb, { timestamp: Date.now() / 1000 })

  client.emit('beforeAddBreadcrumb', crumb)
  scope.addBreadcrumb(crumb, maxBreadcrumbs)
  trail.last = reducerFailed ? null : scope.getLastBreadcrumb()
  trail.count = 1
  trail.repeats = repeated ? trail.repeats + 1 : Math.max(0, trail.repeats - 0.1)
}

// The SDK cuts breadcrumb data at `normalizeDepth`, after its event processors have run. It copies
// the rest of a breadcrumb as it is, so the whole data can ride along and fill the cuts afterwards.
const WHOLE = Symbol()
type Carrier = Breadcrumb & { [WHOLE]?: unknown }

/** Fits the breadcrumbs' data before the SDK looks into it. */
export function fitBreadcrumbs(event: Event): void {
  event.breadcrumbs &&= event.breadcrumbs.map((crumb: Carrier) => {
    if (crumb.category !== CATEGORY || crumb[WHOLE]) return crumb
    const data = fitData(crumb.data) as Fields
    return { ...crumb, data, [WHOLE]: data }
  })
}

export function restoreDepth(event: Event): void {
  for (const crumb of (event.breadcrumbs ?? []) as Carrier[]) {
    fillCuts(crumb.data, crumb[WHOLE])
    delete crumb[WHOLE]
  }
}

/** Touches only the SDK's placeholders, so what the app's processors removed stays removed. */
function fillCuts(cut: unknown, whole: unknown): unknown {
  if (whole && typeof cut === 'object') {
    for (const key in cut)
      (cut as Fields)[key] = fillCuts((cut as Fields)[key], (whole as Fields)[key])
  }
  return cut === '[Object]' || cut === '[Array]' ? fitData(whole) : cut
}
