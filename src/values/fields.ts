// Reading and writing one named field, without running any of the app's code.
import { isImmutableKeyed, type ImmutableKeyed } from './immutable'
import { isPlain, isRecord, type Fields } from './kinds'

/** Read in place of a field that is not there, which differs from one that is `undefined`. */
export const ABSENT: unique symbol = Symbol('absent')
/** Read in place of a field that is a getter. */
export const ACCESSOR: unique symbol = Symbol('accessor')

type FieldReader = (record: unknown, key: unknown) => unknown

// This old method, which every engine has, is a little slower than a descriptor but allocates nothing. In
// the benchmark of a first error, collecting descriptors takes longer than the rules.
export const lookUpGetter: (this: unknown, key: unknown) => unknown = /* @__PURE__ */ Reflect.get(
  Object.prototype,
  '__lookupGetter__',
)

export const readOwn: FieldReader = (record, key) => {
  if (!Object.hasOwn(record as object, key as PropertyKey)) return ABSENT
  return lookUpGetter.call(record, key) ? ACCESSOR : (record as Fields)[key as PropertyKey]
}

const readImmutable: FieldReader = (record, key) => {
  const keyed = record as ImmutableKeyed
  if (keyed.has(key)) return keyed.get(key)
  // A shape can only write the key 7 as '7'.
  const number = typeof key === 'string' && key === String(Number(key)) ? Number(key) : ABSENT
  return keyed.has(number) ? keyed.get(number) : ABSENT
}

/** How to read the fields of a value. Undefined if it is of a kind that has none. */
export function readerFor(value: unknown): FieldReader | undefined {
  if (isPlain(value)) return readOwn
  if (!isRecord(value)) return undefined
  return isImmutableKeyed(value) ? readImmutable : readOwn
}

/** A field of any value: what it holds, `ABSENT` or `ACCESSOR`. */
export function readField(value: unknown, key: unknown): unknown {
  const read = readerFor(value)
  return read ? read(value, key) : ABSENT
}

export const hasField = (value: unknown, key: unknown): boolean => readField(value, key) !== ABSENT

/** What a field of any value holds. Undefined if it is absent, a getter, or of a revoked proxy. */
export function fieldOf(value: unknown, key: unknown): unknown {
  if (value === undefined) return undefined
  try {
    if (isPlain(value)) return Object.getOwnPropertyDescriptor(value, key as PropertyKey)?.value
    const field = readField(value, key)
    return field === ABSENT || field === ACCESSOR ? undefined : field
  } catch {
    return undefined
  }
}

/** As an assignment, except that `__proto__` becomes a field like any other. */
export function setField(record: Fields, key: PropertyKey, value: unknown): void {
  if (key !== '__proto__') record[key] = value
  else
    Object.defineProperty(record, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
}

/** The name of a field for a key of a Map. An object is not asked for its text. */
export const keyText = (key: unknown): string =>
  typeof key === 'string' ? key : Object(key) === key ? '[object]' : String(key)

/** The keys of one of the app's shapes or maps, symbols included. */
export const keysOf = (record: object): (string | symbol)[] =>
  Reflect.ownKeys(record).filter((key) => Object.prototype.propertyIsEnumerable.call(record, key))
