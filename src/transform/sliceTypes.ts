// The signatures of `createSliceTransformer`.
import type { Rule, RuleArgument, Sanitized } from '../rules/types'
import type {
  ActionRules,
  CheckedActionRules,
  InputOf,
  NamedTransformer,
  NameOf,
  ReportedBy,
  SliceLike,
  StateOf,
} from './types'

export interface CreateSliceTransformer {
  /**
   * Says what may leave of one slice's state and actions.
   *
   * @param slice An RTK slice, an RTK Query api, any `{ name }`, or the slice's key.
   * @param state A shape or function for the slice's state.
   * @param actions A map from the slice's action names to payload rules, an action transformer such as
   * `when(...)`, or a list of these.
   * @example
   * createSliceTransformer(userSlice, { plan: keep, email: mask }, { planChanged: keep })
   */
  <const Slice extends SliceLike, R extends Rule<StateOf<Slice>>, A extends ActionRules<Slice>>(
    slice: Slice,
    state: RuleArgument<R, StateOf<Slice>>,
    actions?: A & NoInfer<CheckedActionRules<A, Slice>>,
  ): NamedTransformer<
    NameOf<Slice>,
    InputOf<Slice, R>,
    Sanitized<R, StateOf<Slice>>,
    ReportedBy<A, Slice>
  >

  /**
   * The same function for the keys of a state type. Use it where reducers have no slice objects.
   *
   * @example
   * const createAppTransformer = createSliceTransformer.withTypes<RootState>()
   * createAppTransformer('user', { plan: keep, email: mask })
   */
  withTypes<Root>(): CreateSliceTransformerFor<Root>
}

/** A slice that is injected later is optional in the root, but its rule is not run while it is missing. */
type StateAt<Root, Key extends keyof Root> = Required<Root>[Key]

/** What `createSliceTransformer.withTypes<Root>()` gives. */
export type CreateSliceTransformerFor<Root> = <
  Key extends keyof Root & string,
  R extends Rule<StateAt<Root, Key>>,
  A extends ActionRules<Key>,
>(
  key: Key,
  state: RuleArgument<R, StateAt<Root, Key>>,
  actions?: A & NoInfer<CheckedActionRules<A, Key>>,
) => NamedTransformer<Key, StateAt<Root, Key>, Sanitized<R, StateAt<Root, Key>>, ReportedBy<A, Key>>
