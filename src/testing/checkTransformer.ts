import type { CompiledRule } from '../rules/compiledRule'
import {
  createActionCheck,
  describeUnreachable,
  findShadowed,
  findUnreachable,
  labelOf,
  type ActionCheck,
} from '../transform/checks/actionFaults'
import { createSecretCheck } from '../transform/checks/createSecretCheck'
import { isCombined, planOf, stateRuleOf, type ActionPlan, type Part } from '../transform/plans'
import { actionsOfBatch } from '../transform/runActions'
import { findStateFaults, findUncombined } from '../transform/checks/stateFaults'
import type { AnyTransformer, SieveAction } from '../transform/types'
import { fieldOf } from '../values/fields'
import { pathIn } from './foldedPaths'
import { openSample, type Sample } from './sample'
import { clone, firstDifference, textsOf } from './tree'

/** One slice's state rule, and its part of the sample. */
interface StatePart {
  readonly label: string
  readonly rule: CompiledRule
  readonly input: unknown
}

const FOREIGN_VALUE = 'a value of another slice'
const FOREIGN = { type: '@@redux-sieve/foreign', payload: { foreign: FOREIGN_VALUE } }

function stateParts(rule: CompiledRule, input: unknown, path: readonly string[]): StatePart[] {
  if (isCombined(rule))
    return rule.slices.flatMap(({ name, rule }) =>
      stateParts(rule, fieldOf(input, name), [...path, name]),
    )
  return input == null ? [] : [{ label: labelOf({ path, role: 'slice' }), rule, input }]
}

/** Gives up after a while, since fake timers stand still. */
function awaitClockTick(): void {
  const start = Date.now()
  let tries = 100_000
  while (Date.now() === start && tries > 0) tries--
}

/** The faults that show in two runs on copies of one input. */
function impurities<Input>(
  label: string,
  run: (input: Input) => unknown,
  input: Input,
  root: string,
): string[] {
  const copy = clone(input)
  // At different times, in case the function reads the clock.
  const first = run(copy)
  awaitClockTick()
  const second = run(clone(input))

  const mutation = firstDifference(input, copy)
  if (mutation)
    return [
      `${label} mutates its input at ${pathIn(input, root, mutation)}. Return a new object instead.`,
    ]
  if (first instanceof Promise)
    return [`${label} returns a promise for ${root}. Transformers must be synchronous.`]
  if (first === undefined && root === 'state')
    return [`${label} returns nothing for its state. Add the missing return.`]
  const change = firstDifference(first, second)
  return change
    ? [
        `${label} gives different answers for one input, at ${pathIn(first, root, change)}. Use no clock, random value or outside variable.`,
      ]
    : []
}

function overreach(part: Part): string[] {
  const label = labelOf(part)
  const action = clone(FOREIGN)
  const result = part.transform(action)
  if (result === undefined)
    return [
      `${label} returns nothing for other slices' actions, so none is reported. End with "return action".`,
    ]
  return result !== action && textsOf(result).includes(FOREIGN_VALUE)
    ? [
        `${label} claims other slices' actions by copying them, so they leave unsanitized. Return the action itself.`,
      ]
    : []
}

/** The faults of the rule that claims an action, and the later rules that it shadows. */
function faultsOfClaim(plan: ActionPlan, action: SieveAction, check: ActionCheck): string[] {
  const [winner, ...losers] = plan.parts.flatMap((part) => {
    const input = clone(action)
    try {
      const result = part.transform(input)
      return result === input ? [] : [{ part, result }]
    } catch {
      return [] // Reported by `impurities`.
    }
  })
  if (!winner) return []
  const shadowed = losers.flatMap(({ part, result }) => {
    // Ignoring an action that its slice would only have stripped loses no rule.
    const onlyIgnored = winner.result == null && !firstDifference(result, { type: action.type })
    const differs = part.role === 'slice' && !onlyIgnored && firstDifference(result, winner.result)
    // A rule may give the same output and still be missed, if it holds a secret.
    return differs
      ? [describeUnreachable(part, action.type, winner.part)]
      : findShadowed({ ...plan, parts: [winner.part, part] }, winner.part, action)
  })
  return [...check(winner.part, action, winner.result).map(({ message }) => message), ...shadowed]
}

/** The error's message is left out, since it may quote a value; it becomes the `cause`. */
function listFaults(
  transformer: AnyTransformer & { name?: string },
  sample: Sample,
  causes: unknown[],
): string[] {
  const guarded = (label: string, what: string, find: () => string[]): string[] => {
    try {
      return find()
    } catch (error) {
      causes.push(error)
      return [`${label} throws for ${what}. Make it handle that input.`]
    }
  }
  const { state, actions } = openSample(transformer, sample)
  const { name } = transformer
  const path = name ? [name] : []
  const rule = stateRuleOf(transformer)
  const own = planOf(transformer)
  const parts = own.parts.map((part) => ({ ...part, path: [...path, ...part.path] }))
  const plan = { ...own, parts }
  const allActions = actions.flatMap((action) => unbatch(plan, action))

  const checkAction = createActionCheck()

  const uncombined = name ? findUncombined(name, rule, state) : []
  const stateFaults = [...uncombined, ...findStateFaults(rule, state, path)]
  return [
    ...stateFaults.filter(({ isCertain }) => isCertain).map(({ message }) => message),
    ...(uncombined.length ? [] : createSecretCheck(rule, name ?? '')(state)),
    ...stateParts(rule, state, path).flatMap(({ label, rule, input }) =>
      guarded(label, 'its state', () => impurities(label, rule.run, input, 'state')),
    ),
    ...parts.flatMap((part) => {
      const label = labelOf(part)
      return [
        ...guarded(label, "other slices' actions", () => overreach(part)),
        ...allActions.flatMap((action) =>
          guarded(label, action.type, () =>
            impurities(label, part.transform, action, `action(${action.type})`),
          ),
        ),
      ]
    }),
    ...allActions.flatMap((action) => faultsOfClaim(plan, action, checkAction)),
    ...findUnreachable(plan),
  ]
}

/** The actions that the parts are asked about: for a batch, those inside it. */
function unbatch(plan: ActionPlan, action: SieveAction): SieveAction[] {
  if (!plan.batches.some(({ matches }) => matches(action))) return [action]
  return actionsOfBatch(action)?.flatMap((inner) => unbatch(plan, inner)) ?? []
}

/**
 * Throws, naming slice and cause, if on this sample a transformer mutates its input, returns different
 * answers, throws, forgets to return or claims other slices' actions by copying them, if an earlier
 * match makes a slice's rule unreachable, if a slice is not where its transformer looks for it, or if a
 * `secret` cannot reach its value or a rule its payload.
 */
export function checkTransformer(transformer: AnyTransformer, sample: Sample): void {
  const causes: unknown[] = []
  const faults = new Set(listFaults(transformer, sample, causes))
  if (faults.size) {
    throw new Error(
      ['[redux-sieve] the transformer has faults:', ...faults].join('\n- '),
      causes.length ? { cause: causes[0] } : {},
    )
  }
}
