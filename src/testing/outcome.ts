// Judges one path by experiment: its values are swapped for others, and the two outputs compared.
// What vanishes from the output came from that path, wherever the transformer put it.
import { ANY } from './places'
import { differingTexts, entriesOf, rebuild, textOf, textsOf } from './tree'

export type Outcome = 'kept' | 'changed' | 'dropped'

const TRACER = 'reduxsievetracer'
/** A shorter text may stand inside another by chance. */
const DISTINCTIVE = 4

/** Null, empty text and empty collections: there is nothing in them to look for. */
const isBlank = (leaf: unknown): boolean => leaf == null || leaf === '' || !!entriesOf(leaf)

const shift = (character: string): string =>
  ({ z: 'a', Z: 'A', 9: '0' })[character] ??
  String.fromCodePoint((character.codePointAt(0) as number) + 1)

/** Another value of the same kind and format, so that the transformer treats it alike. */
function substitute(leaf: unknown, flag: boolean): unknown {
  if (entriesOf(leaf)) return rebuild(leaf as object, [[TRACER, TRACER]])
  if (isBlank(leaf)) return TRACER
  if (typeof leaf === 'string') {
    const shifted = leaf.replace(/[\p{L}\d]/gu, shift)
    return shifted + (/\d$/.test(shifted) ? '7' : 'q')
  }
  if (typeof leaf === 'number') return Number.isFinite(leaf) ? leaf + 7_654_321 : 7_654_321
  if (typeof leaf === 'bigint') return leaf + BigInt(7_654_321)
  if (typeof leaf === 'boolean') return flag
  return leaf instanceof Date ? new Date(+leaf + 4e10) : TRACER
}

/**
 * The lists of substitutes to try for one path. Booleans all get one value, since negating each could
 * leave as many of either as before. If they differ, both values are tried: only some rows may leave.
 */
export function substitutesFor(leaves: readonly unknown[]): unknown[][] {
  const flags = [true, false].filter((flag) => leaves.includes(!flag))
  return (flags.length ? flags : [true]).map((flag) => leaves.map((leaf) => substitute(leaf, flag)))
}

/** The texts that are in `from` more often than in `other`. */
function surplus(from: readonly string[], other: readonly string[]): string[] {
  const counts = new Map<string, number>()
  for (const text of from) counts.set(text, (counts.get(text) ?? 0) + 1)
  for (const text of other) counts.set(text, (counts.get(text) ?? 0) - 1)
  return [...counts].filter(([, count]) => count > 0).map(([text]) => text)
}

/** Whether any of the texts contains any needle, in one pass for each length of needle. */
function containsAny(texts: readonly string[], needles: readonly string[]): boolean {
  const wanted = new Set(needles)
  return [...new Set(needles.map(({ length }) => length))].some((length) =>
    texts.some((text) => {
      for (let start = 0; start + length <= text.length; start++) {
        if (wanted.has(text.slice(start, start + length))) return true
      }
      return false
    }),
  )
}

/** Whether something stands at a path, or a marker or count stands in place of a parent. */
function stands(output: unknown, [key, ...rest]: readonly unknown[]): boolean {
  if (key === undefined) return output !== undefined
  const entries = entriesOf(output)
  return entries
    ? entries.some(([name, member]) => (key === ANY || name === key) && stands(member, rest))
    : output != null
}

export interface Experiment {
  keys: readonly unknown[]
  leaves: readonly unknown[]
  substitutes: readonly unknown[]
  output: unknown
  /** Runs the transformer on the substitutes. */
  rerun: () => unknown
}

function compareRuns(output: unknown, rerun: () => unknown): [string[], string[]] {
  try {
    return differingTexts(output, rerun())
  } catch {
    // The transformer rejects the substitutes, which leaves a plain search of all its output.
    return [textsOf(output), []]
  }
}

export function outcomeOf({ keys, leaves, substitutes, output, rerun }: Experiment): Outcome {
  const [before, after] = compareRuns(output, rerun)
  const vanished = surplus(before, after)
  const appeared = surplus(after, before)
  const originals = leaves.filter((leaf) => !isBlank(leaf)).map(textOf)
  const exact = new Set(originals)

  const kept =
    vanished.some((text) => exact.has(text)) ||
    containsAny(
      vanished,
      originals.filter(({ length }) => length >= DISTINCTIVE),
    ) ||
    (containsAny(vanished, originals) &&
      containsAny(appeared, substitutes.filter((leaf) => !isBlank(leaf)).map(textOf))) ||
    (originals.length < leaves.length && containsAny(appeared, [TRACER]))
  if (kept) return 'kept'
  return vanished.length || appeared.length || stands(output, keys) ? 'changed' : 'dropped'
}
