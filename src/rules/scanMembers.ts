import type { Report, Scan } from '../secrets/types'
import { quietly } from '../values/quietly'
import type { Members } from '../values/members'
import { asList, createLister, type MembersRules } from './membersRule'
import { pairUp } from './reconcile'

/** Scans the members and keys that differ between two collections. Undefined if no rule has a secret. */
export function scanMembers({ list, memberRule, keyRule }: MembersRules): Scan | undefined {
  if (!memberRule.scan && !keyRule?.scan) return undefined
  const lister = createLister((value) => quietly(() => list(value)))

  return (before, after, report) => {
    if (before === after) return
    const old = lister.before(before) ?? asList()
    const now = lister.after(after) ?? asList()
    if (keyRule?.scan) scanPairs(keyRule.scan, asList(old.keys), asList(now.keys), report)
    if (memberRule.scan) scanPairs(memberRule.scan, old, now, report)
  }
}

function scanPairs(scan: Scan, old: Members, now: Members, report: Report): void {
  if (!old.size) return now.values.forEach((value) => scan(undefined, value, report))
  const { shifts, removed } = pairUp(old, now)
  for (const { index, from } of shifts)
    scan(from === undefined ? undefined : old.values[from], now.values[index], report)
  for (const place of removed) scan(old.values[place], undefined, report)
}
