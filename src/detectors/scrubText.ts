import { CUT } from '../values/markers'
import type { Detector } from './detector'
import { decodingsOf } from './decodings'
import { replaceFindings, type Finding } from './replaceFindings'

/** A detector, and what takes the place of its findings. */
export interface MarkedDetector {
  readonly marker: string
  readonly detect: Detector
}

/** How far past the cut detectors read, so that they recognise a secret that it would split. */
const LOOKAHEAD = 1000

/** Where to cut: at `maxLength`, or before the word that stands there. */
function cutPoint(text: string, maxLength: number): number {
  let end = maxLength
  while (end > 0 && !/[\s,;"<>(){}&、。]/.test(text.charAt(end))) end--
  return end
}

/** Replaces what the detectors find with their markers. Findings that overlap become one marker. */
export function scrubText(
  text: string,
  detectors: readonly MarkedDetector[],
  maxLength: number,
): string {
  const limit = text.length > maxLength ? cutPoint(text, maxLength) : text.length
  const findings: Finding[] = []
  for (const decoding of decodingsOf(text.slice(0, limit + LOOKAHEAD))) {
    for (const { marker, detect } of detectors) {
      const spans = detect(decoding.text)
      // Most are empty, and not iterating over those saves much in code that is not yet optimized.
      if (!spans.length) continue
      for (const span of spans) {
        const start = decoding.sourceIndexOf(span.start)
        if (start < limit) findings.push({ marker, start, end: decoding.sourceIndexOf(span.end) })
      }
    }
  }
  const kept = text.slice(0, limit)
  return (
    (findings.length ? replaceFindings(kept, findings) : kept) + (limit < text.length ? CUT : '')
  )
}
