import { MASKED } from '../values/markers'

/** A part of a text, and what takes its place. */
export interface Finding {
  readonly start: number
  readonly end: number
  /** Default: `[masked]`. */
  readonly marker?: string
}

/** Replaces the findings in a text. Those that overlap become one marker. */
export function replaceFindings(text: string, findings: readonly Finding[]): string {
  let output = ''
  let done = 0
  for (const { start, end, marker = MASKED } of [...findings].sort((a, b) => a.start - b.start)) {
    if (start >= done) output += text.slice(done, start) + marker
    done = Math.max(done, end)
  }
  return output + text.slice(done)
}
