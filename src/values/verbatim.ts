// A short cut of `fit`, for members that `JSON.stringify` can be given as they are: plain data in which the
// rewrite changes nothing. Whatever it turns down takes the general way. A first error runs this before the
// engine has optimized it, where each call of a helper shows in the benchmark, so the loops are written out.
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

export interface Meter {
  readonly rewrite: Rewrite | undefined
  /** The sizes of the texts that it has met, since the keys and values of rows repeat. */
  readonly sizes: Map<unknown, number>
}

/** A collection that is being copied. */
export interface Transfer {
  readonly meter: Meter
  readonly source: object
  readonly members: Listing
  readonly output: Fields
  /** The bytes and levels that one member may take. */
  readonly memberRoom: number
  readonly depth: number
}

/** Puts members into the output, from one index on, for as long as they are verbatim and fit into `room`. */
export function takeVerbatim(
  { meter, source, members, output, memberRoom, depth }: Transfer,
  from: number,
  room: number,
): { next: number; used: number } {
  const { keys, values } = members
  const { length } = values ?? keys ?? []
  let next = from
  let used = 0
  try {
    for (; next < length; next++) {
      const key = keys ? keys[next] : next
      const value = values ? values[next] : memberAt(source, key)
      let size = sizeIfVerbatim(meter, value, memberRoom, depth) + COMMA
      if (keys) {
        // The general way may have given an earlier member this name.
        if (typeof key !== 'string' || (from > 0 && Object.hasOwn(output, key))) break
        const keySize = key.length > MAX_KEY_BYTES ? Infinity : sizeIfSame(key, meter.rewrite)
        if (keySize > MAX_KEY_BYTES) break
        size += keySize + COLON
      }
      if (size > memberRoom || used + size > room) break
      output[key as string | number] = value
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
function sizeIfVerbatim(meter: Meter, value: unknown, room: number, depth: number): number {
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
  const { sizes } = meter
  let size = BRACKETS

  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && size <= room; index++)
      size += sizeIfVerbatim(meter, value[index], room - size, depth - 1) + COMMA
    return size
  }
  if (Object.getPrototypeOf(value) !== Object.prototype) return Infinity
  for (const key in value) {
    const keySize = sizes.get(key) ?? sizeOfLeaf(meter, key, MAX_KEY_BYTES)
    if (size > room || keySize > MAX_KEY_BYTES || lookUpGetter.call(value, key)) return Infinity
    const field = (value as Fields)[key]
    size += keySize + COLON + COMMA
    if (typeof field === 'string') size += sizes.get(field) ?? sizeOfLeaf(meter, field, room - size)
    else size += sizeIfVerbatim(meter, field, room - size, depth - 1)
  }
  return size
}

function sizeOfLeaf({ rewrite, sizes }: Meter, value: unknown, room: number): number {
  if (typeof value === 'boolean' || value == null) return 'false'.length
  if (typeof value !== 'string' || value.length > room) return Infinity
  const size = sizeIfSame(value, rewrite)
  if (sizes.size >= MAX_REMEMBERED_TEXTS) sizes.clear()
  sizes.set(value, size)
  return size
}

/** The general way renames a key `__proto__`. */
const sizeIfSame = (text: string, rewrite: Rewrite | undefined): number =>
  text === '__proto__' || (rewrite && rewrite(text) !== text) ? Infinity : sizeOfText(text)
