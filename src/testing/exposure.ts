import type { CompiledRule } from '../rules/compiledRule'
import { stateRuleOf } from '../transform/plans'
import { warnOfStateFaults } from '../transform/checks/setupFaults'
import { checkOptions } from '../values/check'
import type { AnyTransformer, SieveAction } from '../transform/types'
import { outcomeOf, substitutesFor, type Outcome } from './outcome'
import { listPlaces, withLeaves } from './places'
import { openSample, type Sample } from './sample'
import { clone, firstDifference, textsOf } from './tree'

export interface ExposureRow {
  /** Such as `state.user.cards[*].brand`, `state.users.<key>` or `action(user/saved).payload`. */
  path: string
  /** `kept`: the value leaves, even if moved or inside other text. `changed`: a marker, or something made from it, does. */
  outcome: Outcome
}

export interface Exposure {
  /** Sorted by path. */
  rows: ExposureRow[]
  /** The rows as text for a snapshot. */
  table: string
}

export interface ExposureOptions {
  /** Paths of objects whose keys are data, for those that are not recognised as such. */
  records?: readonly string[]
}

const BY_RISK: readonly Outcome[] = ['dropped', 'changed', 'kept']

/** The random end of the types of Redux's own actions. */
const RANDOM_END = /^(@@redux\/(?:INIT|REPLACE|PROBE_UNKNOWN_ACTION))[\da-z.]+$/

function mutates(run: CompiledRule['run'], input: unknown): boolean {
  const copy = clone(input)
  run(copy)
  return !!firstDifference(input, copy)
}

function judge(
  input: unknown,
  root: string,
  records: readonly string[],
  run: CompiledRule['run'],
): ExposureRow[] {
  const { copy, places } = listPlaces(input, root, records)
  // The runs share all that is not swapped, unless one could spoil it for the next.
  const transform: typeof run = mutates(run, input) ? (value) => run(clone(value)) : run
  const output = transform(copy)

  return places.flatMap((place) => {
    const { path, keys, leaves } = place
    return substitutesFor(leaves).map((substitutes) => {
      const rerun = (): unknown =>
        transform(withLeaves(place, substitutes), { input: copy, output })
      return { path, outcome: outcomeOf({ keys, leaves, substitutes, output, rerun }) }
    })
  })
}

/**
 * Tells, for each path of a sample, whether it leaves `kept`, `changed` or `dropped`. Like rows count
 * as one path, with the riskiest outcome of any of them.
 *
 * @example
 * expect(exposure(transformer, { state, actions }).table).toMatchSnapshot()
 */
export function exposure(
  transformer: AnyTransformer,
  sample: Sample,
  options: ExposureOptions = {},
): Exposure {
  const { state, actions } = openSample(transformer, sample)
  checkOptions(options, { records: 'object' })
  const { records = [] } = options

  const judgeAction = (action: SieveAction): ExposureRow[] => {
    // Another type would be another action, so it is not experimented with.
    const { type, ...fields } = action
    const root = `action(${String(type).replace(RANDOM_END, '$1')})`
    const transform = (input: unknown): unknown =>
      transformer.transformAction({ type, ...(input as object) })
    const output = transform(clone(fields))
    const outcome = output == null ? 'dropped' : textsOf(output).includes(type) ? 'kept' : 'changed'
    return [
      { path: `${root}.type`, outcome },
      ...(Object.keys(fields).length ? judge(fields, root, records, transform) : []),
    ]
  }

  const rule = stateRuleOf(transformer)
  // A part that the rules cannot read shows only as `changed`, so the cause is said too.
  warnOfStateFaults(rule, state)

  const outcomes = new Map<string, Outcome>()
  const all = [
    ...(state === undefined ? [] : judge(state, 'state', records, rule.run)),
    ...actions.flatMap(judgeAction),
  ]
  for (const outcome of BY_RISK) {
    for (const row of all) if (row.outcome === outcome) outcomes.set(row.path, outcome)
  }
  const rows = [...outcomes]
    .map(([path, outcome]) => ({ path, outcome }))
    .sort((a, b) => (a.path < b.path ? -1 : 1))
  // The outcome comes first, so that a new long path does not move every line of a snapshot.
  return { rows, table: rows.map(({ path, outcome }) => `${outcome.padEnd(8)} ${path}`).join('\n') }
}
