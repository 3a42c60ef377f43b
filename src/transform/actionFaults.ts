// Action rules that never run, because a transformer that is asked earlier claims their actions, and
// those whose `secret` cannot reach its value.
import { createSecretCheck, type SecretCheck } from './createSecretCheck'
import { claimantsOf, type ActionPlan, type ActionRule, type Part } from './plans'
import type { SieveAction } from './types'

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
    if (!types) return winner.role === 'default root' && matches(action)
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

/** Checks the secrets of the rule by which a part has claimed an action. */
export function createActionCheck(): (part: Part, action: SieveAction) => ActionFault[] {
  const checks = new Map<ActionRule, SecretCheck>()
  return (part, action) => {
    const rules = claimantsOf(part.transform).flatMap(({ rules }) => rules)
    const rule = rules.some(({ rule }) => rule.scan) && rules.find(({ matches }) => matches(action))
    if (!rule) return []
    const check = checks.get(rule) ?? createSecretCheck(rule.rule, 'action')
    checks.set(rule, check)
    const place = `in the rule of ${labelOf(part)} for ${String(action.type)}`
    return check(action).map((topic) => ({ rule, topic, message: `${place}, ${topic}` }))
  }
}
