import type { Report, Scan } from '../secrets/types'
import { ifReadable, isFrozenData, isObject } from '../values/kinds'
import type { Members } from '../values/members'
import { asList, createLister, WIDE, type MembersRules } from './membersRule'
import { pairUp } from './reconcile'

/** Scans the members and keys that differ between two collections. Undefined if no rule has a secret. */
export function scanMembers({ list, memberRule, keyRule }: MembersRules): Scan | undefined {
  if (!memberRule.scan && !keyRule?.scan) return undefined
  const lister = createLister((value) => ifReadable(list, value))
  /** Each error asks for all the secrets, in case one was changed in place. These cannot have been. */
  const frozenSecrets = new WeakMap<object, readonly unknown[]>()

  function scanAll(collection: object, report: Report): boolean {
    const known = frozenSecrets.get(collection)
    if (known) {
      for (const after of known) report(undefined, after)
      return true
    }
    const found: unknown[] = []
    const note: Report = (before, after) => {
      found.push(after)
      report(before, after)
    }
    let isFrozen = isFrozenData(collection)
    const scanEach = (scan: Scan, values: readonly unknown[] = []): void =>
      values.forEach((value) => {
        if (!scan(undefined, value, note)) isFrozen = false
      })

    const members = lister.after(collection)
    if (keyRule?.scan) scanEach(keyRule.scan, members?.keys)
    if (memberRule.scan) scanEach(memberRule.scan, members?.values)
    if (isFrozen && found.length >= WIDE) frozenSecrets.set(collection, found)
    return isFrozen
  }

  return (before, after, report) => {
    if (!isObject(before)) return !isObject(after) || scanAll(after, report)
    if (before === after) return false
    const old = lister.before(before) ?? asList()
    const now = lister.after(after) ?? asList()
    if (keyRule?.scan) scanPairs(keyRule.scan, asList(old.keys), asList(now.keys), report)
    if (memberRule.scan) scanPairs(memberRule.scan, old, now, report)
    return false
  }
}

function scanPairs(scan: Scan, old: Members, now: Members, report: Report): void {
  if (!old.size) return now.values.forEach((value) => scan(undefined, value, report))
  const { shifts, removed } = pairUp(old, now)
  for (const { index, from } of shifts)
    scan(from === undefined ? undefined : old.values[from], now.values[index], report)
  for (const place of removed) scan(old.values[place], undefined, report)
}
