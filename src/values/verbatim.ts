// The short cut of `fit`, for what most payloads and rows are: small, plain data in which the rewrite changes
// nothing. Whatever it turns down takes the general way. A first error runs this before the engine has
// optimized it, where each call of a helper shows in the benchmark, so the loops are written out.
import { lookUpGetter } from './fields'
import { MAX_KEY_BYTES, sizeOfText } from './fitText'
import type { Fields } from './kinds'
import { memberAt, type Listing } from './members'
import { isVerbatimNumber, type Rewrite } from './rewrite'
import { isSuspectList } from './spellsSecret'

const MAX_REMEMBERED_TEXTS = 5000
/** Bytes of JSON: `{}` or `[]`, `:` and `,`. */
const BRACKETS = 2
const COLON = 1
const COMMA = 1

export interface Meter {
  readonly rewrite: Rewrite | undefined
  /** For many rows: the sizes of the texts that it has met, since keys and values repeat. */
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
 * `room`. Gives the index at which it stopped.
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
    // The general way marks the part that cannot be read.
  }
  return { next, used }
}

/**
 * The most bytes that a value takes in JSON. More than `room` if it is not verbatim, or too large or deep.
 * Split up, it is slower: V8 then inlines it into its callers, and compiles for longer than an error takes.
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
  if (rewrite && isSuspectList(value, rewrite)) return Infinity
  let size = BRACKETS

  if (isList) {
    for (let index = 0; index < value.length && size <= room; index++)
      size += sizeIfVerbatim(meter, value[index], room - size, depth - 1) + COMMA
    return size
  }
  for (const key in value) {
    // Only a polluted prototype has a key to inherit.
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

/** The general way renames a key `__proto__`. */
const sizeIfSame = (text: string, rewrite: Rewrite | undefined): number =>
  text === '__proto__' || (rewrite && rewrite(text) !== text) ? Infinity : sizeOfText(text)
