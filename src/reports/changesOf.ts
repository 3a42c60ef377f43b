import { diff, type Change, type Summarize, type Summary } from '../values/diff'
import { isObject } from '../values/kinds'
import type { StoreEvent } from './types'

const MAX_CHANGES = 30
/** More members than this are counted, and not listed. */
export const MANY = 10

const isReal = ({ kind, before, after }: Change): boolean =>
  kind !== 'changed' || !diff(before, after).next().done

/** A load of many rows is one change, and so cannot hide the others. */
const summarize: Summarize = (changes, path) => {
  if (changes.length <= MANY || !path.length) return changes
  const real = changes.filter(isReal)
  return ['changed', 'added', 'removed'].flatMap((kind) => {
    const some = real.filter((change) => change.kind === kind)
    const first = some[0] as Change
    // Many texts or flags that change are the fields of one object, and no rows.
    const areRows = some.length > MANY && (kind !== 'changed' || isObject(first.after))
    return areRows ? { ...first, path, count: some.length } : some
  })
}

const known = /* @__PURE__ */ new WeakMap<StoreEvent, readonly Summary[]>()

/** The first things that an action changed in the sanitized state. */
export function changesOf(event: StoreEvent): readonly Summary[] {
  const changes = known.get(event)
  if (changes) return changes
  const found: Summary[] = []
  for (const change of diff(event.previousState ?? {}, event.state, summarize))
    if (found.push(change) === MAX_CHANGES) break
  known.set(event, found)
  return found
}
