import { runnable, type Runnable, type Scan, type Step } from './apply'
import { drop, keep } from './basic'
import { check, withDefaults } from './check'
import { compile } from './compile'
import { reconcile } from './reconcile'
import type { Checked, Each, KeyOf, MemberOf, Rule } from './types'
import { kindOf, membersOf, unexpected, type Members } from './values'

export interface EachOptions<Key = string> {
  /** A rule for the keys of a record or Map. Without one they leave as they are. */
  keys?: (key: Key) => unknown
  /** Only the first so many members leave. */
  limit?: number
}

/** The results behind each keyed output, in input order, which a record does not keep. */
const keyedResults = /* @__PURE__ */ new WeakMap<object, Members>()

/**
 * Applies a rule to each member of an array, record, Map or Set. A Set comes out as an array, since
 * its members may come out alike.
 *
 * @example
 * { byEmail: each({ plan: keep }, { keys: alias, limit: 50 }) }
 */
export function each<T, R extends Rule<MemberOf<T>>>(
  rule: R & NoInfer<Checked<R, MemberOf<T>>>,
  options?: EachOptions<NoInfer<KeyOf<T>>>,
): Each<T, NoInfer<R>>
export function each(rule: unknown, options: EachOptions = {}): Runnable {
  const { keys: keyRule, limit } = withDefaults(options, {
    keys: keep as Runnable,
    limit: Infinity,
  })
  check(limit >= 0, 'options', 'limit', limit)
  const memberRule = compile(rule, 'each()')
  const size = rule === drop ? 0 : limit

  const list = (value: unknown): Members | undefined => {
    const all = membersOf(value)
    return all && all[1].length > size ? [all[0]?.slice(0, size), all[1].slice(0, size)] : all
  }

  const step: Step = (value, before, previous) => {
    const members = list(value)
    if (!members) return unexpected(value)
    const old = kindOf(before) === kindOf(value) ? list(before) : undefined
    if (!members[0]) return reconcile(memberRule, members, old, previous as unknown[])

    const [oldNames, oldResults] = (old && keyedResults.get(previous as object)) ?? []
    const names = reconcile(keyRule, [undefined, members[0]], [undefined, old?.[0] ?? []], oldNames)
    const results = reconcile(memberRule, members, old, oldResults)
    if (names === oldNames && results === oldResults) return previous
    const output = assemble(names, results, value instanceof Map)
    keyedResults.set(output, [names, results])
    return output
  }

  // A member past the limit does not leave, but its secret may still turn up in an error.
  const scan: Scan = (value, other) => {
    const members = value !== other && membersOf(value)
    if (!members) return
    const others = membersOf(other)
    scanList(keyRule, members[0], others?.[0])
    scanList(memberRule, members[1], others?.[1])
  }

  return runnable(step, (memberRule.$scan ?? keyRule.$scan) && scan)
}

/** Builds the Map or record, numbering keys that came out alike. */
function assemble(names: readonly unknown[], results: readonly unknown[], asMap: boolean): object {
  const map = new Map<unknown, unknown>()
  let alike = 1
  names.forEach((name, index) => {
    let key = asMap ? name : String(name)
    while (map.has(key)) key = `${String(name)} (${++alike})`
    map.set(key, results[index])
  })
  return asMap ? map : Object.fromEntries(map)
}

function scanList(
  { $scan }: Runnable,
  values: readonly unknown[] = [],
  others: readonly unknown[] = [],
): void {
  if (!$scan) return
  const moved = new Set(others.filter((other, index) => other !== values[index]))
  values.forEach((value, index) => {
    if (value !== others[index] && !moved.has(value)) $scan(value, others[index])
  })
}
