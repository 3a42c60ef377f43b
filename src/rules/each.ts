import { check, checkOptions } from '../values/check'
import { membersOf } from '../values/members'
import { drop, keep } from './basic'
import { compile } from './compile'
import { toFunction, type CompiledRule } from './compiledRule'
import { runOnMembers } from './membersRule'
import { scanMembers } from './scanMembers'
import type { Each, KeyOf, MemberOf, Rule, RuleArgument } from './types'

export interface EachOptions<Key = string> {
  /** A rule for the keys of a record or Map. Without one they leave as they are. */
  keys?: (key: Key) => unknown
  /** Only the first so many members leave. */
  limit?: number
}

/**
 * Applies a rule to each member of an array, record, Map or Set. A Set comes out as an array, since
 * its members may come out alike.
 *
 * @example
 * { byEmail: each({ plan: keep }, { keys: alias, limit: 50 }) }
 */
export function each<T, R extends Rule<MemberOf<T>>>(
  rule: RuleArgument<R, MemberOf<T>>,
  options?: EachOptions<NoInfer<KeyOf<T>>>,
): Each<T, NoInfer<R>>
export function each(rule: unknown, options: EachOptions = {}): unknown {
  checkOptions(options, { keys: 'function', limit: 'number' })
  const { keys = keep, limit = Infinity } = options
  check(limit >= 0, 'options: limit', 'Expected a number that is not negative')

  const memberRule = compile(rule, 'each()')
  const keyRule: CompiledRule | undefined = keys === keep ? undefined : compile(keys, 'each()')
  const shown = rule === drop ? 0 : limit
  return toFunction({
    run: runOnMembers({ memberRule, keyRule, list: (value) => membersOf(value, shown) }),
    // A member past the limit does not leave, but its secret may still turn up in an error.
    scan: scanMembers({ memberRule, keyRule, list: membersOf }),
    parts: [
      { takes: 'members', rule: memberRule },
      { takes: 'keys', rule: keyRule },
    ],
  })
}
