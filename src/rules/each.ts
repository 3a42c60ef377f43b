import { advice, check, checkOptions } from '../values/check'
import { membersOf } from '../values/members'
import { drop, keep } from './basic'
import { compile } from './compile'
import { toFunction, type CompiledRule } from './compiledRule'
import { runOnMembers } from './membersRule'
import { pickMembers, type Picking } from './pickMembers'
import { scanMembers } from './scanMembers'
import type { Each, KeyOf, MemberOf, MemberTest, Rule, RuleArgument } from './types'

export interface EachOptions<Key, Test> {
  /** A rule for the keys of a record or Map. Without one they leave as they are. */
  keys?: (key: Key) => unknown
  /** Only the members for which this holds leave. It gets the raw member, and its key or index. */
  where?: Test | undefined
  /** Only so many members leave, of those that `where` picks. */
  limit?: number
  /** The end from which `limit` counts. The order stays as it is. Default: `'start'`. */
  from?: 'start' | 'end' | undefined
}

/**
 * Applies a rule to each member of an array, record, Map or Set. A Set comes out as an array, since
 * its members may come out alike.
 *
 * @example
 * { byEmail: each({ plan: keep }, { keys: alias, limit: 50 }) }
 * { posts: each({ id: alias }, { where: (post) => post.failed, limit: 5, from: 'end' }) }
 */
export function each<T, R extends Rule<MemberOf<T>>>(
  rule: RuleArgument<R, MemberOf<T>>,
  options?: EachOptions<NoInfer<KeyOf<T>>, NoInfer<MemberTest<T>>>,
): Each<T, NoInfer<R>>
export function each(rule: unknown, options: EachOptions<string, Picking['where']> = {}): unknown {
  checkOptions(options, { keys: 'function', where: 'function', limit: 'number', from: 'string' })
  const { keys = keep, where, limit = Infinity, from = 'start' } = options
  check(limit >= 0, 'options: limit', advice('Expected a number that is not negative'))
  check(from === 'start' || from === 'end', 'options: from', advice("Expected 'start' or 'end'"))

  const memberRule = compile(rule, 'each()')
  const keyRule: CompiledRule | undefined = keys === keep ? undefined : compile(keys, 'each()')
  const picking = { where, from, limit: rule === drop ? 0 : Math.floor(limit) }
  return toFunction({
    run: runOnMembers({
      memberRule,
      keyRule,
      list: (value, last) => pickMembers(value, picking, last),
    }),
    // A member that is not picked does not leave, but its secret may still turn up in an error.
    scan: scanMembers({ memberRule, keyRule, list: (value) => membersOf(value) }),
    parts: [
      { takes: 'members', rule: memberRule },
      { takes: 'keys', rule: keyRule },
    ],
    about: { name: 'each', options: { ...options, keys: undefined } },
  })
}
