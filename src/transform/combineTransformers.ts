import { drop } from '../rules/basic'
import { compile } from '../rules/compile'
import { toFunction, type RuleFunction } from '../rules/compiledRule'
import type { Rule } from '../rules/types'
import { advice, check, checkOptions, checkTransformers } from '../values/check'
import { toMatcher } from '../values/toMatcher'
import { DEFAULT_COMBINED_ACTION_TRANSFORMER } from './actions'
import type { CheckedLazy, Combined, CombinedSafeState } from './combinedTypes'
import { memoize, passingNullish } from './memoize'
import { planOf, stateRuleOf, withPlan, type CombinedRule, type Part } from './plans'
import { runActions } from './runActions'
import { shapeOfSlices } from './runState'
import { warnOfStateFaults } from './checks/setupFaults'
import type {
  ActionTransformer,
  AnyNamedTransformer,
  BatchMatcher,
  Reported,
  SieveAction,
} from './types'

export interface CombineOptions<
  Name = string,
  Root = ActionTransformer<unknown>,
  Lazy = string,
  Other = Rule<unknown>,
> {
  /** An action that nobody claims leaves as `{ type }`. Without `strict` it leaves whole, and thunk actions are stripped before any slice sees them. */
  strict?: boolean | undefined
  /** Sees each action before the slices do. */
  actions?: Root | undefined
  /** The key of this part of the state. With it, the result can stand in another list. */
  name?: Name
  /** A rule, such as `kind`, for each slice that is not listed. Their keys then leave. */
  rest?: Other | undefined
  /** Matches the actions whose payload is a list of actions. Each of those is transformed in turn. */
  batches?: BatchMatcher | undefined
  /** The keys of listed slices that are injected later, so that their absence is no mistake. */
  lazy?: readonly Lazy[] | undefined
}

/**
 * Joins slice transformers. The state holds the listed slices only, and the first transformer that
 * claims an action decides what leaves of it.
 *
 * @param root Options, or just the root action transformer.
 * @example
 * combineTransformers([userTransformer, cartTransformer], { strict: true })
 */
export function combineTransformers<
  List extends readonly AnyNamedTransformer[],
  const Name extends string = never,
  Result = SieveAction,
  const Lazy extends string = string,
  Other extends Rule<unknown> = Rule<unknown>,
>(
  list: List,
  root?:
    | ActionTransformer<Result>
    | CombineOptions<Name, ActionTransformer<Result>, CheckedLazy<List, Lazy>, Other>,
): Combined<
  List,
  NoInfer<Name>,
  CombinedSafeState<List, Lazy, Other>,
  Reported<ActionTransformer<NoInfer<Result>> | List[number]['transformAction']>
>
export function combineTransformers(
  list: readonly AnyNamedTransformer[],
  root: ActionTransformer<unknown> | CombineOptions = {},
): unknown {
  const options = typeof root === 'function' ? { actions: root } : root
  checkOptions<CombineOptions>(options, {
    name: 'string',
    strict: 'boolean',
    actions: 'function',
    rest: 'function or object',
    batches: 'function, object, string or symbol',
    lazy: 'object',
  })
  checkTransformers(
    list,
    (item?: Partial<AnyNamedTransformer>) =>
      item?.name && item.transformState && item.transformAction,
    advice(
      'Expected an array of what createSliceTransformer gives, or of combined transformers with a name',
    ),
  )
  const { name }: CombineOptions = options
  return {
    ...(name && { name }),
    transformState: combineStates(list, options),
    transformAction: combineActions(list, options),
  }
}

function combineStates(
  list: readonly AnyNamedTransformer[],
  { rest = drop, lazy = [] }: CombineOptions,
): RuleFunction {
  const names = list.map(({ name }) => name)
  const repeated = names.find((name, index) => names.indexOf(name) < index)
  check(
    !repeated,
    `duplicate key: ${repeated}`,
    advice('Two transformers have this key; merge them'),
  )
  check(
    Array.isArray(lazy) && lazy.every((name) => names.includes(name)),
    'options: lazy',
    advice('Expected a list of keys of the listed slices'),
  )

  const parts = {
    slices: list.map((slice) => ({
      name: slice.name,
      rule: stateRuleOf(slice),
      isLazy: lazy.includes(slice.name),
    })),
    rest: rest === drop ? undefined : compile(rest, 'rest'),
  }
  const rule: CombinedRule = { ...shapeOfSlices(parts, passingNullish), ...parts }
  const run = memoize(shapeOfSlices(parts, (slice) => ({ run: memoize(slice) })))
  return toFunction(rule, (state) => {
    warnOfStateFaults(rule, state)
    return run(state)
  })
}

/**
 * Nested lists are flattened. A strict one must not claim the actions of the slices after it, so its
 * strictness passes to the whole instead.
 */
function combineActions(
  list: readonly AnyNamedTransformer[],
  { strict = false, actions, batches }: CombineOptions,
): ActionTransformer<unknown> {
  const members = list.map((member) => ({ name: member.name, ...planOf(member) }))
  const root: Part = actions
    ? { path: [], role: 'root', transform: actions }
    : { path: [], role: 'default root', transform: DEFAULT_COMBINED_ACTION_TRANSFORMER }
  const nested = members.flatMap(({ name, parts }) =>
    parts.map((part) => ({ ...part, path: [name, ...part.path] })),
  )
  const plan = {
    parts: [root, ...nested].filter(({ role }) => !strict || role !== 'default root'),
    strict: strict || members.some((member) => member.strict),
    batches: [
      ...(batches === undefined ? [] : [toMatcher(batches, 'batches')]),
      ...members.flatMap((member) => member.batches),
    ],
  }
  return withPlan(runActions(plan), plan)
}
