import { compile, isFunction } from '../rules/compile'
import { toFunction } from '../rules/compiledRule'
import type { Rule, RuleArgument, Sanitized } from '../rules/types'
import { advice, check } from '../values/check'
import { kindOf, type Fields } from '../values/kinds'
import { actionMap } from './actionMap'
import { combineActionTransformers } from './actions'
import { memoize, passingNullish } from './memoize'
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
  state: RuleArgument<R, StateOf<Slice>>,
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
  const {
    reducerPath,
    name = reducerPath ?? slice,
    actions: creators,
    getInitialState,
  }: SliceFields = Object(slice)
  const key = reducerPath ?? name
  // A function has a name too, but is most likely the slice's reducer.
  check(
    key && typeof key === 'string' && typeof slice !== 'function',
    `slice: ${kindOf(slice)}`,
    advice('Expected a slice, an RTK Query api, a { name } or a non-empty string'),
  )
  const rule = { ...passingNullish(compile(state, key)), getInitialState }
  return {
    name: key,
    transformState: toFunction(rule, memoize(rule)),
    transformAction: combineActionTransformers(
      [actions]
        .flat()
        .map((item) => (isFunction(item) ? item : actionMap(item, String(name), creators))),
    ),
  }
}

interface SliceFields {
  reducerPath?: unknown
  name?: unknown
  actions?: Fields
  getInitialState?: () => unknown
}
