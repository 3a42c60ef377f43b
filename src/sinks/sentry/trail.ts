// What the sink remembers of a store's breadcrumbs, and how it finds them again in a scope.
import type { Breadcrumb } from '@sentry/browser'
import { watchForFloods, type NoteAction } from './floods'
import type { Scope, Sdk, StoreEvent } from './types'

/** The default of `maxBreadcrumbs`. */
const SDK_MAX_BREADCRUMBS = 100

/** Whose a breadcrumb is. A scope keeps breadcrumbs longer than stores, so this holds no state. */
export interface Author {
  readonly sdk: Sdk
  /** The user has withdrawn consent. */
  isWithdrawn: boolean
}

/** Rides on each of our breadcrumbs, under a symbol, which the SDK copies and never sends. */
export interface Note {
  readonly author: Author
  /** The SDK cuts breadcrumb data at `normalizeDepth`. This fills the cuts again. */
  readonly data: unknown
  /** No other store's secrets can be in it. */
  readonly isClean: boolean
}

export const NOTE = Symbol('redux-sieve note')
export type Noted = Breadcrumb & { [NOTE]?: Note }

export const isCleanBreadcrumb = (crumb: Noted): boolean => crumb[NOTE]?.isClean === true

/** A breadcrumb, with the event from which its changes can be worked out. */
export interface Step {
  readonly note: Note
  readonly event: StoreEvent
}

/** One store's breadcrumbs, for as long as it has consent. */
export interface Trail {
  readonly author: Author
  readonly noteAction: NoteAction<Note>
  /** For the `changes` option: the last steps, oldest first. */
  readonly steps: Step[]
}

export const createTrail = (sdk: Sdk): Trail => ({
  author: { sdk, isWithdrawn: false },
  noteAction: watchForFloods(),
  steps: [],
})

/** Keeps the last `limit` steps. One whose breadcrumb was replaced has nowhere to show its changes. */
export function addStep(
  { steps }: Trail,
  step: Step,
  replaced: Note | undefined,
  limit: number,
): void {
  const index = replaced ? lastIndexWhere(steps, ({ note }) => note === replaced) : -1
  if (index >= 0) moveToEnd(steps, index, step)
  else if (steps.push(step) > limit) steps.shift()
}

function lastIndexWhere<T>(list: readonly T[], test: (member: T) => boolean): number {
  let index = list.length - 1
  while (index >= 0 && !test(list[index] as T)) index--
  return index
}

/**
 * Takes a breadcrumb out of the scope and puts another at its end. No listener is told, so Replay and
 * native SDKs are spared the flood too. False if the old one has been evicted.
 */
export function replaceBreadcrumb(scope: Scope, old: Note, crumb: Breadcrumb): boolean {
  const list: Noted[] = scope.getScopeData().breadcrumbs
  const index = lastIndexWhere(list, (other) => other[NOTE] === old)
  if (index < 0) return false
  moveToEnd(list, index, crumb)
  // It would not be, if the SDK had handed out a copy of its list.
  return scope.getLastBreadcrumb() === crumb
}

/** Drops a member and adds another. In the benchmark of a flood this is much quicker than `splice`. */
function moveToEnd<T>(list: T[], index: number, last: T): void {
  for (let at = index + 1; at < list.length; at++) list[at - 1] = list[at] as T
  list[list.length - 1] = last
}

/**
 * Adds a breadcrumb to a scope, first dropping the oldest from a full one. The SDK would copy its list
 * twice to do that, which shows in the benchmark of a dispatch.
 */
export function appendBreadcrumb(scope: Scope, crumb: Breadcrumb, max = SDK_MAX_BREADCRUMBS): void {
  const list = scope.getScopeData().breadcrumbs
  if (list.length >= max) list.shift()
  scope.addBreadcrumb(crumb, max)
}

/** Takes a trail's breadcrumbs out of a scope. Any that are in other scopes are left out of reports. */
export function withdraw({ author }: Trail, scope: Scope): void {
  author.isWithdrawn = true
  const list = scope.getScopeData().breadcrumbs
  const others = list.filter((crumb: Noted) => crumb[NOTE]?.author !== author)
  list.splice(0, list.length, ...others)
}
