import { CUT } from '../markers'
import type { Detector } from './detector'
import { readingsOf } from './readings'

/** How far past the cut detectors read, so that they recognise a secret that it would split. */
const LOOKAHEAD = 1000

/** Where to cut: at `maxLength`, or before the word that stands there. */
function cutPoint(text: string, maxLength: number): number {
  let end = maxLength
  while (end > 0 && !/[\s,;"<>(){}&、。]/.test(text[end] as string)) end--
  return end
}

/** Replaces what the detectors find with their markers. Findings that overlap become one marker. */
export function scrubText(
  text: string,
  detectors: readonly (readonly [marker: string, Detector])[],
  maxLength: number,
): string {
  const limit = text.length > maxLength ? cutPoint(text, maxLength) : text.length
  const findings = readingsOf(text.slice(0, limit + LOOKAHEAD))
    .flatMap(({ text, placeOf }) =>
      detectors.flatMap(([marker, detect]) =>
        detect(text).map(([start, end]) => ({ marker, start: placeOf(start), end: placeOf(end) })),
      ),
    )
    .filter(({ start }) => start < limit)
    .sort((a, b) => a.start - b.start)

  let output = ''
  let done = 0
  for (const { marker, start, end } of findings) {
    if (start >= done) output += text.slice(done, start) + marker
    done = Math.max(done, end)
  }
  return output + text.slice(done, limit) + (limit < text.length ? CUT : '')
}
