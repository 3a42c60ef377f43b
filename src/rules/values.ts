import { GETTER } from './markers'

export type Fields = Record<string, unknown>

export const isRecord = (value: unknown): value is Fields =>
  typeof value === 'object' &&
  !!value &&
  !(Array.isArray(value) || value instanceof Map || value instanceof Set || value instanceof Date)

/** Names what a value is without showing it. Class instances and errors count as `object`. */
export const kindOf = (value: unknown): string =>
  typeof value === 'object' && !isRecord(value)
    ? {}.toString.call(value).slice(8, -1)
    : typeof value

/** Looks at an own property of anything without running a getter, whose `value` is undefined. */
export const own = (value: unknown, key: string): TypedPropertyDescriptor<unknown> | undefined =>
  Object.getOwnPropertyDescriptor(value ?? 0, key)

/** The keys and members of a collection, in order. Arrays and Sets have no keys. */
export type Members = readonly [keys: readonly unknown[] | undefined, values: readonly unknown[]]

export function membersOf(value: unknown): Members | undefined {
  if (Array.isArray(value)) return [undefined, value]
  if (value instanceof Set) return [undefined, [...value]]
  if (value instanceof Map) return [[...value.keys()], [...value.values()]]
  if (!isRecord(value)) return undefined
  const keys = Object.keys(value)
  return [
    keys,
    keys.map((key) => {
      const property = own(value, key)
      return property?.get ? GETTER : property?.value
    }),
  ]
}

/** What a rule gives for a value that it cannot take. `null` and `undefined` tell nothing and stay. */
export const unexpected = (value: unknown): unknown =>
  value == null ? value : `[unexpected ${kindOf(value)}]`
