// The first claim on an action wins, so the rules are read in the order in which they are asked. A rule
// whose actions have all been claimed lets nothing out, and has no row.
import type { CompiledRule } from '../../rules/compiledRule'
import { DEFAULT_COMBINED_ACTION_TRANSFORMER } from '../../transform/actions'
import { claimantsOf, type ActionPlan, type Claimant } from '../../transform/plans'
import type { ActionMatcher } from '../../values/toMatcher'
import { listValueRules, nameOf, type RuleRow } from './listValueRules'

/** Returns the rows for the actions that a path stands for. */
type ListRows = (path: string) => RuleRow[]

const oneRow =
  (rule: string): ListRows =>
  (path) => [{ path, rule }]

/** @param part What the rule is given: `.payload`, or `''` for the whole action. */
function rowsOf(rule: CompiledRule, part: string): ListRows {
  const name = nameOf(rule.source)
  if (name === 'drop' || name === 'ignore') return oneRow(name === 'drop' ? 'type only' : name)
  return (path) => listValueRules(rule, path + part)
}

const [DEFAULT_ROOT] = /* @__PURE__ */ claimantsOf(DEFAULT_COMBINED_ACTION_TRANSFORMER)

export function listActionRules({ batches, parts, strict }: ActionPlan): RuleRow[] {
  const rows: RuleRow[] = []
  const claimedTypes = new Set<unknown>()
  /** Those of prefixes and endings, such as `api/`. */
  const claimedPatterns: ((type: string) => boolean)[] = []
  /** Predicates and functions, which may claim any action. They are numbered in the order of asking. */
  let guesses = 0

  function add(actions: string, listRows: ListRows): void {
    const path = `action(${actions})`
    rows.push(...listRows(path))
    if (guesses)
      rows.push({ path, rule: `unless claimed(#1${guesses > 1 ? ` to #${guesses}` : ''})` })
  }

  const isClaimed = (type: unknown): boolean =>
    claimedTypes.has(type) || claimedPatterns.some((claims) => claims(String(type)))

  function addType(type: unknown, listRows: ListRows): void {
    if (!isClaimed(type)) add(String(type), listRows)
    claimedTypes.add(type)
  }

  function addPrefix(prefix: string, listRows: ListRows): void {
    if (!isClaimed(prefix)) add(`${prefix}*`, listRows)
    claimedPatterns.push((type) => type.startsWith(prefix))
  }

  function addGuess(owner: string, rule: string, listRows?: ListRows): void {
    const path = `action(#${++guesses}, of ${owner})`
    rows.push({ path, rule }, ...(listRows?.(path) ?? []))
  }

  function addMatcher(
    { statedTypes, predicates }: ActionMatcher,
    owner: string,
    listRows: ListRows,
  ): void {
    for (const type of statedTypes) addType(type, listRows)
    predicates.forEach(() => addGuess(owner, 'predicate', listRows))
  }

  /** Returns what becomes of all other actions, if the claimant takes them all. */
  function addClaimant(claimant: Claimant, owner: string): string | undefined {
    const { source, payloadRules, prefix, rules, claimsType } = claimant
    if (source) {
      const name = nameOf(source)
      if (name === 'type only' || name === 'ignore') return name
      if (name !== 'keep') addGuess(owner, 'function')
    } else if (claimant === DEFAULT_ROOT && claimsType) {
      add('*/pending, */fulfilled, */rejected', oneRow('type only'))
      claimedPatterns.push(claimsType)
    } else if (payloadRules) {
      for (const [type, rule] of payloadRules) addType(type, rowsOf(rule, '.payload'))
      if (prefix) addPrefix(prefix, oneRow('type only'))
    } else {
      for (const { rule, ...matcher } of rules) {
        const listRows = rowsOf(rule, '')
        if (rule.about?.prefix) addPrefix(rule.about.prefix, listRows)
        else addMatcher(matcher, owner, listRows)
      }
    }
    return undefined
  }

  for (const matcher of batches) addMatcher(matcher, 'batches', oneRow('batch'))
  let others: string | undefined
  for (const { path, transform } of parts)
    for (const claimant of claimantsOf(transform))
      others ??= addClaimant(claimant, path.join('.') || 'the root')
  return [...rows, { path: 'any other action', rule: others ?? (strict ? 'type only' : 'keep') }]
}
