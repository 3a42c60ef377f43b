// Two ways to hold needles. In both, a change costs as much as its needle is long, and a search as much
// as its text is, however many needles there are and however alike.
import { endOf, type Span } from '../detectors/detector'
import { MIN_SECRET_LENGTH } from '../values/rewrite'
import { countSorted, neighboursOf, tally, type SortedTexts } from './collections'
import { MAX_JUDGED_LENGTH, MIN_PIECE_LENGTH } from './judge'

export interface Match extends Span {
  /** If only the start of a whole needle is there: the character that it goes on with. */
  readonly next?: string | undefined
}

export interface NeedleSet {
  isEmpty(): boolean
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

/** Takes one more character into a hash of 30 bits, so that it is always of the last six. */
const roll = (hash: number, text: string, at: number): number =>
  ((hash << 5) ^ text.charCodeAt(at)) & 0x3fffffff

/** A longer needle is held as overlapping stretches, which bounds the work where a text repeats itself. */
const STRETCH = 256

/** Finds whole needles, and at each position the longest start of one. */
export function createWholeSet(): NeedleSet {
  /** By the hash of their first six characters, which rules out most positions of a text. */
  const buckets = new Map<number, SortedTexts>()

  function count(needle: string, change: number): void {
    const limit = Math.max(needle.length, STRETCH) + STRETCH / 2
    for (let end = STRETCH; end < limit; end += STRETCH / 2) {
      const stretch = needle.slice(0, end).slice(-STRETCH)
      let hash = 0
      for (let at = 0; at < MIN_SECRET_LENGTH; at++) hash = roll(hash, stretch, at)
      const bucket = buckets.get(hash)
      if (bucket) countSorted(bucket, stretch, change)
      else buckets.set(hash, [[stretch]])
      if (bucket?.length === 0) buckets.delete(hash)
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
    for (let last = 0, hash = 0; buckets.size && last < text.length; last++) {
      const bucket = buckets.get((hash = roll(hash, text, last)))
      const at = last + 1 - MIN_SECRET_LENGTH
      if (!bucket || at < 0) continue
      // The needles that agree longest with a text sort beside it, and shorter ones beside its starts.
      for (let length = STRETCH; length >= MIN_SECRET_LENGTH;) {
        const [below, above] = neighboursOf(bucket, text.slice(at, at + length))
        if (length === STRETCH) compare(above, at)
        length = compare(below, at)
      }
    }
    return matches
  }

  return { isEmpty: () => !buckets.size, count, find }
}

/** The shortest piece has three such windows, so that their hashes never agree by chance. */
const WINDOW = MIN_PIECE_LENGTH - 2
/** In a folded text, base64 has a space for each `+`. */
const REST_OF_FILE = /[\w/ -]*/y

/** Finds the whole runs in which every window is one of a needle. In base64, a piece may span several. */
export function createPieceSet(): NeedleSet {
  /** How often the needles have the hash of each window. */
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

  return { isEmpty: () => !hashes.size, count, find }
}
