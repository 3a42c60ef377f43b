// Two ways to hold needles. In both, a change costs as much as its needle is long, and a search as much
// as its text is, however many needles there are and however alike.
import { endOf, type Span } from '../detectors/detector'
import { MIN_SECRET_LENGTH } from '../values/rewrite'
import { createSortedTexts, tally } from './collections'
import { MAX_JUDGED_LENGTH, MIN_PIECE_LENGTH } from './judge'

/** If only the start of a needle is there, `next` is the character that it goes on with. */
export type Match = Span & { readonly next?: string | undefined }

export interface NeedleSet {
  /** How often the needles have each of their hashes. They rule out most positions of a text. */
  readonly hashes: Map<number, number>
  /** Adds a needle with 1, and takes it out with -1. */
  count(needle: string, change: number): void
  find(text: string): Match[]
}

/** Of 30 bits, so that it needs no allocation. */
function hashAt(text: string, start: number, length: number): number {
  let hash = 0
  for (let at = start; at < start + length; at++)
    hash = Math.imul((hash >>> 15) ^ hash ^ text.charCodeAt(at), 0x9e3779b1)
  return hash >>> 2
}

/** A longer needle is held as overlapping stretches, which bounds the work where a text repeats itself. */
const STRETCH = 256

/** Finds whole needles, and at each position the longest start of one. */
export function createWholeSet(): NeedleSet {
  const sorted = createSortedTexts()
  const hashes = new Map<number, number>()

  function count(needle: string, change: number): void {
    const limit = Math.max(needle.length, STRETCH) + STRETCH / 2
    for (let end = STRETCH; end < limit; end += STRETCH / 2) {
      const stretch = needle.slice(0, end).slice(-STRETCH)
      sorted.count(stretch, change)
      tally(hashes, hashAt(stretch, 0, MIN_SECRET_LENGTH), change)
    }
  }

  function find(text: string): Match[] {
    const matches: Match[] = []
    /** Notes how far a needle agrees with the text. Gives the most that another, shorter one can. */
    function compare(needle: string, start: number): number {
      let length = 0
      while (length < needle.length && needle[length] === text[start + length]) length++
      if (length >= MIN_SECRET_LENGTH)
        matches.push({ start, end: start + length, next: needle[length] })
      return Math.min(length, needle.length - 1)
    }
    for (let at = 0; hashes.size && at + MIN_SECRET_LENGTH <= text.length; at++) {
      if (!hashes.has(hashAt(text, at, MIN_SECRET_LENGTH))) continue
      // The needles that agree longest with a text sort beside it, and shorter ones beside its starts.
      for (let length = STRETCH; length >= MIN_SECRET_LENGTH;) {
        const [below, above] = sorted.around(text.slice(at, at + length))
        if (length === STRETCH) compare(above, at)
        length = compare(below, at)
      }
    }
    return matches
  }

  return { hashes, count, find }
}

/** The shortest piece has three such windows, so that their hashes never agree by chance. */
const WINDOW = MIN_PIECE_LENGTH - 2
/** In a folded text, base64 has a space for each `+`. */
const REST_OF_FILE = /[\w/ -]*/y

/** Finds the whole runs in which every window is one of a needle. In base64, a piece may span several. */
export function createPieceSet(): NeedleSet {
  const hashes = new Map<number, number>()

  function count(needle: string, change: number): void {
    for (let at = 0; at + WINDOW <= Math.min(needle.length, MAX_JUDGED_LENGTH); at++)
      tally(hashes, hashAt(needle, at, WINDOW), change)
  }

  function find(text: string): Match[] {
    const matches: Match[] = []
    for (const { index: start } of hashes.size ? text.matchAll(/[\w-]+/g) : []) {
      if (start < (matches[matches.length - 1]?.end ?? 0)) continue
      let end = start + WINDOW - 1
      while (end < text.length && hashes.has(hashAt(text, end + 1 - WINDOW, WINDOW))) end++
      if (end - start >= MAX_JUDGED_LENGTH) end = endOf(REST_OF_FILE, text, end)
      while (end - start >= MIN_PIECE_LENGTH && /[\w-]/.test(text.charAt(end))) end--
      if (end - start >= MIN_PIECE_LENGTH) matches.push({ start, end })
    }
    return matches
  }

  return { hashes, count, find }
}
