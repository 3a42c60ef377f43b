export interface Span {
  readonly start: number
  readonly end: number
}

/** Finds one kind of secret. Its time must be linear in the length of the text. */
export type Detector = (text: string) => readonly Span[]

const NOTHING: readonly Span[] = []

/**
 * Runs a detector only on text that has its hint: a cheap pattern that all it can find must match. Most
 * texts have none, so the costly patterns are seldom run, or even compiled.
 */
export const hinted =
  (hint: RegExp, detect: Detector): Detector =>
  (text) =>
    hint.test(text) ? detect(text) : NOTHING

export const anyOf =
  (...detectors: Detector[]): Detector =>
  (text) => {
    let spans = NOTHING
    for (const detect of detectors) {
      const found = detect(text)
      if (found.length) spans = spans.concat(found)
    }
    return spans
  }

/** What a pattern matched, and where in which text. */
export interface Candidate extends Span {
  readonly found: string
  readonly text: string
}

/**
 * A detector from a global pattern. What it finds is the last thing in the match: its first group if it
 * has one, so context may come before. `measure` returns the length to take of that: 0 turns it down.
 */
export const measuring =
  (pattern: RegExp, measure: (candidate: Candidate) => number): Detector =>
  (text) => {
    const spans: Span[] = []
    // Not `matchAll`, whose copy of the pattern costs more than searching a short text.
    pattern.lastIndex = 0
    for (let match; (match = pattern.exec(text));) {
      const [whole, found = whole] = match
      if (!whole) pattern.lastIndex++
      // A group inside a lookahead starts where the empty match does.
      const start = match.index + Math.max(0, whole.length - found.length)
      const length = measure({ found, text, start, end: start + found.length })
      if (length) spans.push({ start, end: start + length })
    }
    return spans
  }

/** As `measuring`, for what is taken whole or not at all. */
export const matching = (
  pattern: RegExp,
  accepts: (candidate: Candidate) => boolean = () => true,
): Detector => measuring(pattern, (candidate) => (accepts(candidate) ? candidate.found.length : 0))

const CONTEXT_LENGTH = 48

/** The text just before a candidate. It is short, so any pattern tests it in constant time. */
export const before = ({ text, start }: Candidate): string =>
  text.slice(Math.max(0, start - CONTEXT_LENGTH), start)

/** The text just after a candidate. */
export const after = ({ text, end }: Candidate): string => text.slice(end, end + CONTEXT_LENGTH)

/** Where a sticky pattern's match from `start` ends: at `start` itself if there is none. */
export function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start
  return pattern.test(text) ? pattern.lastIndex : start
}

interface Assignment {
  /** Global. It matches up to the value, and its group is the name. */
  readonly name: RegExp
  readonly accepts: (name: string) => boolean
  /** Sticky. */
  readonly value: RegExp
}

/** Finds the value in each `name=value` whose name is accepted. */
export const assigned =
  ({ name, accepts, value }: Assignment): Detector =>
  (text) => {
    const spans: Span[] = []
    name.lastIndex = 0
    for (let match; (match = name.exec(text));) {
      const [, found = ''] = match
      if (!accepts(found)) continue
      const start = name.lastIndex
      const end = endOf(value, text, start)
      if (end > start) spans.push({ start, end })
      name.lastIndex = end
    }
    return spans
  }

/** The source of a pattern that matches any of these. It lets a long list be written by topic. */
export const oneOf = (patterns: readonly RegExp[]): string =>
  `(?:${patterns.map(({ source }) => source).join('|')})`

export const digitsOf = (text: string): string => text.replace(/\D/g, '')
