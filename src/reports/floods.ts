// Detects floods: an action that keeps repeating, alone or in a cycle such as polling. After ten repeats,
// each further one replaces its own last breadcrumb instead of evicting the others.
import type { SieveAction } from '../enhancer/types'
import { fieldOf } from '../values/fields'
import { isObject } from '../values/kinds'
import { quietly } from '../values/quietly'
import { signsOfFailure } from './signsOfFailure'
import type { StoreEvent, Trail } from './types'

/** This many repeats get a breadcrumb of their own. */
const MAX_REPEATS = 10
/** An action that comes back after more than this many others is not a repeat. */
const MAX_CYCLE = 8
/** The same for a request, since an app may poll many endpoints in turn. */
const MAX_REQUEST_CYCLE = 64
/** A bound for apps that put ids into their action types. */
const MAX_TOPICS = 500

interface Streak {
  repeats: number
  /** When it last came, counted in actions. */
  at: number
  /** What the sink recorded for it then, and how many actions that stands for. */
  entry: object
  count: number
}

/** Records an action. Returns the breadcrumb that it has replaced, if any. */
type NoteAction = (event: StoreEvent, ...rest: Parameters<Trail['add']>) => object | undefined

/** Returns an RTK Query action's endpoint, from where the preset puts it, or else from `meta.arg`. */
function endpointOf(action: unknown): string | undefined {
  const endpoint =
    fieldOf(action, 'endpoint') ?? ['meta', 'arg', 'endpointName'].reduce(fieldOf, action)
  return typeof endpoint === 'string' ? endpoint : undefined
}

/**
 * Returns the key by which repeats are counted, such as `sync/done` or `sync/done error`. A success thus
 * never replaces a failure.
 */
function topicOf(action: unknown, endpoint: string | undefined): unknown {
  const type = isObject(action) ? (action as SieveAction).type : action
  const subject = endpoint ? `${String(type)} ${endpoint}` : type
  // A kept payload may hold a revoked proxy.
  const signs = quietly(() => signsOfFailure(action))
  return signs ? String(subject) + signs : subject
}

export function watchForFloods(): NoteAction {
  const streaks = new Map<unknown, Streak>()
  let now = 0
  /** Nothing is replaced across an ordinary action, since the trail would no longer be in order. */
  let lastOrdinaryAt = 0

  function begin(topic: unknown, entry: object): Streak {
    if (streaks.size >= MAX_TOPICS)
      for (const [other, { at }] of streaks) if (now - at > MAX_REQUEST_CYCLE) streaks.delete(other)
    const streak = { repeats: 0, at: -Infinity, entry, count: 0 }
    streaks.set(topic, streak)
    return streak
  }

  return ({ action, batched, reducerFailed }, entry, replace) => {
    const endpoint = endpointOf(action)
    const own = topicOf(action, endpoint)
    const inner = batched?.map(({ action }) => String(topicOf(action, endpointOf(action))))
    // No other action may stand for one whose reducer threw.
    const topic = reducerFailed ? Symbol() : inner ? [String(own), ...inner].join() : own
    const streak = streaks.get(topic) ?? begin(topic, entry)

    const distance = ++now - streak.at
    streak.repeats = distance > (endpoint ? MAX_REQUEST_CYCLE : MAX_CYCLE) ? 0 : streak.repeats + 1
    if (streak.repeats <= MAX_REPEATS) lastOrdinaryAt = now
    const earlier = streak.entry
    const isReplaced =
      streak.at >= lastOrdinaryAt &&
      replace(earlier, `Last of ${streak.count + 1} in a ${distance > 1 ? 'cycle' : 'row'}`)
    streak.at = now
    streak.entry = entry
    streak.count = isReplaced ? streak.count + 1 : 1
    return isReplaced ? earlier : undefined
  }
}
