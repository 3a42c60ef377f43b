import type { CompiledRule } from '../../rules/compiledRule'
import { fieldRulesOf } from '../../transform/checks/misfits'
import { isCombined } from '../../transform/plans'
import { fieldOf, hasField, keyText } from '../../values/fields'
import { isRecord } from '../../values/kinds'
import { membersOf } from '../../values/members'
import { foldsKeys } from '../foldedPaths'
import { childPath, entriesOf } from '../tree'
import { restPath, type RuleRow } from './listValueRules'

const UNDO_FIELDS: readonly unknown[] = ['_latestUnfiltered', 'group', 'index', 'limit']

/** Whether redux-persist or redux-undo has added a field for its own use, so that it needs no decision. */
const isBookkeeping = (key: unknown, owner: unknown): boolean =>
  key === '_persist' || (UNDO_FIELDS.includes(key) && hasField(owner, '_latestUnfiltered'))

/** The slices and fields of a value that a shape opens and does not name. */
export function listUnruled(
  rule: CompiledRule | undefined,
  value: unknown,
  path: string,
): RuleRow[] {
  const [first] = rule?.parts ?? []
  if (!rule?.parts || rule.about?.repeats) return []
  if (first && 'choose' in first) {
    const { rule: chosen, value: reshaped } = first.choose(value)
    // The preset has decided on the fields that it makes, but not on what the app's rules open in them.
    return fieldRulesOf(chosen).length
      ? listInFields(chosen, reshaped, chosen.about?.path ?? path)
      : listUnruled(chosen, reshaped, path)
  }
  if (first && 'takes' in first && first.takes === 'members')
    return (membersOf(value)?.values ?? []).flatMap((member) =>
      listUnruled(first.rule, member, `${path}[*]`),
    )
  if (!isRecord(value)) return []

  const names = new Set(fieldRulesOf(rule).map(({ key }) => key))
  const entries = entriesOf(value) ?? []
  const isData = isCombined(rule) ? () => false : foldsKeys(value, entries)
  const rest = rule.parts.find((part) => 'takes' in part)
  const others = entries
    .filter(([key]) => !names.has(keyText(key)) && (rest || !isBookkeeping(key, value)))
    .flatMap(([key, member]) =>
      rest
        ? listUnruled(rest.rule, member, restPath(path, rule))
        : { path: isData(key) ? `${path}[*]` : childPath(path, key), rule: 'no rule' },
    )
  return [...others, ...listInFields(rule, value, path)]
}

const listInFields = (shape: CompiledRule, value: unknown, path: string): RuleRow[] =>
  fieldRulesOf(shape).flatMap(({ key, rule }) =>
    listUnruled(rule, fieldOf(value, key), childPath(path, key)),
  )
