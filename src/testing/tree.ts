// Reading, copying and comparing the samples that tests supply.
import { brandedText } from '../values/brandedText'
import { lookUpGetter } from '../values/fields'
import { immutableKindOf, rebuildImmutable } from '../values/immutable'
import { isObject, isPlain, kindOf } from '../values/kinds'
import { membersOf } from '../values/members'
import { standInFor } from '../values/open'

export type Entry = [key: unknown, value: unknown]

/** The members of a collection, plain object or Error. Undefined for any other value. */
export function entriesOf(value: unknown): Entry[] | undefined {
  if (isPlain(value)) return Object.entries(value)
  if (!isObject(value) || standInFor(value) !== undefined) return undefined
  if (value instanceof Error)
    return Object.entries({ ...value, name: value.name, message: value.message })
  // Getters are read: a function of the app's may read them too.
  if (kindOf(value) === 'object' && !immutableKindOf(value)) return Object.entries(value)
  const { keys, values } = membersOf(value) ?? {}
  return values && Array.from(values, (member, index) => [keys ? keys[index] : index, member])
}

export const isList = (value: unknown): boolean => ['Array', 'Set'].includes(kindOf(value))

/** A new value of the same kind as `model`, with other members. */
export function rebuild(model: object, entries: readonly Entry[]): object {
  const values = entries.map(([, value]) => value)
  if (immutableKindOf(model)) return rebuildImmutable(model, isList(model) ? values : entries)
  if (model instanceof Map) return new Map(entries)
  if (isList(model)) return Array.isArray(model) ? values : new Set(values)
  return rebuildRecord(model, entries)
}

/** A field that rules cannot read in the model, such as a getter, must be no easier to read in the copy. */
function rebuildRecord(model: object, entries: readonly Entry[]): object {
  const copy = Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(model))
  // By position, since the keys may have been swapped for others.
  Object.keys(model).forEach((name, index) => {
    if (!lookUpGetter.call(model, name)) return
    const [key, value] = entries[index] as Entry
    Object.defineProperty(copy, key as string, { get: () => value, set() {} })
  })
  if (!(model instanceof Error)) return copy
  for (const key of ['name', 'message']) {
    const own = Object.getOwnPropertyDescriptor(model, key)
    const hidden = { value: copy[key], enumerable: false, writable: true, configurable: true }
    if (own?.enumerable) continue
    delete copy[key]
    if (own) Object.defineProperty(copy, key, hidden)
    else Object.setPrototypeOf(copy, Object.create(Object.getPrototypeOf(copy), { [key]: hidden }))
  }
  return copy
}

export function clone<T>(value: T, parents: readonly unknown[] = []): T {
  if (value instanceof Date) return new Date(value) as T
  const entries = parents.includes(value) ? undefined : entriesOf(value)
  if (!entries || !isObject(value)) return value
  const copies = entries.map(([key, member]): Entry => [key, clone(member, [...parents, value])])
  return rebuild(value, copies) as T
}

export const textOf = (leaf: unknown): string =>
  (isObject(leaf) ? brandedText(leaf) : undefined) ?? String(leaf)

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
  if (!entries) {
    texts.push(textOf(value))
    return texts
  }
  const above = [...parents, value]
  const hasKeys = !isList(value)
  for (const [key, member] of entries) {
    if (hasKeys) textsOf(key, texts, above)
    textsOf(member, texts, above)
  }
  return texts
}

/** The texts of two values, but for those that both have in the same place. */
export function differingTexts(first: unknown, second: unknown): [string[], string[]] {
  const texts: [string[], string[]] = [[], []]
  function compare(a: unknown, b: unknown, aboveA: unknown[], aboveB: unknown[]): void {
    if (Object.is(a, b)) return
    const left = aboveA.includes(a) ? undefined : entriesOf(a)
    const right = aboveB.includes(b) ? undefined : entriesOf(b)
    if (!left || left.length !== right?.length || isList(a) !== isList(b)) {
      textsOf(a, texts[0], aboveA)
      textsOf(b, texts[1], aboveB)
      return
    }
    const [withA, withB] = [
      [...aboveA, a],
      [...aboveB, b],
    ]
    left.forEach(([key, member], index) => {
      const [otherKey, otherMember] = right[index] as Entry
      compare(key, otherKey, withA, withB)
      compare(member, otherMember, withA, withB)
    })
  }
  compare(first, second, [], [])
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
