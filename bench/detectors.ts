// Prints the tables of docs/detectors.md. With --errors, also the tuning samples that come out wrong.
import { readFileSync } from 'node:fs'
import { createScrubber, scrub } from 'redux-sieve'
import { measure } from './measure'

const LABEL = /⟦(\w+)\|([^⟧]*)⟧/g
const MARKER = /\[(?:email|card|iban|ssn|phone|ip|jwt|masked)\]/

type Span = { start: number; end: number }

/** The parts of a text that were replaced, worked out from what is left of it. */
function replacedSpans(text: string): Span[] {
  const output = scrub(text)
  if (output === text) return []
  const literal = (part: string): string =>
    part.replace(/[^\w\s]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`)
  const match = new RegExp(`^${output.split(MARKER).map(literal).join('([^]+?)')}$`, 'du').exec(
    text,
  )
  if (!match?.indices) throw new Error(`Cannot align ${JSON.stringify(text)}`)
  return match.indices.slice(1).map(([start, end]) => ({ start, end }))
}

function score(file: string): { kinds: Map<string, [number, number]>; right: number; all: number } {
  const samples = JSON.parse(
    readFileSync(new URL(`corpus/${file}.json`, import.meta.url), 'utf8'),
  ) as string[]
  const result = { kinds: new Map<string, [number, number]>(), right: 0, all: 0 }
  for (const sample of samples) {
    const text = sample.replace(LABEL, '$2')
    const labels = [...sample.matchAll(LABEL)].map(({ index, 1: kind = '', 2: secret = '' }) => {
      const start = sample.slice(0, index).replace(LABEL, '$2').length
      return { kind, start, end: start + secret.length }
    })
    const spans = replacedSpans(text)
    const found = labels.filter((label) =>
      spans.some(({ start, end }) => start <= label.start && end >= label.end),
    )
    const right = spans.filter((span) =>
      labels.some(({ start, end }) => start < span.end && span.start < end),
    )
    for (const label of labels) {
      const [hits, total] = result.kinds.get(label.kind) ?? [0, 0]
      result.kinds.set(label.kind, [hits + Number(found.includes(label)), total + 1])
    }
    result.right += right.length
    result.all += spans.length
    const wrong = found.length < labels.length || right.length < spans.length
    if (wrong && file === 'tuning' && process.argv.includes('--errors'))
      console.log(JSON.stringify(sample), '\n→', JSON.stringify(scrub(text)))
  }
  return result
}

const scores = ['held-out', 'tuning'].map(score)
const share = (part: number, whole: number): string =>
  `${((100 * part) / whole).toFixed(1)}% (${part}/${whole})`
const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`)

printRow('', 'held-out', 'tuning')
printRow('---', '---', '---')
printRow('**precision**', ...scores.map(({ right, all }) => share(right, all)))
printRow(
  '**recall**',
  ...scores.map(({ kinds }) =>
    share(...[...kinds.values()].reduce((sum, [hits, total]) => [sum[0] + hits, sum[1] + total])),
  ),
)
for (const kind of [...(scores[0]?.kinds.keys() ?? [])].sort()) {
  printRow(`recall, \`${kind}\``, ...scores.map(({ kinds }) => kinds.get(kind)?.join('/') ?? ''))
}

// Each piece, repeated, makes some pattern start again and again, or run on and fail at the end.
const PIECES = [
  'a',
  '1',
  '1 ',
  '1.',
  '1-',
  '1:',
  ':',
  'a@',
  'a@a.',
  'a.',
  "'",
  '+1',
  '%25',
  '%',
  '\\',
  '"',
  ' ',
  '-',
  'eyJ',
  'eyJaaaaaaa-',
  'Bearer ',
  'Bearer +',
  'DE89 ',
  '://',
  '://a',
  '?a=',
  '?key=',
  'a=',
  'a:\n',
  'token:',
  'token:[',
  'token:"',
  '-----BEGIN ',
  '-----BEGIN PRIVATE KEY END ',
  'ssn ',
  '٤',
  'Aa',
]
const unbounded = createScrubber({ maxLength: Infinity })
const growth = PIECES.map((piece) => {
  const [short, long] = [2000, 32_000].map((length) => piece.repeat(length / piece.length))
  const times = measure({ short: () => unbounded(short), long: () => unbounded(long) }, 7)
  return { piece, ratio: times.long / times.short, micros: times.long / 32_000 }
})
const steepest = growth.reduce((a, b) => (b.ratio > a.ratio ? b : a))
const slowest = growth.reduce((a, b) => (b.micros > a.micros ? b : a))
console.log(
  `\nOf ${PIECES.length} hostile inputs, 16 times the text takes at most ${steepest.ratio.toFixed(0)} times as long (${JSON.stringify(steepest.piece)}).`,
)
console.log(
  `The slowest takes ${slowest.micros.toFixed(2)} µs a character (${JSON.stringify(slowest.piece)}).`,
)
