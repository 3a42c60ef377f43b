// Follows the paths that end in `secret`, and finds where one cannot reach its value.
// A message names keys that the app's rules name, and never one that only the data has.
import type { CompiledRule, RulePart } from '../../rules/compiledRule'
import { fieldOf, hasField, keyText } from '../../values/fields'
import { isObject, isRecord } from '../../values/kinds'
import { GETTER } from '../../values/markers'
import { membersOf } from '../../values/members'
import { fieldRulesOf, findEachMisfit, findShapeMisfit, hasSecretField } from './misfits'
import { isCombined } from '../plans'
import { closedKindOf, findUnreadable, GETTER_FIX, isGetter, PLAIN_DATA_FIX } from './unreadable'

/** Returns a message for each fault in the objects of a value that it has not seen before. */
export type SecretCheck = (value: unknown) => string[]

/** @param root The path of the values that the check is given. */
export function createSecretCheck(rootRule: CompiledRule, root: string): SecretCheck {
  const seenByPath = new Map<string, WeakSet<object>>()
  /** Where a shape has met its secret. What does not fit there is another case of a union. */
  const fitted = new Set<string>()
  const misfits = new Map<string, string>()
  const faults = new Map<string, string>()

  function note(path: string, fault: string | undefined): void {
    if (fault) faults.set(path, fault)
  }

  function visit(rule: CompiledRule | undefined, value: unknown, path: string): void {
    if (!rule?.scan || value == null) return
    try {
      if (isObject(value)) {
        const seen = seenByPath.get(path) ?? new WeakSet()
        if (seen.has(value)) return
        seenByPath.set(path, seen.add(value))
        if (!rule.parts) return note(path, findUnreadable(value, seen))
      }
      visitParts(rule, value, path)
    } catch {
      // One value that throws, such as a revoked proxy, must not hide the faults beside it.
    }
  }

  function visitParts(rule: CompiledRule, value: unknown, path: string): void {
    const [first] = rule.parts ?? []
    if (!first) return
    if ('choose' in first) {
      const choice = first.choose(value)
      return visit(choice.rule, choice.value, `${path}(${choice.name ?? ''})`)
    }
    const kind = closedKindOf(value)
    if (kind) note(path, `is of kind ${kind}, which no rule can open. ${PLAIN_DATA_FIX}`)
    else if ('takes' in first && first.takes === 'members') visitMembers(rule, value, path)
    else if (isObject(value)) visitFields(rule, value, path)
  }

  function visitMembers(rule: CompiledRule, value: unknown, path: string): void {
    const memberRule = ruleThatTakes('members', rule)
    const misfit = memberRule?.scan && findEachMisfit(memberRule, value)
    if (misfit) return note(path, misfit)
    const { keys = [], values = [] } = membersOf(value) ?? {}
    visitAll(memberRule, values, `${path}[*]`)
    visitAll(ruleThatTakes('keys', rule), keys, `${path}.<key>`)
  }

  function visitAll(rule: CompiledRule | undefined, all: readonly unknown[], path: string): void {
    if (!rule?.scan) return
    if (all.includes(GETTER)) note(path, `is a getter. ${GETTER_FIX}`)
    for (const value of all) visit(rule, value, path)
  }

  function visitFields(shape: CompiledRule, value: object, path: string): void {
    const fields = fieldRulesOf(shape)
    // A slice that is missing or a getter is a fault with or without a secret: see `findStateFaults`.
    const areSlices = isCombined(shape)
    for (const { key, rule } of fields) {
      if (!rule?.scan) continue
      const below = `${path}${path && '.'}${String(key)}`
      if (!areSlices && isGetter(value, key)) note(below, `is a getter. ${GETTER_FIX}`)
      else visit(rule, fieldOf(value, key), below)
    }

    const otherRule = ruleThatTakes('other fields', shape)
    if (otherRule?.scan && isRecord(value)) {
      const { keys = [], values = [] } = membersOf(value) ?? {}
      const isOther = (index: number): boolean =>
        !fields.some(({ key }) => key === keyText(keys[index]))
      const others = values.filter((_, index) => isOther(index))
      return visitAll(otherRule, others, `${path}[*]`)
    }

    if (areSlices || fitted.has(path)) return
    if (hasSecretField(shape, value)) fitted.add(path)
    else if (!fields.some(({ key }) => hasField(value, key))) {
      const misfit = findShapeMisfit(shape, value)
      if (misfit) misfits.set(path, misfit)
    }
  }

  return (value) => {
    faults.clear()
    misfits.clear()
    visit(rootRule, value, root)
    for (const [path, misfit] of misfits) if (!fitted.has(path)) note(path, misfit)
    return [...faults].map(
      ([path, fault]) =>
        `secret is off at ${path.replaceAll('()', '') || 'the root'}, which ${fault}`,
    )
  }
}

const ruleThatTakes = (
  what: Extract<RulePart, { takes: unknown }>['takes'],
  { parts }: CompiledRule,
): CompiledRule | undefined => parts?.find((part) => 'takes' in part && part.takes === what)?.rule
