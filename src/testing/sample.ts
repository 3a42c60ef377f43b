import { check, checkList, withDefaults } from '../rules/check'
import { isRecord, kindOf } from '../rules/values'
import type { Internals } from '../transform/internals'
import type { AnyTransformer, SieveAction } from '../transform/types'

/** Realistic input for a transformer. Fill in every field: one that is missing cannot be judged. */
export interface Sample {
  /** What the transformer takes: the root state for a combined one, the slice's for a slice's. */
  state?: unknown
  actions?: readonly { type: string }[]
}

/** Checks the arguments that `exposure` and `checkTransformer` share. */
export function openSample(
  transformer: AnyTransformer,
  sample: Sample,
): [Internals, state: unknown, actions: SieveAction[]] {
  checkList(
    [transformer],
    (item?: Partial<AnyTransformer>) => item?.transformState && item.transformAction,
  )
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
  return [transformer as Internals, state, actions]
}
