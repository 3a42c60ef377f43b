/** Adds to a key's count, and keeps no key whose count is 0. True if the key came or went. */
export function tally<Key>(counts: Map<Key, number>, key: Key, change: number): boolean {
  const before = counts.get(key) ?? 0
  if (before + change <= 0) return counts.delete(key)
  counts.set(key, before + change)
  return before === 0
}

/** Texts in order. They lie in short chunks, so that a change moves few of them. */
export type SortedTexts = string[][]

const MAX_CHUNK = 256

/** The last index whose text does not sort after this one, or -1. */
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

/** Adds a text with 1, and takes one copy of it out with -1. There must be a text already. */
export function countSorted(chunks: SortedTexts, text: string, change: number): void {
  const { chunk, place, index } = locate(chunks, text)
  if (change > 0) chunk.splice(index + 1, 0, text)
  else chunk.splice(index, 1)
  if (chunk.length > MAX_CHUNK) chunks.splice(place + 1, 0, chunk.splice(MAX_CHUNK / 2))
  if (!chunk.length) chunks.splice(place, 1)
}

/** The last text that does not sort after this one, and the next. Either may be empty. */
export function neighboursOf(chunks: SortedTexts, text: string): [below: string, above: string] {
  const { chunk, place, index } = locate(chunks, text)
  return [chunk[index] ?? '', chunk[index + 1] ?? chunks[place + 1]?.[0] ?? '']
}
