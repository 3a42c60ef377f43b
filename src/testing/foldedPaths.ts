// Paths in which all the members of a collection count as one, such as `state.users[*].email`.
import { childPath, entriesOf, isList, rebuild, type Entry } from './tree'

/** An object with more members than this, all of one kind, is taken for a record. */
const MAX_FIELDS = 40

export const ANY = Symbol('any member')

export interface Place {
  path: string
  /** The keys that lead here, with `ANY` for a folded one. */
  keys: readonly unknown[]
}

const isObject = (value: unknown): boolean => typeof value === 'object' && value !== null

/** Whether an object's keys are data, such as ids, rather than the names of fields. */
function isKeyedByData(entries: readonly Entry[]): boolean {
  const keys = entries.map(([key]) => String(key))
  const kinds = new Set(entries.map(([, value]) => typeof value))
  const stems = new Set(keys.map((key) => key.replace(/\d+$/, '')))
  return (
    (kinds.size === 1 && keys.length > MAX_FIELDS) ||
    (stems.size === 1 &&
      entries.every(([key, value]) => /\d$/.test(String(key)) && isObject(value))) ||
    entries.every(([key, value]) => entriesOf(value)?.some(([, field]) => field === key))
  )
}

/** Not an email, a number, a UUID or a random id. */
const isFieldName = (key: unknown): boolean =>
  typeof key === 'string' && /^[a-z_$][\w$]*$/i.test(key) && key.replace(/\D/g, '').length < 3

/**
 * Copies a sample, passing each leaf and each folded key through `change`. Empty collections are leaves.
 * With `only`, branches that do not lead to that path are shared and not visited.
 */
export function mapLeaves(
  sample: unknown,
  root: string,
  records: readonly string[],
  change: (leaf: unknown, place: Place) => unknown,
  only = '',
): unknown {
  function visit(value: unknown, place: Place, parents: readonly unknown[]): unknown {
    if (parents.includes(value) || (only && !only.startsWith(place.path))) return value
    const entries = entriesOf(value)
    if (!entries?.length) return change(value, place)

    const list = isList(value)
    const all =
      list || value instanceof Map || records.includes(place.path) || isKeyedByData(entries)
    const anyKey = [...place.keys, ANY]
    return rebuild(
      value as object,
      entries.map(([key, member]): Entry => {
        const folded = all || !isFieldName(key)
        const below = folded
          ? { path: `${place.path}[*]`, keys: anyKey }
          : { path: childPath(place.path, key), keys: [...place.keys, key] }
        return [
          folded && !list ? change(key, { path: `${place.path}.<key>`, keys: anyKey }) : key,
          visit(member, below, [...parents, value]),
        ]
      }),
    )
  }
  return visit(sample, { path: root, keys: [] }, [])
}
