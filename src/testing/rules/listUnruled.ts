import type { CompiledRule } from '../../rules/compiledRule'
import { fieldRulesOf } from '../../transform/checks/misfits'
import { isCombined } from '../../transform/plans'
import { fieldOf, keyText } from '../../values/fields'
import { isRecord } from '../../values/kinds'
import { membersOf } from '../../values/members'
import { foldsKeys } from '../foldedPaths'
import { childPath, entriesOf } from '../tree'
import type { RuleRow } from './listValueRules'

/** The slices and fields of a value that a shape opens and does not name. */
export function listUnruled(
  rule: CompiledRule | undefined,
  value: unknown,
  path: string,
): RuleRow[] {
  const [first] = rule?.parts ?? []
  // A preset that reshapes its value has decided on all of it.
  if (!rule?.parts || rule.about?.name === 'recursive' || (first && 'choose' in first)) return []
  if (first && 'takes' in first && first.takes === 'members')
    return (membersOf(value)?.values ?? []).flatMap((member) =>
      listUnruled(first.rule, member, `${path}[*]`),
    )
  if (!isRecord(value)) return []

  const fields = fieldRulesOf(rule)
  const names = new Set(fields.map(({ key }) => key))
  const entries = entriesOf(value) ?? []
  const isData = isCombined(rule) ? () => false : foldsKeys(value, entries)
  const rest = rule.parts.find((part) => 'takes' in part)
  const others = entries
    .filter(([key]) => !names.has(keyText(key)))
    .flatMap(([key, member]) =>
      rest
        ? listUnruled(
            rest.rule,
            member,
            `${path}.<other ${isCombined(rule) ? 'slices' : 'fields'}>`,
          )
        : { path: isData(key) ? `${path}[*]` : childPath(path, key), rule: 'no rule' },
    )
  return [
    ...others,
    ...fields.flatMap(({ key, rule }) =>
      listUnruled(rule, fieldOf(value, key), childPath(path, key)),
    ),
  ]
}
