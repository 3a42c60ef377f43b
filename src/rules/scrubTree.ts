import { createWalk } from '../values/createWalk'
import { isObject } from '../values/kinds'
import { FUNCTION, MASKED } from '../values/markers'
import type { Members } from '../values/members'
import { open, standInFor } from '../values/open'
import { isVersionName, type IsSensitive } from '../detectors/keyNames'
import { namesBeside } from '../detectors/pairs'
import type { CompiledRule, Pass } from './compiledRule'
import { runOnMembers } from './membersRule'

const MAX_DEPTH = 100

const FOUR_PARTS = /^\d+(?:\.\d+){3}(?:[-+][\w-]+(?:\.\w+)?| \(\w+\))?$/

/** A text that looks like an address, but is named as a version. */
class Version {
  constructor(readonly text: string) {}
}

export interface TreeScrubbers {
  readonly scrubText: (text: string) => string
  /** As `scrubText`, but looks for no address. */
  readonly scrubVersion: (text: string) => string
  readonly isSensitive: IsSensitive
}

/** A rule that scrubs all the text of a value, keys included, and masks what has a sensitive name. */
export function scrubTree({ scrubText, scrubVersion, isSensitive }: TreeScrubbers): CompiledRule {
  const enter = createWalk(MAX_DEPTH)

  /** A member as its names make it: masked, a version, or itself. */
  function judge(members: Members, member: unknown, index: number): unknown {
    if (member == null || typeof member === 'boolean') return member
    const key = members.keys?.[index]
    const names = namesBeside(members, index)
    if (typeof key === 'string') names.push(key)
    if (names.some(isSensitive)) return MASKED
    const isVersion =
      typeof member === 'string' && FOUR_PARTS.test(member) && names.some(isVersionName)
    return isVersion ? new Version(member) : member
  }

  /** Members are judged as they are listed, so a later pass sees a value whose name changed as changed. */
  function list(value: unknown): Members | undefined {
    const members = isObject(value) ? open(value) : undefined
    if (!isObject(members)) return undefined
    // In a longer list, nothing has a name.
    if (!members.keys && members.size !== 2) return members
    return {
      ...members,
      values: members.values.map((member, index) => judge(members, member, index)),
    }
  }

  function run(value: unknown, last?: Pass): unknown {
    if (typeof value === 'string') return scrubText(value)
    if (typeof value === 'function') return FUNCTION
    if (typeof value === 'symbol') return '[symbol]'
    if (typeof value === 'bigint' || Number.isInteger(value)) {
      const text = scrubText(String(value))
      return text === String(value) ? value : text
    }
    if (value instanceof Version) return scrubVersion(value.text)
    if (!isObject(value) || value instanceof Date) return value
    const standIn = standInFor(value)
    return standIn === undefined ? enter(value, () => runMembers(value, last)) : scrubText(standIn)
  }

  const rule: CompiledRule = { run }
  const runMembers = runOnMembers({ list, memberRule: rule, keyRule: rule })
  return rule
}
