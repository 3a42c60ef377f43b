import { keyText, lookUpGetter, setField } from './fields'
import { isImmutableKeyed, type Entries } from './immutable'
import { kindOf, type Fields } from './kinds'
import { GETTER } from './markers'

/** What a collection holds, in order. */
export interface Members {
  /** Undefined for a list or a set. */
  readonly keys: readonly unknown[] | undefined
  readonly values: readonly unknown[]
  /** How many there are, those past a limit included. */
  readonly size: number
}

/** The same, but a plain record may have no `values`, so that each is read only if it is needed. */
export type Listing = Omit<Members, 'values'> & Partial<Members>

/** Lists the first `limit` members of an array, record, Map or Set. Undefined for any other value. */
export function membersOf(value: unknown, limit = Infinity): Members | undefined {
  const kind = kindOf(value)
  if (kind === 'Array' || kind === 'Set')
    return listMembers(Array.isArray(value) ? value : Array.from(value as Set<unknown>), limit)
  if (value instanceof Map) return entryMembers(value, limit)
  if (kind !== 'object') return undefined
  const record = value as Fields
  return isImmutableKeyed(record)
    ? entryMembers(record.toSeq(), limit)
    : recordMembers(record, limit)
}

const first = <T>(list: readonly T[], limit: number): readonly T[] =>
  list.length > limit ? list.slice(0, limit) : list

function listMembers(list: readonly unknown[], limit: number): Members {
  return { keys: undefined, values: first(list, limit), size: list.length }
}

/** What a record has under one of its own keys. */
export function memberAt(record: object, key: unknown): unknown {
  return lookUpGetter.call(record, key) ? GETTER : (record as Fields)[key as PropertyKey]
}

/** The value of one member in a listing of `source`. */
export const valueAt = (source: object, { keys, values }: Listing, index: number): unknown =>
  values ? values[index] : memberAt(source, keys?.[index])

function recordMembers(record: Fields, limit: number): Members {
  const all = Object.keys(record)
  const keys = first(all, limit)
  const values = keys.map((key) => memberAt(record, key))
  return { keys, values, size: all.length }
}

function entryMembers(source: Entries, limit: number): Members {
  const keys: unknown[] = Array(source.size ?? 0)
  const values: unknown[] = Array(source.size ?? 0)
  let size = 0
  // Several times as fast as an iterator, which makes a pair for each entry.
  source.forEach((value, key) => {
    keys[size] = key
    values[size++] = value
  })
  return { keys: first(keys, limit), values: first(values, limit), size }
}

/** A record of these members. Keys that are alike are numbered, as in `[masked] (2)`. */
export function toRecord(keys: readonly unknown[], values: readonly unknown[]): Fields {
  const record: Fields = {}
  let alike = 1
  keys.forEach((key, index) => {
    let name = keyText(key)
    while (Object.hasOwn(record, name)) name = `${keyText(key)} (${++alike})`
    setField(record, name, values[index])
  })
  return record
}

/** A Map of these members, with keys numbered likewise. */
export function toMap(keys: readonly unknown[], values: readonly unknown[]): Map<unknown, unknown> {
  const map = new Map<unknown, unknown>()
  let alike = 1
  keys.forEach((key, index) => {
    let name = key
    while (map.has(name)) name = `${keyText(key)} (${++alike})`
    map.set(name, values[index])
  })
  return map
}
