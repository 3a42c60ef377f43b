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

/** Whether a key of a collection is data, and so is left out of paths. */
const foldsKeys = (value: unknown, entries: readonly Entry[]): ((key: unknown) => boolean) => {
  const all = isList(value) || value instanceof Map || isKeyedByData(entries)
  return (key) => all || !isFieldName(key)
}

/** The path that `keys` lead along in a value. Indexes stay, and keys that are data become `[*]`. */
export function pathIn(value: unknown, path: string, keys: readonly unknown[]): string {
  if (!keys.length) return path
  const [key, ...rest] = keys
  const entries = entriesOf(value) ?? []
  // The key may be one that only the other of two compared values has.
  const hidden =
    !isList(value) && foldsKeys(value, entries.length ? entries : [[key, undefined]])(key)
  return pathIn(new Map(entries).get(key), hidden ? `${path}[*]` : childPath(path, key), rest)
}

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
    const isFolded = records.includes(place.path) ? () => true : foldsKeys(value, entries)
    const anyKey = [...place.keys, ANY]
    return rebuild(
      value as object,
      entries.map(([key, member]): Entry => {
        const folded = isFolded(key)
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
