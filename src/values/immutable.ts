// Immutable.js 3 to 5, known by the brands that its own `isMap` and the like look for. No other file
// knows how these collections are read.

/** A Map, an OrderedMap or a Record. */
export interface ImmutableKeyed {
  has(key: unknown): boolean
  get(key: unknown): unknown
  toSeq(): Entries
}

/** What the Seq of such a collection shares with a built-in Map. */
export interface Entries {
  readonly size: number | undefined
  forEach(visit: (value: unknown, key: unknown) => void): unknown
}

/** As `kindOf` names them. A Seq may be endless and runs the app's code, so it is never read. */
type ImmutableKind = 'object' | 'Array' | 'Set' | 'Seq'

const BRANDS: readonly (readonly [brand: string, kind: ImmutableKind])[] = [
  ['@@__IMMUTABLE_SEQ__@@', 'Seq'],
  ['@@__IMMUTABLE_RECORD__@@', 'object'],
  ['@@__IMMUTABLE_KEYED__@@', 'object'],
  ['@@__IMMUTABLE_INDEXED__@@', 'Array'],
  ['@@__IMMUTABLE_SET__@@', 'Set'],
]

/** The brands are on the prototype, so that parsed JSON cannot pose as a collection. */
export function immutableKindOf(value: object): ImmutableKind | undefined {
  const prototype: object | null = Object.getPrototypeOf(value)
  if (!prototype || prototype === Object.prototype) return undefined
  return BRANDS.find(([brand]) => brand in prototype)?.[1]
}

export const isImmutableKeyed = (value: object): value is ImmutableKeyed =>
  immutableKindOf(value) === 'object'

interface Rebuildable {
  clear(): Rebuildable
  concat(values: readonly unknown[]): Rebuildable
  union(values: readonly unknown[]): Rebuildable
  set(key: unknown, value: unknown): Rebuildable
}

/** A collection of the same class as `model`, with other values or, if it is keyed, `[key, value]` pairs. */
export function rebuildImmutable(model: object, members: readonly unknown[]): object {
  const empty = (model as Rebuildable).clear()
  const kind = immutableKindOf(model)
  if (kind !== 'object') return kind === 'Set' ? empty.union(members) : empty.concat(members)
  const entries = members as readonly [key: unknown, value: unknown][]
  return entries.reduce((keyed, [key, value]) => keyed.set(key, value), empty)
}
