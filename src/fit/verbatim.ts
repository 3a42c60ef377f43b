// The fast path of `fit`, for what most payloads and rows are: small, plain data that holds no secret, and
// so can be used verbatim. Anything else takes the general path. A first error runs this before the engine
// has optimized it, when each call of a helper shows in the benchmark, so the loops are written out.
import { lookUpGetter } from '../values/fields'
import { MAX_KEY_BYTES, sizeOfText } from './fitText'
import type { Fields } from '../values/kinds'
import { memberAt, type Listing } from '../values/members'
import { isVerbatimNumber, type Rewrite } from '../redact/rewrite'
import { mayBeSecretList } from '../redact/secretLists'

const MAX_REMEMBERED_TEXTS = 5000
/** Bytes of JSON: `{}` or `[]`, `:` and `,`. */
const BRACKETS = 2
const COLON = 1
const COMMA = 1

export interface Meter {
  readonly rewrite: Rewrite | undefined
  /** A cache of the sizes of strings, since the keys and values of rows repeat. */
  readonly sizes?: Map<unknown, number>
}

/** A collection whose members are being copied. */
export interface Rows {
  readonly source: object
  readonly members: Listing
  /** By index. */
  readonly copies: unknown[]
  /** The bytes and levels that one member may take. */
  readonly rowRoom: number
  readonly depth: number
}

/**
 * Takes members as they are, from one index towards another, for as long as they are verbatim and fit into
 * `room`. Returns the index at which it stopped.
 */
export function takeVerbatim(
  meter: Meter,
  { source, members: { keys, values }, copies, rowRoom, depth }: Rows,
  [from, to]: readonly [number, number],
  room: number,
): { next: number; used: number } {
  const step = Math.sign(to - from)
  let next = from
  let used = 0
  try {
    for (; next !== to && !(next in copies); next += step) {
      const value = values ? values[next] : memberAt(source, keys?.[next])
      const keySize = keys ? sizeOfKey(keys[next], meter.rewrite) + COLON : 0
      const size = keySize + sizeIfVerbatim(meter, value, rowRoom, depth) + COMMA
      if (size > rowRoom || used + size > room) break
      copies[next] = value
      used += size
    }
  } catch {
    // A getter or a proxy threw. The general path marks the part that cannot be read.
  }
  return { next, used }
}

/**
 * Returns an upper bound for a value's size in JSON, or more than `room` if it cannot be used verbatim.
 * This is one long function on purpose: split up, V8 inlines the parts and compiles for longer than an
 * error takes.
 */
export function sizeIfVerbatim(meter: Meter, value: unknown, room: number, depth: number): number {
  if (typeof value === 'number') {
    // Most are ids and counts, whose digits are counted more quickly than written.
    const isCount = value >>> 0 === value
    if ((meter.rewrite || !isCount) && !isVerbatimNumber(value, meter.rewrite)) return Infinity
    if (!isCount) return String(value).length
    let digits = 1
    for (let power = 10; power <= value; power *= 10) digits++
    return digits
  }
  if (typeof value !== 'object' || value === null) return sizeOfLeaf(meter, value, room)
  if (depth <= 0 || 'toJSON' in value) return Infinity
  const { rewrite, sizes } = meter
  const isList = Array.isArray(value)
  if (!isList && Object.getPrototypeOf(value) !== Object.prototype) return Infinity
  if (rewrite && mayBeSecretList(value, rewrite)) return Infinity
  let size = BRACKETS

  if (isList) {
    for (let index = 0; index < value.length && size <= room; index++)
      size += sizeIfVerbatim(meter, value[index], room - size, depth - 1) + COMMA
    return size
  }
  for (const key in value) {
    // A key that is inherited from a polluted `Object.prototype` must take the general path.
    const keySize =
      sizes?.get(key) ??
      (key in Object.prototype ? Infinity : sizeOfLeaf(meter, key, MAX_KEY_BYTES))
    if (size > room || keySize > MAX_KEY_BYTES || lookUpGetter.call(value, key)) return Infinity
    const field = (value as Fields)[key]
    size += keySize + COLON + COMMA
    if (typeof field === 'string')
      size += sizes?.get(field) ?? sizeOfLeaf(meter, field, room - size)
    else size += sizeIfVerbatim(meter, field, room - size, depth - 1)
  }
  return size
}

/** A copy of a value that has been found verbatim. */
export function copyVerbatim(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) {
    const list: unknown[] = []
    for (let index = 0; index < value.length; index++) list.push(copyVerbatim(value[index]))
    return list
  }
  const record: Fields = {}
  for (const key in value) record[key] = copyVerbatim((value as Fields)[key])
  return record
}

function sizeOfLeaf({ rewrite, sizes }: Meter, value: unknown, room: number): number {
  if (typeof value === 'boolean' || value == null) return 'false'.length
  if (typeof value !== 'string' || value.length > room) return Infinity
  const size = sizeIfSame(value, rewrite)
  if (sizes && sizes.size < MAX_REMEMBERED_TEXTS) sizes.set(value, size)
  return size
}

function sizeOfKey(key: unknown, rewrite: Rewrite | undefined): number {
  const size =
    typeof key === 'string' && key.length < MAX_KEY_BYTES ? sizeIfSame(key, rewrite) : Infinity
  return size > MAX_KEY_BYTES ? Infinity : size
}

/** `__proto__` must take the general path, which renames it. */
const sizeIfSame = (text: string, rewrite: Rewrite | undefined): number =>
  text === '__proto__' || (rewrite && rewrite(text) !== text) ? Infinity : sizeOfText(text)
