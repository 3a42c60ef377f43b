import type { Runnable } from '../rules/apply'
import { check } from '../rules/check'
import { compile } from '../rules/compile'
import type { Checked, Rule, Sanitized } from '../rules/types'
import { kindOf, type Fields } from '../rules/values'
import { actionMap } from './actionMap'
import { combineActionTransformers } from './actions'
import { memoize } from './memoize'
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
export function createSliceTransformer<
  const Slice extends SliceLike,
  R extends Rule<StateOf<Slice>>,
  A extends ActionRules<Slice>,
>(
  slice: Slice,
  state: R & NoInfer<Checked<R, StateOf<Slice>>>,
  actions?: A & NoInfer<CheckedActionRules<A, Slice>>,
): NamedTransformer<
  NameOf<Slice>,
  InputOf<Slice, R>,
  Sanitized<R, StateOf<Slice>>,
  ReportedBy<A, Slice>
>
export function createSliceTransformer(
  slice: unknown,
  state: unknown,
  actions: unknown = [],
): unknown {
  const { reducerPath, name = reducerPath ?? slice, actions: creators } = Object(slice) as Fields
  const key = reducerPath ?? name
  // A function has a name too, but is most likely the slice's reducer.
  check(key && typeof key === 'string' && typeof slice !== 'function', 'slice', kindOf(slice))
  return {
    name: key,
    transformState: memoize(compile(state, key)),
    transformAction: combineActionTransformers(
      [actions]
        .flat()
        .map((item) =>
          typeof item === 'function'
            ? (item as Runnable)
            : actionMap(item, name as string, creators as Fields),
        ),
    ),
  }
}
