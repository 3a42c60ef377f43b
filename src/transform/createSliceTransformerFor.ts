import type { Rule, RuleArgument, Sanitized } from '../rules/types'
import { createSliceTransformer } from './createSliceTransformer'
import type { ActionRules, CheckedActionRules, NamedTransformer, ReportedBy } from './types'

/** A slice that is injected later is optional in the root, but its rule is not run while it is missing. */
type StateAt<Root, Key extends keyof Root> = Required<Root>[Key]

/** What `createSliceTransformerFor<Root>()` returns. */
export type CreateSliceTransformerFor<Root> = <
  Key extends keyof Root & string,
  R extends Rule<StateAt<Root, Key>>,
  A extends ActionRules<Key>,
>(
  key: Key,
  state: RuleArgument<R, StateAt<Root, Key>>,
  actions?: A & NoInfer<CheckedActionRules<A, Key>>,
) => NamedTransformer<Key, StateAt<Root, Key>, Sanitized<R, StateAt<Root, Key>>, ReportedBy<A, Key>>

/**
 * Returns `createSliceTransformer`, typed for the keys of a state. Use it where reducers have no slice objects.
 *
 * @example
 * const createAppTransformer = createSliceTransformerFor<RootState>()
 * createAppTransformer('user', { plan: keep, email: mask })
 */
export function createSliceTransformerFor<Root>(): CreateSliceTransformerFor<Root>
export function createSliceTransformerFor(): unknown {
  return createSliceTransformer
}
