import { check, withDefaults } from '../rules/check'
import { isRecord, kindOf, own } from '../rules/values'
import { checkIsTransformer } from '../transform/checkIsTransformer'
import type { Internals } from '../transform/internals'
import type { AnyTransformer, SieveAction } from '../transform/types'
import { clone, textsOf } from './tree'

/** Realistic input for a transformer. Fill in every field: one that is missing cannot be judged. */
export interface Sample {
  /** What the transformer takes: the root state for a combined one, the slice's for a slice's. */
  state?: unknown
  actions?: readonly { type: string }[]
}

/** A root state for a slice's transformer, or a state with none of a combined one's slices. */
function isWrongLevel({ name = '', transformState }: Internals, state: unknown): boolean {
  if (!isRecord(state)) return false
  const keys = Object.keys(transformState.$slices ?? {})
  if (keys.length) return !keys.some((key) => own(state, key))
  try {
    return !!own(state, name) && !textsOf(transformState(clone(state))).length
  } catch {
    return false
  }
}

/** Checks the arguments that `exposure` and `checkTransformer` share. */
export function openSample(
  transformer: AnyTransformer,
  sample: Sample,
): [Internals, state: unknown, actions: SieveAction[]] {
  checkIsTransformer(transformer)
  check(isRecord(sample), 'sample', kindOf(sample))
  const { state, ...rest } = sample
  const { actions } = withDefaults(rest, { actions: [] as SieveAction[] })
  check(state !== undefined || actions.length, 'sample', 'empty', sample)
  check(
    Array.isArray(actions) && actions.every((action) => isRecord(action) && action.type),
    'sample',
    'actions',
    actions,
  )
  check(!isWrongLevel(transformer as Internals, state), 'sample state', 'it would check nothing')
  return [transformer as Internals, state, actions]
}
