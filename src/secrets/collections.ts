// The two data structures of the search index: a map of counts, and a sorted list of texts.
/** Adds `change` to a key's count, and deletes the key at 0. Returns true if the key was added or deleted. */
export function addCount<Key>(counts: Map<Key, number>, key: Key, change: number): boolean {
  const before = counts.get(key) ?? 0
  if (before + change <= 0) return counts.delete(key)
  counts.set(key, before + change)
  return before === 0
}

/** A sorted list, stored in short chunks so that an insert or a removal moves few elements. */
export type SortedTexts = string[][]

const MAX_CHUNK = 256

/** A binary search. Returns the last index whose text is less than or equal to this one, or -1. */
function lastUpTo(text: string, length: number, textAt: (index: number) => unknown): number {
  let low = -1
  for (let high = length - 1; low < high;) {
    const middle = (low + high + 1) >>> 1
    if ((textAt(middle) as string) <= text) low = middle
    else high = middle - 1
  }
  return low
}

function locate(
  chunks: SortedTexts,
  text: string,
): { chunk: string[]; place: number; index: number } {
  const place = Math.max(
    0,
    lastUpTo(text, chunks.length, (at) => chunks[at]?.[0]),
  )
  const chunk = chunks[place] as string[]
  return { chunk, place, index: lastUpTo(text, chunk.length, (at) => chunk[at]) }
}

/** Inserts a text if `change` is 1, and removes one copy of it if it is -1. The list must not be empty. */
export function countSorted(chunks: SortedTexts, text: string, change: number): void {
  const { chunk, place, index } = locate(chunks, text)
  if (change > 0) chunk.splice(index + 1, 0, text)
  else chunk.splice(index, 1)
  if (chunk.length > MAX_CHUNK) chunks.splice(place + 1, 0, chunk.splice(MAX_CHUNK / 2))
  if (!chunk.length) chunks.splice(place, 1)
}

/**
 * Returns the greatest text that is less than or equal to this one, and the one after it. A missing one is
 * `''`.
 */
export function neighboursOf(chunks: SortedTexts, text: string): [below: string, above: string] {
  const { chunk, place, index } = locate(chunks, text)
  return [chunk[index] ?? '', chunk[index + 1] ?? chunks[place + 1]?.[0] ?? '']
}
