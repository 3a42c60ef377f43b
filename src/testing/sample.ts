import { checkIsTransformer } from '../transform/checkIsTransformer'
import { isCombined, stateRuleOf } from '../transform/plans'
import type { AnyTransformer, SieveAction } from '../transform/types'
import { isGetter } from '../transform/checks/unreadable'
import { advice, check, checkOptions } from '../values/check'
import { hasField } from '../values/fields'
import { isRecord, kindOf } from '../values/kinds'
import { quietly } from '../values/quietly'
import { clone, textsOf } from './tree'

/** Realistic input for a transformer. Fill in every field: one that is missing cannot be judged. */
export interface Sample {
  /** What the transformer takes: the root state for a combined one, the slice's for a slice's. */
  state?: unknown
  actions?: readonly { type: string }[]
}

/** A root state for a slice's transformer, or a state with none of a combined one's slices. */
function isWrongLevel(transformer: AnyTransformer & { name?: string }, state: unknown): boolean {
  if (!isRecord(state)) return false
  const rule = stateRuleOf(transformer)
  if (isCombined(rule) && rule.slices.length)
    return (
      !rule.rest && !rule.slices.some(({ name }) => hasField(state, name) || isGetter(state, name))
    )
  return !!quietly(
    () => hasField(state, transformer.name ?? '') && !textsOf(rule.run(clone(state))).length,
  )
}

function missingKeysOf(transformer: AnyTransformer): string {
  const rule = stateRuleOf(transformer)
  return isCombined(rule)
    ? `. The state has no key ${rule.slices.map(({ name }) => name).join(', ')}`
    : ''
}

const SAMPLE_ADVICE =
  'Expected { state, actions }, with a state, a list of plain actions (not creators or thunks), or both'

/** Checks the arguments that `exposure` and `checkTransformer` share. */
export function openSample(
  transformer: AnyTransformer,
  sample: Sample,
): { state: unknown; actions: readonly SieveAction[] } {
  checkIsTransformer(transformer)
  check(isRecord(sample), `sample: ${kindOf(sample)}`, advice(SAMPLE_ADVICE))
  const { state, ...others }: Sample = sample
  checkOptions(others, { actions: 'object' })
  const { actions = [] } = others
  check(state !== undefined || actions.length, 'sample: empty', advice(SAMPLE_ADVICE))
  check(
    Array.isArray(actions) && actions.every((action) => isRecord(action) && action.type),
    'sample: actions',
    advice(SAMPLE_ADVICE),
  )
  check(
    !isWrongLevel(transformer, state),
    'sample state: it would check nothing',
    advice(
      "A slice's transformer takes only that slice's state. The root state needs combineTransformers, " +
        `and each transformer in its list the key that its reducer is mounted under${missingKeysOf(transformer)}`,
    ),
  )
  return { state, actions }
}
