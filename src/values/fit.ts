import { assemble, type Taken } from './assemble'
import { keyText } from './fields'
import { cutText, MAX_KEY_BYTES, sizeOfText } from './fitText'
import { isObject, isPlain } from './kinds'
import { CIRCULAR, CUT, FUNCTION, MASKED, UNREADABLE } from './markers'
import { valueAt, type Listing, type Members } from './members'
import { open } from './open'
import { rewriteNumber, type Rewrite } from './rewrite'
import { isSecretList, maySpell } from './spellsSecret'
import { toJson, Written } from './toJson'
import { copyVerbatim, sizeIfVerbatim, takeVerbatim, type Meter } from './verbatim'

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
  /** The indexes of the members that are taken first. The others are then taken from both ends. */
  first(source: object, members: Listing): Set<number>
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
  /** It is not asked for if the value is small. */
  readonly guide?: (() => Guide) | undefined
}

/** One call of `fit`. */
interface Job {
  readonly rewrite: Rewrite | undefined
  readonly depth: number
  /** The objects that are being copied, outermost first. */
  readonly parents: object[]
  /** Listing a wide object costs more than its output, so it is done once however often it is met. */
  readonly listings: Map<unknown, Listing>
  /** Present if the result is turned into JSON at once. Its verbatim rows then need no copy. */
  readonly reuse: Copies | undefined
  readonly meter: Meter
  used: number
  /** How many cuts were made for lack of room. */
  cuts: number
}

/** A member whose copy is cut. */
interface Starved {
  readonly index: number
  readonly value: unknown
  readonly guide: Guide | undefined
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
  return copyRoot(value, bytes, depth, options, undefined)
}

/** The same as JSON. Calls with the same rewrite may `reuse` the texts of each other's large members. */
export function fitJson(
  value: unknown,
  bytes: number,
  depth: number,
  options: FitOptions,
  reuse: Copies,
): string {
  return toJson(copyRoot(value, bytes, depth, options, reuse))
}

function copyRoot(
  value: unknown,
  bytes: number,
  depth: number,
  { rewrite, guide }: FitOptions,
  reuse: Copies | undefined,
): unknown {
  const room = Math.min(bytes, LARGE)
  try {
    if (sizeIfVerbatim({ rewrite }, value, room, depth) <= room) return copyVerbatim(value)
  } catch {
    // The general way marks the part that cannot be read.
  }
  const job: Job = {
    rewrite,
    depth,
    parents: [],
    listings: new Map(),
    reuse,
    meter: { rewrite, sizes: new Map() },
    used: 0,
    cuts: 0,
  }
  return copy(job, value, bytes, guide?.(), true)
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
  const { parents, used, cuts } = job
  const level = parents.length
  try {
    const members = job.listings.get(value) ?? list(value)
    if (typeof members === 'string') return copyText(job, members, room)
    if (parents.includes(value)) return measureText(job, CIRCULAR, room)
    if (level >= job.depth) return measureText(job, CUT, room)
    if (members.size > SMALL) job.listings.set(value, members)
    parents.push(value)
    const shares = mayShare && (level < SHARING_LEVELS || !!guide?.need)
    const taken = takeMembers(job, value, members, room, guide, shares)
    const shown = (): number[] => Object.keys(taken.copies).map(Number)
    if (!members.values || !isSecretList(members as Members, job.rewrite, shown))
      return assemble(members, taken)
    Object.assign(job, { used, cuts })
    return measureText(job, MASKED, room)
  } catch {
    job.used = used
    return measureText(job, UNREADABLE, room)
  } finally {
    parents.length = level
  }
}

function list(value: object): Listing | string {
  if (!isPlain(value) || maySpell(value)) return open(value)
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
): Taken {
  const { keys, size } = members
  const end = job.used + room - SMALL
  const evenPart = Math.min(Math.max(0, room - (guide?.need ?? 0)) / size, LARGE)
  // Every slice of a state should show, however little that leaves for each. So should the parts of a slice,
  // whose keys, unlike ids, are words.
  const areParts =
    guide && size <= 2 * SMALL && keys?.every((key) => /^[a-z_]+$/i.test(keyText(key)))
  const least = (keys && job.parents.length === 1) || areParts ? SMALL : USEFUL
  const turn = shares ? Math.max(least, evenPart) : room
  const copies: unknown[] = Array(size)
  const newKeys = new Map<number, string>()
  const starved: Starved[] = []

  /** False if the room is gone. */
  function take(index: number, isOutOfTurn = false): boolean {
    const start = job.used
    const key = keys && copyKey(job, keys[index], size)
    // In a list, a member that is taken out of turn may need a mark of its own.
    job.used += ','.length + (isOutOfTurn && !keys ? SMALL : 0)
    if (end - job.used < SMALL) {
      job.used = start + `"${CUT} ${size}",`.length
      job.cuts++
      return false
    }
    const { used, cuts } = job
    const value = valueAt(source, members, index)
    const below = guide?.below(keys ? keys[index] : index)
    const isFlag = isOutOfTurn && keys
    const until = Math.min(
      end,
      below?.need ? used + below.need + evenPart : isFlag ? end : start + turn,
    )
    copies[index] = copy(job, value, Math.max(SMALL, until - used), below)
    if (key !== undefined && (key !== keys?.[index] || key === '__proto__')) newKeys.set(index, key)
    if (shares && job.cuts > cuts) {
      starved.push({ index, value, guide: below, size: job.used - used })
      job.cuts = cuts
    }
    return true
  }

  job.used += '{}'.length
  const first = [...(guide?.first(source, members) ?? [])]
  let hasRoom = first.every((index) => take(index, true))

  const depth = job.depth - job.parents.length
  const rows = { source, members, copies, rowRoom: Math.min(turn, LARGE), depth }
  /** Takes members from one index towards another, until the output has reached a size. */
  function takeRun(from: number, to: number, limit: number): number {
    let index = from
    while (hasRoom && index !== to && job.used < limit) {
      // The few members of a slice may be collections, which the short cut would list only to turn them down.
      if (job.reuse && size > SMALL && !job.listings.has(valueAt(source, members, index))) {
        const { next, used } = takeVerbatim(
          job.meter,
          rows,
          [index, to],
          Math.min(limit, end - SMALL) - job.used,
        )
        job.used += used
        index = next
      }
      if (index !== to && (hasRoom = index in copies || take(index))) index += Math.sign(to - from)
    }
    return index
  }
  const head = takeRun(0, size, guide ? (job.used + end) / 2 : Infinity)
  const tail = takeRun(size - 1, head - 1, Infinity) + 1
  shareRoom(job, copies, starved, end)

  return { head, tail, first, copies, newKeys }
}

function copyKey(job: Job, source: unknown, size: number): string {
  const { cuts } = job
  const key = copyText(job, keyText(source), MAX_KEY_BYTES)
  // More room would not make a key longer.
  job.cuts = cuts
  // One that has changed may make itself or another need a number.
  job.used += ':'.length + (key === source && key !== '__proto__' ? 0 : ` (${size})`.length)
  return key
}

/** Copies the starved members again, with equal parts of the room up to `end`. */
function shareRoom(job: Job, copies: unknown[], starved: readonly Starved[], end: number): void {
  /** True if the member is still cut. */
  function retry(member: Starved, extra: number): boolean {
    if (extra < SMALL) return true
    job.used -= member.size
    const { copy, size, isCut } = copyLarge(job, member, member.size + extra)
    copies[member.index] = copy
    member.size = size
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

function copyLarge(job: Job, { value, guide }: Starved, offered: number): LargeCopy {
  const { used, cuts } = job
  const reuse = isObject(value) && offered > 4 * LARGE ? job.reuse : undefined
  // Rounded, so that a small change in another slice leaves this one the same room.
  const room = reuse ? offered - (offered % LARGE) : offered
  const termsFor = (isCut: boolean): string =>
    `${job.depth - job.parents.length} ${isCut && [room, guide?.name]}`

  const known = reuse?.get(value as object)
  if (known && known.terms === termsFor(known.isCut) && known.size <= room) {
    job.used += known.size
    return known
  }
  const made = copy(job, value, room, guide, true)
  const isCut = job.cuts > cuts
  const result = {
    copy: reuse ? new Written(toJson(made)) : made,
    size: job.used - used,
    isCut,
    terms: termsFor(isCut),
  }
  job.cuts = cuts
  reuse?.set(value as object, result)
  return result
}
