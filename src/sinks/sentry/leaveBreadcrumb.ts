import type { Breadcrumb } from '@sentry/browser'
import type { SinkEvent } from '../../enhancer/types'
import { fit } from '../../values/fit'
import { isObject, isRecord } from '../../values/kinds'
import type { Rewrite } from '../../values/rewrite'
import { rewriteFor } from '../removeSecrets'
import { REDUX_CATEGORY } from './layouts'
import {
  appendBreadcrumb,
  NOTE,
  replaceBreadcrumb,
  type Note,
  type Noted,
  type Trail,
} from './trail'
import type { Client, Scope, Source } from './types'

/** What Sentry's server keeps of one breadcrumb's data. */
export const fitData = (value: unknown, rewrite?: Rewrite): unknown =>
  fit(value, 2048, 5, { rewrite })

/** Where one action is recorded. */
export interface Place {
  readonly client: Client
  readonly scope: Scope
  readonly trail: Trail
  /** No other store is active in the scope. */
  readonly isAlone: boolean
}

/**
 * Takes the same steps as `Sentry.addBreadcrumb`, which cannot replace a breadcrumb and would look up the
 * client and the scope a second time. Gives the notes of the breadcrumb and of the one that it replaced.
 */
export function leaveBreadcrumb(
  { context }: Source,
  event: SinkEvent,
  { client, scope, trail, isAlone }: Place,
): { note: Note; replaced: Note | undefined } | undefined {
  const { beforeBreadcrumb, maxBreadcrumbs } = client.getOptions()
  if (maxBreadcrumbs !== undefined && maxBreadcrumbs <= 0) return undefined

  // A copy, since the app may change a kept payload later, and a filter may edit this one.
  const action = fitData(event.action, rewriteFor(event, context))
  const made: Breadcrumb = {
    timestamp: Date.now() / 1000,
    category: REDUX_CATEGORY,
    type: 'info',
    data: isRecord(action) ? action : { action },
  }
  if (event.reducerFailed) Object.assign(made, { level: 'error', message: 'The reducer threw' })
  const crumb: Noted | null = beforeBreadcrumb ? beforeBreadcrumb(made) : made
  if (!crumb) return undefined
  const note = { author: trail.author, data: crumb.data, isClean: isAlone && !beforeBreadcrumb }
  crumb[NOTE] = note

  const streak = trail.noteAction(floodTypeOf(event) ?? note)
  const replaced = streak.entry
  streak.entry = note
  if (replaced && replaceBreadcrumb(scope, replaced, crumb)) {
    const place = streak.isInCycle ? 'cycle' : 'row'
    crumb.message = `Last of ${++streak.count} in a ${place}`
    return { note, replaced }
  }
  streak.count = 1
  client.emit('beforeAddBreadcrumb', crumb)
  appendBreadcrumb(scope, crumb, maxBreadcrumbs)
  return { note, replaced: undefined }
}

/** What must be alike for one breadcrumb to stand for another. Undefined if none may stand for this one. */
function floodTypeOf({ action, batched, reducerFailed }: SinkEvent): unknown {
  if (reducerFailed) return undefined
  if (batched)
    return [action?.type, ...batched.map((inner) => inner.action.type)].map(String).join()
  return isObject(action) ? action.type : action
}
