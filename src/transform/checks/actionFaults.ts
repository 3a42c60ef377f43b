// Action rules that never run, because a transformer that is asked earlier claims their actions, and
// those that cannot reach their payload, or the value of a `secret`.
import { keysOf } from '../../values/fields'
import { isRecord } from '../../values/kinds'
import { createSecretCheck, type SecretCheck } from './createSecretCheck'
import { fieldRulesOf } from './misfits'
import { claimantsOf, type ActionPlan, type ActionRule, type Part } from '../plans'
import type { OnClaim } from '../runActions'
import type { SieveAction } from '../types'

export function labelOf({ path, role }: Pick<Part, 'path' | 'role'>): string {
  const place = path.join('.')
  if (role === 'slice') return place ? `slice ${place}` : 'the root'
  return `the ${role} transformer${place && ` of ${place}`}`
}

export function describeUnreachable(loser: Part, type: unknown, winner: Part): string {
  const fix =
    winner.role === 'default root'
      ? 'Use { strict: true }.'
      : 'Narrow the earlier one, or reorder them.'
  const claimant = winner === loser ? 'an earlier rule of its own' : labelOf(winner)
  return `${labelOf(loser)} has an unreachable rule for ${String(type)}: ${claimant} claims it first. ${fix}`
}

/** The rules whose stated types are all claimed earlier. No function of the app's runs for this. */
export function findUnreachable({ parts }: ActionPlan): string[] {
  const all = parts.flatMap((part) =>
    claimantsOf(part.transform).map((claimant) => ({ part, ...claimant })),
  )
  return all.flatMap(({ part, rules }, index) =>
    rules.flatMap(({ types = [] }) => {
      const winners = types.map(
        (type) => all.slice(0, index).find(({ claimsType }) => claimsType?.(String(type)))?.part,
      )
      const [winner] = winners
      return winner && winners.every(Boolean) ? [describeUnreachable(part, types[0], winner)] : []
    }),
  )
}

/** The same where a predicate or a hand-written function is involved, which only an action can show. */
export function findShadowed({ parts }: ActionPlan, winner: Part, action: SieveAction): string[] {
  const isStated = claimantsOf(winner.transform).some(({ claimsType }) => claimsType?.(action.type))
  function isShadowed({ types, matches, rule }: ActionRule): boolean {
    // A predicate after a narrower rule is a fallback on purpose, but nobody chose the default root.
    if (!types) return winner.role === 'default root' && !rule.isOptional && matches(action)
    return !isStated && (types.length === 1 || !!rule.scan) && matches(action)
  }
  return parts
    .slice(parts.indexOf(winner) + 1)
    .filter(({ transform }) => claimantsOf(transform).some(({ rules }) => rules.some(isShadowed)))
    .map((loser) => describeUnreachable(loser, action.type, winner))
}

export interface ActionFault {
  readonly rule: ActionRule
  /** The same for all the actions that show one mistake of the rule, such as a thunk's phases. */
  readonly topic: string
  readonly message: string
}

export type ActionCheck = (...claim: Parameters<OnClaim>) => ActionFault[]

const NO_PAYLOAD =
  'there is no payload to read, so only the type leaves. Name the fields that the action has, as in when(type, { data: rule }).'

/** Whether an action has data, none of it in `payload`, and left with none. One with no data is no mistake. */
function lostItsData(action: SieveAction, result: unknown): boolean {
  const fields = keysOf(action).filter((key) => !['type', 'meta', 'error'].includes(key as string))
  return (
    fields.length > 0 &&
    !fields.includes('payload') &&
    isRecord(result) &&
    keysOf(result).length === 1
  )
}

/** An entry of an action map, or a `when` that says the same. */
const readsOnlyPayload = ({ types, rule }: ActionRule): boolean =>
  !!types && rule.parts?.length === 1 && fieldRulesOf(rule)[0]?.key === 'payload'

/** Checks the rule by which a part has claimed an action. */
export function createActionCheck(): ActionCheck {
  const checks = new Map<ActionRule, SecretCheck>()
  return (part, action, result) => {
    const rules = claimantsOf(part.transform).flatMap(({ rules }) => rules)
    const isLost = rules.some(readsOnlyPayload) && lostItsData(action, result)
    // Finding the rule runs the app's predicates again, so it is done only where there may be a fault.
    const mayHaveFault = isLost || rules.some(({ rule }) => rule.scan)
    const rule = mayHaveFault && rules.find(({ matches }) => matches(action))
    if (!rule) return []
    const check = checks.get(rule) ?? createSecretCheck(rule.rule, 'action')
    checks.set(rule, check)
    const place = `in the rule of ${labelOf(part)} for ${String(action.type)}`
    const topics = isLost && readsOnlyPayload(rule) ? [NO_PAYLOAD] : check(action)
    return topics.map((topic) => ({ rule, topic, message: `${place}, ${topic}` }))
  }
}
