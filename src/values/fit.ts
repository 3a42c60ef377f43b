import { copyIfSmall, NOT_SMALL } from './copyIfSmall'
import { keyText } from './fields'
import { cutText, MAX_KEY_BYTES, sizeOfText } from './fitText'
import { isObject, isPlain, type Fields } from './kinds'
import { CIRCULAR, CUT, FUNCTION, UNREADABLE } from './markers'
import { valueAt, type Listing } from './members'
import { open } from './open'
import { rewriteNumber, type Rewrite } from './rewrite'

/** Room for any marker, number or date. */
export const SMALL = 32
/** A long list shows some members with this much room each, rather than all with none. */
const USEFUL = 512
/** A member that needs more than this waits until the smaller ones have had their turn. */
const LARGE = 4096
/** Sharing room copies what is under a level again, so only the top levels share. */
const SHARING_LEVELS = 3

/** Says what matters most in one part of a value. Without it, members are taken in order. */
export interface Guide {
  /** The bytes that are set aside for this part. */
  readonly need: number
  /** Guides that say the same have the same name. */
  readonly name: string
  /** The indexes of all the members, the most wanted first. */
  order(source: object, members: Listing): Iterable<number>
  below(key: unknown): Guide
}

/** The copy of a member that was too large for its first turn. */
interface LargeCopy {
  readonly copy: unknown
  readonly size: number
  readonly isCut: boolean
  /** All else on which the copy depends. */
  readonly terms: string
}

export type Copies = WeakMap<object, LargeCopy>

export interface FitOptions {
  /** Runs on each text, key and number before it is measured. */
  readonly rewrite?: Rewrite | undefined
  /** Calls with the same depth and rewrite may share the copies of large members. */
  readonly reuse?: Copies | undefined
  /** It is not asked for if the value is small. */
  readonly guide?: (() => Guide) | undefined
}

/** One call of `fit`. */
interface Job extends FitOptions {
  readonly depth: number
  /** The objects that are being copied, outermost first. */
  readonly parents: object[]
  /** Listing a wide object costs more than its output, so it is done once however often it is met. */
  readonly listings: Map<unknown, Listing>
  used: number
  /** How many cuts were made for lack of room. */
  cuts: number
}

/** A member that has a place in the output. */
interface Taken {
  readonly index: number
  readonly key: string | undefined
  readonly value: unknown
  readonly guide: Guide | undefined
  copy: unknown
  size: number
}

/**
 * Copies any value into plain JSON data of at most `bytes` (as UTF-8; at least 64) and `depth` levels,
 * marking what was cut. It never throws and runs no `toJSON` and no getter of the app's data. Its work
 * is bounded by the limits, plus one listing of each object that it visits.
 */
export function fit(
  value: unknown,
  bytes: number,
  depth: number,
  options: FitOptions = {},
): unknown {
  const small = tryShortCut(value, { bytes: Math.min(bytes, LARGE) }, depth, options.rewrite)
  if (small !== NOT_SMALL) return small
  const job: Job = { ...options, depth, parents: [], listings: new Map(), used: 0, cuts: 0 }
  return copy(job, value, bytes, options.guide?.(), true)
}

const tryShortCut: typeof copyIfSmall = (value, budget, depth, rewrite) => {
  try {
    return copyIfSmall(value, budget, depth, rewrite)
  } catch {
    // The general way marks the part that cannot be read.
    return NOT_SMALL
  }
}

/** Takes at most `room` bytes, which is never less than `SMALL`. */
function copy(job: Job, value: unknown, room: number, guide?: Guide, mayShare = false): unknown {
  if (typeof value === 'string') return copyText(job, value, room)
  if (isObject(value)) return copyObject(job, value, room, guide, mayShare)
  if (typeof value === 'number' && Number.isFinite(value)) {
    const result = job.rewrite ? rewriteNumber(value, job.rewrite) : value
    if (typeof result === 'string') return measureText(job, result, room)
  } else if (value != null && typeof value !== 'boolean') {
    return copyText(job, typeof value === 'function' ? FUNCTION : String(value), room)
  }
  job.used += String(value).length
  return value
}

/** A member of a wide collection is most likely a small row. */
function copyRow(job: Job, value: unknown, room: number, guide?: Guide): unknown {
  const bytes = Math.min(room, LARGE)
  const budget = { bytes }
  const depth = job.depth - job.parents.length
  const small = job.listings.has(value) ? NOT_SMALL : tryShortCut(value, budget, depth, job.rewrite)
  if (small === NOT_SMALL) return copy(job, value, room, guide)
  job.used += bytes - budget.bytes
  return small
}

function copyText(job: Job, text: string, room: number): string {
  // The rewrite sees past the cut, so that it recognises what the cut would split.
  const isLong = text.length > room + USEFUL
  const visible = isLong ? text.slice(0, room + USEFUL) + CUT : text
  if (isLong) job.cuts++
  return measureText(job, job.rewrite ? job.rewrite(visible) : visible, room)
}

function measureText(job: Job, text: string, room: number): string {
  const size = sizeOfText(text)
  job.used += Math.min(size, room)
  if (size <= room) return text
  job.cuts++
  return cutText(text, room)
}

function copyObject(
  job: Job,
  value: object,
  room: number,
  guide: Guide | undefined,
  mayShare: boolean,
): unknown {
  const { parents, used } = job
  const level = parents.length
  try {
    const members = job.listings.get(value) ?? list(value)
    if (typeof members === 'string') return copyText(job, members, room)
    if (parents.includes(value)) return measureText(job, CIRCULAR, room)
    if (level >= job.depth) return measureText(job, CUT, room)
    if (members.size > SMALL) job.listings.set(value, members)
    parents.push(value)
    const shares = mayShare && (level < SHARING_LEVELS || !!guide?.need)
    return assemble(members, takeMembers(job, value, members, room, guide, shares))
  } catch {
    job.used = used
    return measureText(job, UNREADABLE, room)
  } finally {
    parents.length = level
  }
}

function list(value: object): Listing | string {
  if (!isPlain(value)) return open(value)
  const keys = Object.keys(value)
  return { keys, size: keys.length }
}

/**
 * Takes members until the room is gone. Where they share, each first gets a small turn, and those that
 * needed more then split what is left, so one large slice cannot crowd out the others.
 */
function takeMembers(
  job: Job,
  source: object,
  members: Listing,
  room: number,
  guide: Guide | undefined,
  shares: boolean,
): Taken[] {
  const { keys, size } = members
  const end = job.used + room - SMALL
  const evenPart = Math.min(Math.max(0, room - (guide?.need ?? 0)) / size, LARGE)
  // Every slice of a state should show, however little that leaves for each.
  const least = keys && job.parents.length === 1 ? SMALL : USEFUL
  const turn = shares ? Math.max(least, evenPart) : room
  const names = new Set<string>()
  const taken: Taken[] = []
  const starved: Taken[] = []

  job.used += '{}'.length
  for (const index of guide?.order(source, members) ?? Array(size).keys()) {
    const start = job.used
    const key = keys && copyKey(job, names, keys[index], index)
    const below = guide?.below(keys ? keys[index] : index)
    // A member that is taken out of turn may need a mark of its own in a list.
    job.used += ','.length + (below?.need && !keys ? SMALL : 0)
    if (end - job.used < SMALL) {
      job.used = start + `"${CUT} ${size}",`.length
      job.cuts++
      break
    }
    const { used, cuts } = job
    const value = valueAt(source, members, index)
    const until = Math.min(end, below?.need ? used + below.need + evenPart : start + turn)
    const made = (size > SMALL ? copyRow : copy)(job, value, Math.max(SMALL, until - used), below)
    const member = { index, key, value, guide: below, copy: made, size: job.used - used }
    taken.push(member)
    if (shares && job.cuts > cuts) {
      starved.push(member)
      job.cuts = cuts
    }
  }
  shareRoom(job, starved, end)
  return taken
}

/** Puts the members back in their order, and marks where others are left out. */
function assemble({ keys, size }: Listing, taken: Taken[]): object {
  taken.sort((one, other) => one.index - other.index)
  if (keys) {
    const record: Fields = {}
    for (const { key, copy } of taken) record[key as string] = copy
    if (taken.length < size) record[CUT] = size - taken.length
    return record
  }
  const list: unknown[] = []
  let next = 0
  for (const { index, copy } of taken) {
    if (index > next) list.push(`${CUT} ${index - next}`)
    list.push(copy)
    next = index + 1
  }
  if (size > next) list.push(`${CUT} ${size - next}`)
  return list
}

function copyKey(job: Job, names: Set<string>, source: unknown, index: number): string {
  const { cuts } = job
  let key = copyText(job, keyText(source), MAX_KEY_BYTES)
  // More room would not make a key longer.
  job.cuts = cuts
  job.used += ':'.length
  // Keys may come out alike, and assigning `__proto__` would not make a field.
  while (key === '__proto__' || names.has(key)) {
    key += ` (${index + 1})`
    job.used += SMALL
  }
  names.add(key)
  return key
}

/** Copies the starved members again, with equal parts of the room up to `end`. */
function shareRoom(job: Job, starved: readonly Taken[], end: number): void {
  /** True if the member is still cut. */
  function retry(member: Taken, extra: number): boolean {
    if (extra < SMALL) return true
    job.used -= member.size
    const { copy, size, isCut } = copyLarge(job, member, member.size + extra)
    Object.assign(member, { copy, size })
    return isCut
  }

  let left = starved.filter((member, index) =>
    retry(member, (end - job.used) / (starved.length - index)),
  )
  // The last one was offered all the rest. If it needed less, the others can have that.
  if (left[left.length - 1] !== starved[starved.length - 1])
    left = left.filter((member) => retry(member, end - job.used))
  job.cuts += left.length
}

function copyLarge(job: Job, { value, guide }: Taken, offered: number): LargeCopy {
  const { used, cuts } = job
  const reuse = isObject(value) && offered > 4 * LARGE ? job.reuse : undefined
  // Rounded, so that a small change in another slice leaves this one the same room.
  const room = reuse ? offered - (offered % LARGE) : offered
  const termsFor = (isCut: boolean): string =>
    `${job.parents.length} ${isCut && [room, guide?.name]}`

  const known = reuse?.get(value as object)
  if (known && known.terms === termsFor(known.isCut) && known.size <= room) {
    job.used += known.size
    return known
  }
  const made = copy(job, value, room, guide, true)
  const isCut = job.cuts > cuts
  const result = { copy: made, size: job.used - used, isCut, terms: termsFor(isCut) }
  job.cuts = cuts
  reuse?.set(value as object, result)
  return result
}
