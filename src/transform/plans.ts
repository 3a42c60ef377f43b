// What a transformer's functions are made of. The enhancer builds each store's own copy from this, and
// the set-up checks read it. As with rules, it sits on the functions, so one that the app has wrapped
// counts as hand-written.
import { fromFunction, type CompiledRule, type RuleFunction } from '../rules/compiledRule'
import type { ActionMatcher } from '../values/toMatcher'
import type { ActionTransformer, AnyTransformer } from './types'

/** The rule of a combined transformer's state function. */
export interface CombinedRule extends CompiledRule {
  readonly slices: readonly Slice[]
  /** The rule for slices that are not listed. */
  readonly rest: CompiledRule | undefined
}

export interface Slice {
  readonly name: string
  readonly rule: CompiledRule
  /** It is injected later, so the state may lack it. */
  readonly isLazy: boolean
}

export const isCombined = (rule: CompiledRule): rule is CombinedRule => 'slices' in rule

/** A hand-written transformer keeps its `this`. */
export function stateRuleOf(transformer: AnyTransformer): CompiledRule {
  return fromFunction(transformer.transformState as RuleFunction, transformer)
}

/** One rule for actions: a `when`, or an entry of an action map. */
export interface ActionRule extends ActionMatcher {
  /** For the whole action. */
  readonly rule: CompiledRule
}

/** As much as is known of what an action transformer claims. */
export interface Claimant {
  /** Whether it claims all the actions of a type. Absent if only running it can tell. */
  readonly claimsType?: ((type: string) => boolean) | undefined
  readonly rules: readonly ActionRule[]
  /** Of an action map: the rule for the payload of each type that it claims, and the prefix of any others. */
  readonly payloadRules?: ReadonlyMap<unknown, CompiledRule>
  readonly prefix?: string | undefined
  /** Of a transformer that is a plain function: that function. */
  readonly source?: unknown
}

/** The action transformer of one slice, or the root of one list. */
export interface Part {
  /** The keys of the slice or list. Empty for the outermost root. */
  readonly path: readonly string[]
  readonly role: 'slice' | 'root' | 'default root'
  readonly transform: ActionTransformer<unknown>
}

/** A combined transformer's action function, with nested lists flattened. */
export interface ActionPlan {
  /** In the order in which they are asked. */
  readonly parts: readonly Part[]
  readonly strict: boolean
  readonly batches: readonly ActionMatcher[]
}

const CLAIMANTS = Symbol.for('redux-sieve.claimants.1')
const PLAN = Symbol.for('redux-sieve.plan.1')

type Described = ActionTransformer<unknown> & {
  [CLAIMANTS]?: readonly Claimant[]
  [PLAN]?: ActionPlan
}

export const withClaimants = <T extends Described>(transform: T, list: readonly Claimant[]): T =>
  Object.assign(transform, { [CLAIMANTS]: list })

export const claimantsOf = (transform: Described): readonly Claimant[] =>
  transform[CLAIMANTS] ?? [{ rules: [], source: transform }]

export const withPlan = (transform: Described, plan: ActionPlan): ActionTransformer<unknown> =>
  Object.assign(transform, { [PLAN]: plan })

/** Any transformer that was not combined is a plan of one part. */
export function planOf(transformer: AnyTransformer): ActionPlan {
  const described: Described = transformer.transformAction
  if (described[PLAN]) return described[PLAN]
  const transform = described[CLAIMANTS] ? described : described.bind(transformer)
  return { parts: [{ path: [], role: 'slice', transform }], strict: false, batches: [] }
}

/** Every field name that a transformer's rules name and let out, in the state and in actions. */
export function namesOf(transformer: AnyTransformer): string[] {
  const namesIn = ({ parts = [] }: CompiledRule): string[] =>
    parts.flatMap((part) => {
      if (!part.rule) return []
      const below = namesIn(part.rule)
      return 'key' in part && typeof part.key === 'string' ? [part.key, ...below] : below
    })
  const actionRules = planOf(transformer)
    .parts.flatMap(({ transform }) => claimantsOf(transform))
    .flatMap(({ rules }) => rules.map(({ rule }) => rule))
  return [...new Set([stateRuleOf(transformer), ...actionRules].flatMap(namesIn))]
}
