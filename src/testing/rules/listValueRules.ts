import { safeError } from '../../presets/safeError'
import { alias } from '../../rules/alias'
import { count, drop, keep, kind, mask, unreviewed } from '../../rules/basic'
import type { CompiledRule, RulePart } from '../../rules/compiledRule'
import { keepBoolean, keepNumber } from '../../rules/keepOnly'
import { ignore, stripPayload } from '../../transform/actions'
import { isCombined } from '../../transform/plans'
import { childPath } from '../tree'

export interface RuleRow {
  /** Such as `state.cards[*].brand`, `state.users.<key>`, `action(user/saved).payload` or `endpoint(api/getUser).data`. */
  path: string
  /** The rule's name with any options, such as `mask`, `keepOneOf("free", "pro")` or `function`. */
  rule: string
}

const PLAIN_RULES = {
  alias,
  count,
  drop,
  ignore,
  keep,
  keepBoolean,
  keepNumber,
  kind,
  mask,
  safeError,
  unreviewed,
}
const NAMES = new Map<unknown, string>([
  ...Object.entries(PLAIN_RULES).map(([name, rule]) => [rule, name] as const),
  [stripPayload, 'type only'],
])

/** The name of a built-in function, or else `function`. */
export const nameOf = (source: unknown): string => NAMES.get(source) ?? 'function'

/** The path of the fields that a shape leaves to its `rest`, such as `state.user.<other fields>`. */
export const restPath = (path: string, shape: CompiledRule): string =>
  `${path}.<other ${isCombined(shape) ? 'slices' : 'fields'}>`

/** An option as text that is the same in every run. */
function show(option: unknown): string {
  if (typeof option === 'function') return 'predicate'
  if (Array.isArray(option)) return `[${option.map(show).sort().join(', ')}]`
  if (typeof option === 'string') return JSON.stringify(option)
  return typeof option !== 'object' || option instanceof RegExp
    ? String(option)
    : `{ ${showAll(option)} }`
}

function showAll(options: unknown): string {
  if (Array.isArray(options)) return show(options).slice(1, -1)
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined)
  return given
    .map(([name, value]) => `${name}: ${show(value)}`)
    .sort()
    .join(', ')
}

/** The path at which each rule was last met. It is keyed by the rule's parts, which its wrappers share. */
type Paths = Map<CompiledRule['parts'], string>

/** A row for a rule and for each rule inside it. */
export function listValueRules(
  rule: CompiledRule | undefined,
  path: string,
  paths: Paths = new Map(),
): RuleRow[] {
  if (!rule) return [{ path, rule: 'drop' }]
  const { about, parts, source } = rule
  if (source) return [{ path, rule: nameOf(source) }]
  if (!about && !parts) return [{ path, rule: rule.scan ? 'secret' : 'function' }]
  if (about?.repeats) return [{ path, rule: `recursive(${paths.get(about.repeats().parts)})` }]
  paths.set(parts, path)

  const inner = about?.inner
    ? about.inner(path).flatMap(([below, one]) => listValueRules(one, below))
    : (parts ?? []).flatMap((part) => listPart(part, path, rule, paths))
  if (!about) return inner.length ? inner : [{ path, rule: 'no fields' }]
  const options = showAll(about.options)
  // With no options, the rows of its members say all.
  if (about.name === 'each' && !options) return inner
  return [{ path, rule: options ? `${about.name}(${options})` : about.name }, ...inner]
}

function listPart(part: RulePart, path: string, owner: CompiledRule, paths: Paths): RuleRow[] {
  const listAt = (below: string): RuleRow[] => listValueRules(part.rule, below, paths)
  if ('key' in part) return listAt(childPath(path, part.key))
  if ('choose' in part) return listAt(path)
  if (part.takes === 'members') return listAt(`${path}[*]`)
  if (part.takes === 'other fields') return listAt(restPath(path, owner))
  const keys = `${path}.<key>`
  return part.rule ? listAt(keys) : [{ path: keys, rule: 'as it is' }]
}
