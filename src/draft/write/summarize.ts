import { rulesIn } from '../decide/rulesIn'
import type { Slice } from '../decide/types'

/** Counts the rules as they are written, so a shape that is used twice counts once. */
export function summarize(slices: readonly Slice[]): string {
  const rules = rulesIn(slices.map(({ rule }) => rule))
  const countOf = (...names: string[]): number =>
    rules.filter(({ is }) => names.includes(is)).length
  const records = rules.filter((rule) => rule.is === 'each' && rule.keys === 'alias').length
  const untyped = rules.filter((rule) => 'note' in rule && rule.note === 'untyped').length

  const rows: [number, string][] = [
    [countOf('keep'), 'kept'],
    [countOf('alias') + records, 'aliased'],
    [countOf('secret'), 'secret'],
    [countOf('kind', 'count'), 'waiting for your decision: they show only their kind or count'],
  ]
  if (untyped)
    rows.push([untyped, 'of those are untyped; an import that fails has that effect too'])
  return [
    `[redux-sieve] drafted ${slices.length} ${slices.length === 1 ? 'slice' : 'slices'}. Their values:`,
    ...rows.map(([count, what]) => `${String(count).padStart(6)} ${what}`),
  ].join('\n')
}
