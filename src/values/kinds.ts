import { immutableKindOf } from './immutable'

export type Fields = Record<PropertyKey, unknown>

export const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null

/** An object literal or parsed JSON. Most data is, so readers ask this first. */
export const isPlain = (value: unknown): value is Fields =>
  isObject(value) && Object.getPrototypeOf(value) === Object.prototype

/** Whether an object's own members may change. Freezing a Map, say, does not stop `set`. */
export function isMutable(value: unknown): boolean {
  try {
    if (!isObject(value)) return false
    return isPlain(value) || Array.isArray(value)
      ? !Object.isFrozen(value)
      : !immutableKindOf(value)
  } catch {
    return true // A revoked proxy
  }
}

/** A value that a message could quote. */
export const isText = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'

export const isUrl = (value: object): boolean => /^URL(SearchParams)?$/.test(tagOf(value))

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  value != null && typeof Object(value).then === 'function'

/**
 * Names what a value is without showing it. Whatever has named fields is an `object`: class instances,
 * errors, and the Maps and Records of Immutable.js too.
 */
export function kindOf(value: unknown): string {
  if (!isObject(value)) return value === null ? 'Null' : typeof value
  if (Array.isArray(value)) return 'Array'
  if (isPlain(value)) return 'object'
  if (value instanceof Map) return 'Map'
  if (value instanceof Set) return 'Set'
  if (value instanceof Date) return 'Date'
  return immutableKindOf(value) ?? 'object'
}

export const isRecord = (value: unknown): value is Fields => kindOf(value) === 'object'

/** What a rule returns for a value that it cannot take. `null` and `undefined` tell nothing and stay. */
export const unexpected = (value: unknown): unknown =>
  value == null ? value : `[unexpected ${kindOf(value)}]`

/** The name that a built-in object gives itself, such as `Headers`, in this realm or another. */
export const tagOf = (value: unknown): string =>
  ({}).toString.call(value).slice('[object '.length, -1)
