import { markSecrets } from '../secrets/marking'
import type { Scan } from '../secrets/types'

export type RuleFunction = (value: unknown) => unknown

/** An earlier run of the same rule. Rules keep no state, so this pair is the whole cache. */
export interface Pass {
  readonly input: unknown
  readonly output: unknown
}

/** What a rule can do. A function of the app's can only `run`, and is given nothing but the value. */
export interface CompiledRule {
  /** Sanitizes a value, reusing what it can of the last pass. */
  readonly run: (value: unknown, last?: Pass) => unknown
  /** Present if there is a `secret` somewhere under the rule. */
  readonly scan?: Scan | undefined
  /** It is a function and no more: not a shape, a collection rule or a slice. */
  readonly isBareFunction?: boolean
  /** Of a slice that can tell: its first state. */
  readonly getInitialState?: (() => unknown) | undefined
  /** The rules that it is made of. */
  readonly parts?: readonly RulePart[]
  /** Of a rule that is a plain function, such as `keep`: that function. */
  readonly source?: RuleFunction
  readonly about?: About
  /** Of a rule for actions: it is no mistake if another claims them first. */
  readonly isOptional?: boolean
}

/** What `listRules` shows of a rule that its parts do not explain. */
export interface About {
  readonly name: string
  readonly options?: unknown
  /** The rules to list in place of its parts, each with its whole path. */
  readonly inner?: (path: string) => (readonly [path: string, rule: CompiledRule])[]
  /** Of a preset's rule for one endpoint: the path of its rows. */
  readonly path?: string
  /** Of the `self` of `recursive`: the rule that it stands for. */
  readonly repeats?: () => CompiledRule
  /** Of a preset's rule for actions: it claims the types that start with this. */
  readonly prefix?: string
}

/** A rule inside another, and what it is given of the other's value. */
export type RulePart =
  | FieldRule
  | { readonly takes: 'members' | 'keys' | 'other fields'; readonly rule: CompiledRule | undefined }
  | { readonly choose: (value: unknown) => Choice; readonly rule: CompiledRule }

export interface FieldRule {
  readonly key: string | symbol
  /** Undefined for a field that is dropped by name. */
  readonly rule: CompiledRule | undefined
}

/** A reshaped value, and the rule for it. */
export interface Choice {
  readonly rule: CompiledRule
  readonly value: unknown
  /** What the app's options call that rule, for messages. */
  readonly name?: string | undefined
}

// It sits on the function itself, so the app's wrapper around a rule is a plain function again, and is
// never bypassed. The symbol is registered because an app may load both builds of this package.
const COMPILED = Symbol.for('redux-sieve.rule.1')
type Described = RuleFunction & { [COMPILED]?: CompiledRule }

/**
 * A rule as the function that the app holds. Calling it also marks the value's secrets, since the store
 * cannot scan what a function of the app's does with it.
 *
 * @param run What a call runs, if not the rule itself.
 */
export function toFunction(rule: CompiledRule, run: RuleFunction = rule.run): RuleFunction {
  const described: Described = (value) => {
    markSecrets(rule.scan, value)
    return run(value)
  }
  described[COMPILED] = rule
  return described
}

/**
 * A function as a rule.
 *
 * @param owner The `this` of a function of the app's.
 */
export function fromFunction(rule: Described, owner?: object): CompiledRule {
  return (
    rule[COMPILED] ?? {
      run: (value) => rule.call(owner, value),
      isBareFunction: true,
      source: rule,
    }
  )
}
