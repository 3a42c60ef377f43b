import type { SinkEvent } from '../../../enhancer/types'
import { fitAction } from '../../../reports/fitAction'
import { rewriteFor } from '../../../reports/removeSecrets'
import type { Trail } from '../../../reports/types'
import { withPlainConsole } from '../find/carrier'
import type { Client, Scope, Store } from '../types'
import { NOTE, REDUX_CATEGORY, type Noted } from './note'

/** Where and when an action is recorded. */
interface Target {
  readonly client: Client
  readonly scope: Scope
  readonly trail: Trail
  /** No other store is active in the scope. */
  readonly isAlone: boolean
  /** Undefined if the action has just happened. */
  readonly dispatchedAt: number | undefined
}

/**
 * Does what `Sentry.addBreadcrumb` does. A sink is not given that function, and it could not replace a
 * breadcrumb.
 */
export function leaveBreadcrumb(
  { context, origin }: Store,
  event: SinkEvent,
  { client, scope, trail, isAlone, dispatchedAt }: Target,
): void {
  const { beforeBreadcrumb, maxBreadcrumbs } = client.getOptions()
  if (maxBreadcrumbs !== undefined && maxBreadcrumbs <= 0) return

  const made: Noted = {
    timestamp: (dispatchedAt ?? Date.now()) / 1000,
    category: REDUX_CATEGORY,
    type: 'info',
    data: fitAction(event.action, rewriteFor(event, context)),
  }
  if (event.reducerFailed) Object.assign(made, { level: 'error', message: 'The reducer threw' })
  const crumb: Noted | null = beforeBreadcrumb
    ? withPlainConsole(() => beforeBreadcrumb(made))
    : made
  if (!crumb) return
  const isClean = isAlone && !beforeBreadcrumb
  const note = (crumb[NOTE] = { origin, consent: trail.consent, data: crumb.data, isClean })

  if (trail.add(note, (earlier, message) => replaceBreadcrumb(scope, earlier, crumb, message)))
    return
  client.emit('beforeAddBreadcrumb', crumb)
  scope.addBreadcrumb(crumb, maxBreadcrumbs)
  // A held action may be older than the SDK's own breadcrumbs.
  if (dispatchedAt)
    scope
      .getScopeData()
      .breadcrumbs.sort((one, other) => Number(one.timestamp) - Number(other.timestamp))
}

/**
 * Removes a breadcrumb from the scope and appends another. No listener is told, so Replay and native SDKs
 * do not see the flood either. Returns false if the old one has been evicted.
 */
function replaceBreadcrumb(scope: Scope, earlier: object, crumb: Noted, message: string): boolean {
  const list: Noted[] = scope.getScopeData().breadcrumbs
  let index = list.length - 1
  while (index >= 0 && list[index]?.[NOTE] !== earlier) index--
  if (index < 0) return false
  list.splice(index, 1)
  list.push(crumb)
  // It would not be, if the SDK had handed out a copy of its list.
  if (scope.getLastBreadcrumb() !== crumb) return false
  crumb.message = message
  return true
}

/**
 * Takes the breadcrumbs without consent out of a scope. Any in other scopes are left out of reports. Those of
 * a stopped sink go too, since after a hot reload they are the same store's.
 */
export function withdrawBreadcrumbs(scope: Scope): void {
  const list: Noted[] = scope.getScopeData().breadcrumbs
  const kept = list.filter(
    ({ [NOTE]: note }) => !note?.consent.isWithdrawn && !note?.consent.isSinkStopped,
  )
  list.splice(0, list.length, ...kept)
}
