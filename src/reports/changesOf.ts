// Works out, once, what an action changed in the sanitized state.
import { diff, type Change, type Summarize, type Summary } from './diff'
import { isObject } from '../values/kinds'
import type { Rewrite } from '../redact/rewrite'
import type { StoreEvent } from './types'

const MAX_CHANGES = 30
/** More members than this are counted, and not listed. */
export const MANY = 10

const isReal = ({ kind, before, after }: Change): boolean =>
  kind !== 'changed' || !diff(before, after).next().done

/**
 * Merges many added, removed or changed rows into one change with a count, so that they cannot hide the
 * others.
 */
const summarize: Summarize = (changes, path) => {
  if (changes.length <= MANY || !path.length) return changes
  const real = changes.filter(isReal)
  return ['changed', 'added', 'removed'].flatMap((kind) => {
    const some = real.filter((change) => change.kind === kind)
    const first = some[0] as Change
    // Changed members count as rows only if they are objects. Otherwise they are the fields of one object.
    const areRows = some.length > MANY && (kind !== 'changed' || isObject(first.after))
    return areRows ? { ...first, path, count: some.length } : some
  })
}

/** A cache by event. It depends on the secrets, since a list that is masked as a whole is one change. */
type Known = { readonly secrets: Rewrite | undefined; readonly changes: readonly Summary[] }
const known = /* @__PURE__ */ new WeakMap<StoreEvent, Known>()

/** The first things that an action changed in the sanitized state. */
export function changesOf(event: StoreEvent, rewrite: Rewrite | undefined): readonly Summary[] {
  const secrets = rewrite?.secrets ?? rewrite
  const last = known.get(event)
  if (last && last.secrets === secrets) return last.changes
  const changes: Summary[] = []
  for (const change of diff(event.previousState ?? {}, event.state, { rewrite, summarize }))
    if (changes.push(change) === MAX_CHANGES) break
  known.set(event, { secrets, changes })
  return changes
}
