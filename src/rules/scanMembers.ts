import type { OnSecretChange, Scan } from '../secrets/types'
import { isMutable } from '../values/kinds'
import { quietly } from '../values/quietly'
import type { Members } from '../values/members'
import { asList, createLister, WIDE, type MembersRules } from './membersRule'
import { pairUp } from './reconcile'

/** Scans the members and keys that differ between two collections. Undefined if no rule has a secret. */
export function scanMembers({ list, memberRule, keyRule }: MembersRules): Scan | undefined {
  if (!memberRule.scan && !keyRule?.scan) return undefined
  const lister = createLister((value) => quietly(() => list(value)))

  /** The large collections in which nothing on the way to a secret can be changed in place. */
  const frozen = new WeakSet<object>()

  return (before, after, report, skipsFrozen) => {
    if (before === after || (skipsFrozen && frozen.has(after as object))) return false
    const old = lister.before(before) ?? asList()
    const now = lister.after(after) ?? asList()
    let hasMutable = isMutable(after)
    const visit = (scan: Scan) => (was: unknown, is: unknown) => {
      if (scan(was, is, report, skipsFrozen)) hasMutable = true
    }
    if (keyRule?.scan) visitPairs(asList(old.keys), asList(now.keys), visit(keyRule.scan))
    if (memberRule.scan) visitPairs(old, now, visit(memberRule.scan))
    // The members that stayed were not visited.
    const isKnown = !old.size || frozen.has(before as object)
    if (isKnown && !hasMutable && now.size >= WIDE) frozen.add(after as object)
    return hasMutable
  }
}

function visitPairs(old: Members, now: Members, visit: OnSecretChange): void {
  if (!old.size) return now.values.forEach((value) => visit(undefined, value))
  const { shifts, removed } = pairUp(old, now)
  for (const { index, from } of shifts)
    visit(from === undefined ? undefined : old.values[from], now.values[index])
  for (const place of removed) visit(old.values[place], undefined)
}
