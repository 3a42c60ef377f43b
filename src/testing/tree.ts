// Reading, copying and comparing the samples that tests supply.

export type Entry = [key: unknown, value: unknown]

/** The members of a collection, plain object or Error. Undefined for any other value. */
export function entriesOf(value: unknown): Entry[] | undefined {
  if (typeof value !== 'object' || !value) return undefined
  if (Array.isArray(value) || value instanceof Set) return [...[...(value as unknown[])].entries()]
  if (value instanceof Map) return [...(value as Map<unknown, unknown>)]
  if (value instanceof Error)
    return Object.entries({ ...value, name: value.name, message: value.message })
  return {}.toString.call(value) === '[object Object]' ? Object.entries(value) : undefined
}

export const isList = (value: unknown): boolean => Array.isArray(value) || value instanceof Set

/** A new value of the same kind as `model`, with other members. */
export function rebuild(model: object, entries: readonly Entry[]): object {
  if (model instanceof Map) return new Map(entries)
  const values = entries.map(([, value]) => value)
  if (isList(model)) return Array.isArray(model) ? values : new Set(values)
  return Object.setPrototypeOf(
    Object.fromEntries(entries),
    Object.getPrototypeOf(model) as object,
  ) as object
}

export function clone(value: unknown, parents: readonly unknown[] = []): unknown {
  const entries = parents.includes(value) ? undefined : entriesOf(value)
  if (!entries) return value instanceof Date ? new Date(value) : value
  return rebuild(
    value as object,
    entries.map(([key, member]) => [key, clone(member, [...parents, value])]),
  )
}

export const textOf = (leaf: unknown): string =>
  leaf instanceof Date ? String(leaf.toJSON()) : String(leaf)

export function childPath(path: string, key: unknown): string {
  if (typeof key === 'number') return `${path}[${key}]`
  const name = typeof key === 'object' ? '<key>' : String(key)
  return /^[\w$<>]+$/.test(name)
    ? `${path}${path && '.'}${name}`
    : `${path}[${JSON.stringify(name)}]`
}

/** The text of each key and leaf, in order. */
export function textsOf(
  value: unknown,
  texts: string[] = [],
  parents: readonly unknown[] = [],
): string[] {
  if (parents.includes(value)) return texts
  const entries = entriesOf(value)
  if (!entries) texts.push(textOf(value))
  for (const [key, member] of entries ?? []) {
    if (!isList(value)) textsOf(key, texts, [...parents, value])
    textsOf(member, texts, [...parents, value])
  }
  return texts
}

/** The keys that lead to the first difference between two values. Undefined if there is none. */
export function firstDifference(
  a: unknown,
  b: unknown,
  parents: readonly unknown[] = [],
): unknown[] | undefined {
  if (Object.is(a, b) || parents.includes(a)) return undefined
  const [left, right] = [entriesOf(a), entriesOf(b)]
  if (!left || !right)
    return !left && !right && typeof a === typeof b && textOf(a) === textOf(b) ? undefined : []
  const [mine, theirs] = [new Map(left), new Map(right)]
  for (const key of new Set([...mine.keys(), ...theirs.keys()])) {
    const below =
      mine.has(key) === theirs.has(key)
        ? firstDifference(mine.get(key), theirs.get(key), [...parents, a])
        : []
    if (below) return [key, ...below]
  }
  return undefined
}
