// Paths in which all the members of a collection count as one, such as `state.users[*].email`.
import { isRandom } from '../secrets/classify'
import { isObject } from '../values/kinds'
import { childPath, entriesOf, isList, type Entry } from './tree'

/** An object with more members than this, all of one kind, is taken for a record. */
const MAX_FIELDS = 40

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

/** An id of Redux Toolkit's `nanoid`, such as `yJsoXYvhovgo_Kbssqyhm`. No name has both cases and an underscore. */
const isNanoid = (key: string): boolean =>
  key.length === 21 && (isRandom(key) || [/._/, /[a-z]/, /[A-Z]/].every((part) => part.test(key)))

/** Not an email, a number, a UUID or a random id. */
const isFieldName = (key: unknown): boolean =>
  typeof key === 'string' &&
  /^[a-z_$][\w$]*$/i.test(key) &&
  key.replace(/\D/g, '').length < 3 &&
  !isNanoid(key)

/** Whether a key of a collection is data, and so is left out of paths. */
export const foldsKeys = (
  value: unknown,
  entries: readonly Entry[],
): ((key: unknown) => boolean) => {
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
