// The attachment. Unchanged parts of the state keep their identity, so while the secrets stay the same,
// a later error reuses their copies, their JSON and their bytes.
import { fit, SHARING_LEVELS, type Copies, type Listings } from '../../values/fit'
import { isObject, isPlain } from '../../values/kinds'
import { concatBytes, toUtf8 } from './bytes'
import { isAlike, type Cleaner } from './cleaner'

const DEFAULT_BYTES = 1_000_000
/** Well below the depth at which `JSON.stringify` overflows the stack. */
const MAX_DEPTH = 256
/** An object with more fields is a collection of rows, which is one piece. */
const MAX_JOINED_FIELDS = 200
/** A shorter piece is as quickly made again. */
const MIN_REUSED_LENGTH = 4096

/** A stretch of the file. */
interface Piece {
  readonly text: string
  bytes?: Uint8Array
}

/** Its entries go with the sanitized state that they show. */
export interface FileCache {
  /** Those of the cleaner that it is good for. */
  readonly ingredients: readonly unknown[]
  readonly copies: Copies
  readonly pieces: WeakMap<object, Piece[]>
}

export interface StateFile {
  /** What `beforeSend` is shown. */
  readonly text: string
  /** The same, for the envelope. */
  toBytes(): Uint8Array
}

/** The last cache if it is good for this cleaner, and else an empty one. */
export function cacheFor(cleaner: Cleaner | undefined, last: FileCache | undefined): FileCache {
  if (last && isAlike(last, cleaner)) return last
  return { ingredients: cleaner?.ingredients ?? [], copies: new WeakMap(), pieces: new WeakMap() }
}

export function createStateFile(
  state: unknown,
  cleaner: Cleaner | undefined,
  cache: FileCache,
  listings: Listings,
  bytes = DEFAULT_BYTES,
): StateFile {
  const reuse: Copies = {
    // A copy shares rows with the state. Turned into JSON again, it could show what was since written there.
    get(value) {
      const known = cache.copies.get(value)
      return isObject(known?.copy) && cache.pieces.has(known.copy) ? known : undefined
    },
    set: (value, copy) => cache.copies.set(value, copy),
  }
  const copy = fit(state ?? null, bytes, MAX_DEPTH, { rewrite: cleaner?.text, reuse, listings })
  const pieces = piecesOf(copy, cache, 0)
  return {
    // Unlike `join`, this does not copy the texts unless somebody reads the result.
    text: pieces.reduce((all, { text }) => all + text, ''),
    toBytes: () => concatBytes(pieces.map((piece) => (piece.bytes ??= toUtf8(piece.text)))),
  }
}

/** The JSON of a copy. The small objects at the top are taken apart, so that their fields can be reused. */
function piecesOf(copy: unknown, cache: FileCache, level: number): Piece[] {
  if (!isObject(copy)) return [{ text: JSON.stringify(copy) }]
  const known = cache.pieces.get(copy)
  if (known) return known
  const pieces =
    level < SHARING_LEVELS && isPlain(copy) && Object.keys(copy).length <= MAX_JOINED_FIELDS
      ? piecesOfFields(copy, cache, level)
      : [{ text: JSON.stringify(copy) }]
  if (pieces.some(isLong)) cache.pieces.set(copy, pieces)
  return pieces
}

function piecesOfFields(copy: object, cache: FileCache, level: number): Piece[] {
  const fields = Object.entries(copy)
    .filter(([, value]) => value !== undefined)
    .flatMap(([key, value], index) => [
      { text: `${index ? ',' : ''}${JSON.stringify(key)}:` },
      ...piecesOf(value, cache, level + 1),
    ])
  return joinShort([{ text: '{' }, ...fields, { text: '}' }])
}

const isLong = ({ text }: Piece): boolean => text.length > MIN_REUSED_LENGTH

/** Joins neighbours that are short, since each piece is encoded on its own. */
function joinShort(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = []
  for (const piece of pieces) {
    const last = joined[joined.length - 1]
    if (!last || isLong(last) || isLong(piece)) joined.push(piece)
    else joined[joined.length - 1] = { text: last.text + piece.text }
  }
  return joined
}
