// Compares two sanitized states. Unchanged parts are the same objects, so they cost nothing.
import { isObject, kindOf } from '../values/kinds'
import type { Members } from '../values/members'
import { open } from '../values/open'
import type { Rewrite } from '../redact/rewrite'
import { isSecretList } from '../redact/secretLists'
import { work } from '../values/work'

/** One difference between two sanitized states. */
export interface Change {
  kind: 'added' | 'removed' | 'changed'
  /** The keys and indexes that lead to it. The index of a removal is in the previous state. */
  path: (string | number)[]
  before?: unknown
  after?: unknown
}

/** Below this, a subtree that is not the same object counts as one change. */
const MAX_DEPTH = 100
/** When summarizing, a collection whose size has changed by more than this counts as one change. */
const MAX_LISTED = 50_000

/** Given the members of one collection that may differ, returns what to report of them. */
export type Summarize = (changes: Change[], path: Change['path']) => Summary[]
/** With a `count`, it stands for so many changes in the collection at `path`, and has the values of one. */
export type Summary = Change & { count?: number }

export interface DiffOptions {
  /** The rewrite that will be applied to the changes. A list that it masks as a whole is one change. */
  readonly rewrite?: Rewrite | undefined
  readonly summarize?: Summarize
}

/** The differences between two values. No more is compared than is asked for. */
export const diff = (
  before: unknown,
  after: unknown,
  options: DiffOptions = {},
): Generator<Summary, void> =>
  compare({ kind: 'changed', path: [], before, after }, new Map(), options)

/** @param alike Pairs that are equal, or assumed so for now. It ends cycles, and skips shared subtrees. */
function* compare(
  change: Summary,
  alike: Map<unknown, unknown>,
  options: DiffOptions,
): Generator<Summary, void> {
  const { rewrite, summarize } = options
  const { kind, path, before, after, count } = change
  if (kind !== 'changed' || count) return void (yield change)
  if (Object.is(before, after) || (alike.has(before) && alike.get(before) === after)) return
  const comparable = kindOf(before) === kindOf(after) && path.length < MAX_DEPTH
  const old = comparable ? contentsOf(before) : undefined
  const now = comparable ? contentsOf(after) : undefined
  if (typeof old === 'string' && old === now) return
  if (!isObject(old) || !isObject(now)) return void (yield change)
  if (summarize && Math.abs(now.size - old.size) > MAX_LISTED) return void (yield change)

  const members = compareMembers(old, now, path)
  work.members += members.length
  const changed = (): number[] => members.map(({ path }) => Number(path[path.length - 1]))
  if (members.length && [old, now].some((list) => isSecretList(list, rewrite, changed)))
    return void (yield change)

  alike.set(before, after)
  let differs = false
  for (const member of summarize?.(members, path) ?? members) {
    for (const inner of compare(member, alike, options)) {
      differs = true
      yield inner
    }
  }
  if (differs) alike.delete(before)
}

const contentsOf = (value: unknown): Members | string | undefined =>
  isObject(value) && !(value instanceof Error) ? open(value) : undefined

function compareMembers(old: Members, now: Members, parent: Change['path']): Change[] {
  const tail = sharedTail(old, now)
  const was = differingMembers(old, now, tail)
  const is = differingMembers(now, old, tail)
  return Array.from(new Set([...was.keys(), ...is.keys()]), (key): Change => {
    const path = [
      ...parent,
      typeof key === 'number' || typeof key === 'string' ? key : `[${kindOf(key)}]`,
    ]
    const [before, after] = [was.get(key), is.get(key)]
    if (!was.has(key)) return { kind: 'added', path, after }
    return is.has(key)
      ? { kind: 'changed', path, before, after }
      : { kind: 'removed', path, before }
  })
}

/** How many members two lists of different lengths both end with. Skipping them makes an insert one change. */
function sharedTail(old: Members, now: Members): number {
  if (now.keys || old.size === now.size) return 0
  const fromEnd = ({ values, size }: Members, count: number): unknown => values[size - 1 - count]
  const most = Math.min(old.size, now.size)
  let tail = 0
  while (tail < most && Object.is(fromEnd(old, tail), fromEnd(now, tail))) tail++
  return tail
}

/** By key or index, the members before the tail that `other` does not have in the same position. */
function differingMembers(members: Members, other: Members, tail: number): Map<unknown, unknown> {
  const differing = new Map<unknown, unknown>()
  for (let index = 0; index < members.size - tail; index++) {
    const key = members.keys ? members.keys[index] : index
    const same =
      index < other.size - tail &&
      Object.is(members.values[index], other.values[index]) &&
      (!other.keys || other.keys[index] === key)
    if (!same) differing.set(key, members.values[index])
  }
  return differing
}
