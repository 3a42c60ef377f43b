// Our breadcrumbs in an event that is on its way out.
import type { Event } from '@sentry/browser'
import { fitData } from '../../../reports/fitAction'
import { isObject, type Fields } from '../../../values/kinds'
import type { Origin } from '../types'
import { NOTE, type Noted } from './note'

/**
 * Matches a line such as `auth.status: "ok"`. By default, Sentry's server blanks the whole of a text for
 * one such word.
 */
const BLANKED =
  /password|passwd|secret|api[-_]?key|auth|credentials|mysql_pwd|private[-_]?key|token|bearer/i

/** Leaves out of an event the breadcrumbs of other clients' stores, and those without consent. */
export function filterBreadcrumbs(event: Event, shows: (origin: Origin) => boolean): void {
  event.breadcrumbs &&= event.breadcrumbs.filter(
    ({ [NOTE]: note }: Noted) => !note || (!note.consent.isWithdrawn && shows(note.origin)),
  )
}

/**
 * Restores the data that the SDK's normalization has cut from our breadcrumbs, and adds the lines of their
 * changes.
 */
export function completeBreadcrumbs(
  event: Event,
  changes: ReadonlyMap<object, string[] | undefined>,
): void {
  event.breadcrumbs &&= event.breadcrumbs.map(({ [NOTE]: note, ...crumb }: Noted) => {
    if (!note) return crumb
    fillCuts(crumb.data, note.data)
    const lines = changes.get(note) ?? []
    // A line that the server would blank goes into a field of its own, so that the other lines survive.
    const apart = lines.filter((line) => BLANKED.test(line))
    const others = lines.filter((line) => !BLANKED.test(line))
    if (apart.length) crumb.data = fitData({ ...crumb.data, 'redux.changes': apart }) as Fields
    if (others.length) crumb.message = [crumb.message, ...others].filter(Boolean).join('\n')
    return crumb
  })
}

/** Touches only the SDK's placeholders, so what the app's processors removed stays removed. */
function fillCuts(cut: unknown, whole: unknown): void {
  if (!isObject(cut) || !isObject(whole) || cut === whole) return
  const [target, source] = [cut, whole] as [Fields, Fields]
  for (const [key, value] of Object.entries(target)) {
    if (value === '[Object]' || value === '[Array]') target[key] = fitData(source[key])
    else fillCuts(value, source[key])
  }
}
