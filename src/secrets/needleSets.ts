// Two indexes of needles, which are the texts to search for. In both, adding a needle takes time in
// proportion to its length, and a search in proportion to the text's, however many needles there are.
import { endOf, type Span } from '../detectors/detector'
import { MIN_SECRET_LENGTH } from '../redact/rewrite'
import { countSorted, neighboursOf, addCount, type SortedTexts } from './collections'
import { MAX_CLASSIFIED_LENGTH, MIN_PIECE_LENGTH } from './classify'

export interface Match extends Span {
  /** If only a prefix of the needle matched: the needle's next character. */
  readonly next?: string | undefined
}

export interface NeedleSet {
  isEmpty(): boolean
  /** Adds a needle if `change` is 1, and removes it if it is -1. */
  count(needle: string, change: number): void
  find(text: string): Match[]
}

/** Hashes a substring. The hash has 30 bits, so that the engine stores it as a small integer. */
function hashAt(text: string, start: number, length: number): number {
  let hash = 0
  for (let at = start; at < start + length; at++)
    hash = Math.imul((hash >>> 15) ^ hash ^ text.charCodeAt(at), 0x9e3779b1)
  return hash >>> 2
}

/** A rolling hash of the last six characters. Each shift by 5 bits drops the oldest one. */
const roll = (hash: number, text: string, at: number): number =>
  ((hash << 5) ^ text.charCodeAt(at)) & 0x3fffffff

/** A longer needle is indexed as overlapping chunks, which bounds the work on a text that repeats itself. */
const CHUNK_LENGTH = 256

/** An index that finds whole needles, and at each position the longest prefix of one. */
export function createWholeSet(): NeedleSet {
  /** By the hash of their first six characters, which rules out most positions of a text. */
  const buckets = new Map<number, SortedTexts>()

  function count(needle: string, change: number): void {
    const limit = Math.max(needle.length, CHUNK_LENGTH) + CHUNK_LENGTH / 2
    for (let end = CHUNK_LENGTH; end < limit; end += CHUNK_LENGTH / 2) {
      const chunk = needle.slice(0, end).slice(-CHUNK_LENGTH)
      let hash = 0
      for (let at = 0; at < MIN_SECRET_LENGTH; at++) hash = roll(hash, chunk, at)
      const bucket = buckets.get(hash)
      if (bucket) countSorted(bucket, chunk, change)
      else buckets.set(hash, [[chunk]])
      if (bucket?.length === 0) buckets.delete(hash)
    }
  }

  function find(text: string): Match[] {
    const matches: Match[] = []
    /**
     * Records how much of a needle matches at a position. Returns the length of the next shorter prefix to
     * look up.
     */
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
      // In a sorted list, the needles with the longest common prefix are the text's neighbours. Shorter
      // needles are found by looking up shorter prefixes of the text.
      for (let length = CHUNK_LENGTH; length >= MIN_SECRET_LENGTH;) {
        const [below, above] = neighboursOf(bucket, text.slice(at, at + length))
        if (length === CHUNK_LENGTH) compare(above, at)
        length = compare(below, at)
      }
    }
    return matches
  }

  return { isEmpty: () => !buckets.size, count, find }
}

/**
 * The length of the n-grams that are indexed. A piece spans at least three, so one hash collision cannot make a match.
 */
const WINDOW = MIN_PIECE_LENGTH - 2
/** Matches the rest of a long run of base64. Folding has turned each `+` into a space. */
const REST_OF_FILE = /[\w/ -]*/y

/**
 * An index that finds substrings of tokens: the runs of letters and digits whose n-grams all occur in a
 * needle. For `q7Zk29fLm4PvXa81`, it finds `29fLm4PvXa` but not `29fLm4PvXb`.
 */
export function createPieceSet(): NeedleSet {
  /** How often the needles contain each n-gram, by its hash. */
  const hashes = new Map<number, number>()

  function count(needle: string, change: number): void {
    for (let at = 0; at + WINDOW <= Math.min(needle.length, MAX_CLASSIFIED_LENGTH); at++)
      addCount(hashes, hashAt(needle, at, WINDOW), change)
  }

  function find(text: string): Match[] {
    const matches: Match[] = []
    for (const { index: start } of hashes.size ? text.matchAll(/[\w-]+/g) : []) {
      if (start < (matches[matches.length - 1]?.end ?? 0)) continue
      let end = start + WINDOW - 1
      while (end < text.length && hashes.has(hashAt(text, end + 1 - WINDOW, WINDOW))) end++
      if (end - start >= MAX_CLASSIFIED_LENGTH) end = endOf(REST_OF_FILE, text, end)
      while (end - start >= MIN_PIECE_LENGTH && /[\w-]/.test(text.charAt(end))) end--
      if (end - start >= MIN_PIECE_LENGTH) matches.push({ start, end })
    }
    return matches
  }

  return { isEmpty: () => !hashes.size, count, find }
}
