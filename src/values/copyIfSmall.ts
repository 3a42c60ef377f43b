// The short cut of `fit`, for the small, plain data that most payloads and rows are. Whatever it turns down
// takes the general way. A first error runs this before the engine has optimized it, where each call of a
// helper shows in the benchmark, so the loops are written out.
import { lookUpGetter } from './fields'
import { MAX_KEY_BYTES, sizeOfText } from './fitText'
import type { Fields } from './kinds'
import { memberAt, type Listing } from './members'
import { isVerbatimNumber, type Rewrite } from './rewrite'

const MAX_REMEMBERED_TEXTS = 5000
/** Bytes of JSON: `{}` or `[]`, `:` and `,`. */
const BRACKETS = 2
const COLON = 1
const COMMA = 1

export interface Copier {
  readonly rewrite: Rewrite | undefined
  /** For many rows: the sizes of the texts that it has met, since keys and values repeat. */
  readonly sizes: Map<unknown, number> | undefined
  /** The last copy that it made. */
  copy: unknown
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
 * Copies members from one index towards another, for as long as they are small and fit into `room`. Gives
 * the index at which it stopped.
 */
export function copyRows(
  copier: Copier,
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
      const keySize = keys ? sizeOfKey(keys[next], copier.rewrite) + COLON : 0
      const size = keySize + copyIfSmall(copier, value, rowRoom, depth) + COMMA
      if (size > rowRoom || used + size > room) break
      copies[next] = copier.copy
      used += size
    }
  } catch {
    // The general way marks the part that cannot be read.
  }
  return { next, used }
}

/**
 * Copies plain data in which the rewrite changes nothing, and gives the most bytes that it takes in JSON.
 * That is more than `room` if it is other data, or too large or deep. Split up, it is slower: V8 then
 * inlines it into its callers, and compiles for longer than an error takes.
 */
export function copyIfSmall(copier: Copier, value: unknown, room: number, depth: number): number {
  copier.copy = value
  if (typeof value === 'number') {
    // Most are ids and counts, whose digits are counted more quickly than written.
    const isCount = value >>> 0 === value
    if ((copier.rewrite || !isCount) && !isVerbatimNumber(value, copier.rewrite)) return Infinity
    if (!isCount) return String(value).length
    let digits = 1
    for (let power = 10; power <= value; power *= 10) digits++
    return digits
  }
  if (typeof value !== 'object' || value === null) return sizeOfLeaf(copier, value, room)
  if (depth <= 0) return Infinity
  const { sizes } = copier
  let size = BRACKETS

  if (Array.isArray(value)) {
    const list: unknown[] = []
    for (let index = 0; index < value.length && size <= room; index++) {
      size += copyIfSmall(copier, value[index], room - size, depth - 1) + COMMA
      list.push(copier.copy)
    }
    copier.copy = list
    return size
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return Infinity
  const record: Fields = {}
  for (const key in value) {
    // Only a polluted prototype has a key to inherit.
    const keySize =
      sizes?.get(key) ??
      (key in Object.prototype ? Infinity : sizeOfLeaf(copier, key, MAX_KEY_BYTES))
    if (size > room || keySize > MAX_KEY_BYTES || lookUpGetter.call(value, key)) return Infinity
    const field = (value as Fields)[key]
    size += keySize + COLON + COMMA
    if (typeof field === 'string')
      size += sizes?.get(field) ?? sizeOfLeaf(copier, field, room - size)
    else size += copyIfSmall(copier, field, room - size, depth - 1)
    record[key] = typeof field === 'string' ? field : copier.copy
  }
  copier.copy = record
  return size
}

function sizeOfLeaf({ rewrite, sizes }: Copier, value: unknown, room: number): number {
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
