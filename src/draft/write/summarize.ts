import { partsOf, rootsOf } from '../decide/partsOf'
import { rulesIn } from '../decide/rulesIn'
import type { Written } from './types'

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`

/** Counts the rules as they are written, so a shape that is used twice counts once. */
export function summarize({ drafted, reused, notes }: Written): string {
  const roots = drafted.flatMap(rootsOf)
  const old = new Set(rulesIn(reused))
  const rules = [
    ...roots,
    ...rulesIn(roots)
      .filter((rule) => !old.has(rule))
      .flatMap(partsOf),
  ]
  const countOf = (...names: string[]): number =>
    rules.filter(({ is }) => names.includes(is)).length
  const untyped = rules.filter((rule) => 'note' in rule && rule.note === 'untyped').length
  const actions = drafted.flatMap((slice) => slice.actions).length

  const rows: [number, string][] = [
    [countOf('keepBoolean', 'keepNumber', 'keepOneOf'), 'kept'],
    [countOf('alias'), 'aliased'],
    [countOf('secret'), 'secret'],
    [countOf('unreviewed'), 'unreviewed: they show only their kind until you decide'],
  ]
  if (untyped) rows.push([untyped, 'of those are untyped'])
  const title = `[redux-sieve] drafted ${plural(drafted.length, 'slice')} and ${plural(actions, 'action')}.`
  const values = rows.map(([count, what]) => `${String(count).padStart(6)} ${what}`)
  return [...(drafted.length ? [`${title} Their values:`, ...values] : [title]), ...notes].join(
    '\n',
  )
}
