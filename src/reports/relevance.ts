// Tells `fit` what to keep when a state is too large: first what the last actions changed, then an object's
// short fields or a list's `KEEP_FIRST` members, then both ends of each collection.
import type { Summary } from './diff'
import { fieldOf, keyText } from '../values/fields'
import { MARKER_BYTES, type Priorities } from '../fit/fit'
import { sizeOfText } from '../fit/fitText'
import { isObject } from '../values/kinds'
import { KEEP_FIRST } from '../values/markers'
import { valueAt, type Listing } from '../values/members'
import type { Rewrite } from '../redact/rewrite'
import { changesOf } from './changesOf'
import type { StoreEvent } from './types'

/** At most this share of the bytes is reserved for what changed. */
const CHANGES_SHARE = 0.6
/** Changes are followed this deep, since each level costs `fit` a second pass. */
const MAX_LEVELS = 8
/** An object with more fields is a collection. */
const MAX_FIELDS = 200
const MAX_SHORT_TEXT = 200

/** A node in the tree of changed paths. Its children are ordered by their newest change. */
interface Place extends Priorities {
  need: number
  name: string
  readonly inner: Map<unknown, Place>
}

function createPlace(): Place {
  const inner = new Map<unknown, Place>()
  return {
    need: 0,
    name: '',
    inner,
    below: (key) => inner.get(key) ?? UNCHANGED,
    first(source, members) {
      const changed = Array.from(inner.keys(), (key) => members.keys?.indexOf(key) ?? Number(key))
      const present = changed.filter((index) => index >= 0 && index < members.size)
      return new Set([...present, ...wantedIn(source, members)])
    },
  }
}

const UNCHANGED = /* @__PURE__ */ createPlace()

const isShort = (value: unknown): boolean =>
  typeof value === 'string'
    ? value.length <= MAX_SHORT_TEXT
    : !isObject(value) || value instanceof Date

function wantedIn(source: object, members: Listing): number[] {
  const isObjectOfFields = members.keys && members.size <= MAX_FIELDS
  const tests: ((member: unknown) => boolean)[] = isObjectOfFields
    ? [isShort]
    : (Reflect.get(source, KEEP_FIRST) ?? [])
  return tests.flatMap((test) =>
    [...Array(members.size).keys()].filter((index) => test(valueAt(source, members, index))),
  )
}

const step = (value: unknown, key: unknown): unknown =>
  value instanceof Map
    ? value.get(key)
    : Array.isArray(value)
      ? value[key as number]
      : fieldOf(value, key)

/**
 * Returns the path of an earlier change in the present state, in which a row may have moved within its
 * list.
 */
function pathNow({ kind, path, count }: Summary, then: unknown, now: unknown): unknown[] {
  return path
    .slice(0, kind === 'removed' && !count ? -1 : undefined)
    .slice(0, MAX_LEVELS)
    .map((key) => {
      then = step(then, key)
      const moved =
        Array.isArray(now) && now[key as number] !== then && isObject(then) ? now.indexOf(then) : -1
      now = step(now, moved < 0 ? key : moved)
      return moved < 0 ? key : moved
    })
}

/** Builds the priorities for a state from the changes of these events, which are ordered newest first. */
export function createPriorities(
  state: unknown,
  events: readonly StoreEvent[],
  bytes: number,
  rewrite: Rewrite | undefined,
): Priorities {
  const root = createPlace()
  const rowBytes = Math.min(Math.max(bytes / 25, 300), 4096)

  function add(path: readonly unknown[], { after }: Summary): void {
    const places = [root]
    // Each level costs its key, and a marker for what is left out beside it.
    const costs = path.map((key, level) => {
      const known = places[level]?.inner.get(key)
      places.push(known ?? createPlace())
      return known ? 0 : sizeOfText(keyText(key)) + 2 * MARKER_BYTES
    })
    // Room is also reserved for the other short fields of a changed row.
    const isNewRow = path.length > 2 && costs[path.length - 2]
    const own = isObject(after) ? rowBytes : Math.min(sizeOfText(String(after)), rowBytes)
    const around = !isObject(after) && isNewRow ? rowBytes : 0
    const total = costs.reduce((sum, cost) => sum + cost, own + around)
    if (!costs.some(Boolean) || (root.need && root.need + total > bytes * CHANGES_SHARE)) return

    let left = total
    places.forEach((place, level) => {
      place.need += level === path.length ? own : left
      place.name += `${path.map(keyText)};`
      left -= costs[level] ?? 0
      places[level - 1]?.inner.set(path[level - 1], place)
    })
  }

  // The first action has changed nothing in particular.
  for (const event of events)
    for (const change of event.previousState === undefined ? [] : changesOf(event, rewrite))
      add(pathNow(change, event.state, state), change)
  return root
}
