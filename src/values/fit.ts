import { copyIfSmall, NOT_SMALL } from './copyIfSmall'
import { keyText } from './fields'
import { cutText, MAX_KEY_BYTES, sizeOfText } from './fitText'
import { isObject, isPlain, type Fields } from './kinds'
import { CIRCULAR, CUT, FUNCTION, UNREADABLE } from './markers'
import { memberAt, type Listing } from './members'
import { open } from './open'
import { rewriteNumber, type Rewrite } from './rewrite'
import { takeVerbatim, type Meter } from './verbatim'

/** Room for any marker, number or date. */
const SMALL = 32
/** A long list shows its first members with this much room each, rather than all with none. */
const USEFUL = 512
/** A member that needs more than this waits until the smaller ones have had their turn. */
const LARGE = 4096
/** Sharing room copies what is under a level again, so only the top levels share, and are reused. */
export const SHARING_LEVELS = 3

/** The copy of a member that was too large for its first turn. */
interface LargeCopy {
  readonly copy: unknown
  readonly size: number
  readonly room: number
  readonly level: number
  readonly isCut: boolean
}

export interface Copies {
  get(value: object): LargeCopy | undefined
  set(value: object, copy: LargeCopy): void
}

/** Listing a wide object costs more than its output, so it is done once however often it is shared. */
export type Listings = Map<object, Listing>

export interface FitOptions {
  /** Runs on each text, key and number before it is measured. */
  readonly rewrite?: Rewrite | undefined
  /**
   * For a result that is only turned into text. Small members that need no change are then not copied,
   * and calls with the same depth and rewrite share the copies of large ones.
   */
  readonly reuse?: Copies | undefined
  /** For calls on one value with no code of the app's between them, so that they list it once. */
  readonly listings?: Listings | undefined
}

/** One call of `fit`. */
interface Job extends FitOptions {
  readonly bytes: number
  readonly depth: number
  /** Present with `reuse`. */
  readonly meter: Meter | undefined
  /** The objects that are being copied, outermost first. */
  readonly parents: object[]
  /** Made when it is first needed, since most payloads have nothing wide. */
  listings: Listings | undefined
  used: number
  /** How many cuts were made for lack of room. */
  cuts: number
}

/** A member whose copy in the output is cut. */
interface Starved {
  readonly key: string | number
  readonly value: unknown
  readonly size: number
}

/**
 * Copies any value into plain JSON data of at most `bytes` (as UTF-8; at least 64) and `depth` levels,
 * marking what was cut. It never throws and runs no `toJSON` and no getter of the app's data. Its work
 * is bounded by the limits, plus one listing of each object that it visits.
 */
export function fit(value: unknown, bytes: number, depth: number, options?: FitOptions): unknown {
  const { rewrite, reuse, listings } = options ?? {}
  try {
    const small = copyIfSmall(value, { bytes: Math.min(bytes, LARGE) }, depth, rewrite)
    if (small !== NOT_SMALL) return small
  } catch {
    // The general way marks the part that cannot be read.
  }
  const meter = reuse && { rewrite, sizes: new Map() }
  const job: Job = {
    bytes,
    depth,
    rewrite,
    reuse,
    meter,
    parents: [],
    listings,
    used: 0,
    cuts: 0,
  }
  return copy(job, value, bytes, true)
}

/** Takes at most `room` bytes, which is never less than `SMALL`. */
function copy(job: Job, value: unknown, room: number, mayShare: boolean): unknown {
  if (typeof value === 'string') return copyText(job, value, room)
  if (isObject(value)) return copyObject(job, value, room, mayShare)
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

function copyObject(job: Job, value: object, room: number, mayShare: boolean): unknown {
  const { parents, used } = job
  const level = parents.length
  try {
    const members = list(job, value)
    if (typeof members === 'string') return copyText(job, members, room)
    if (parents.includes(value)) return measureText(job, CIRCULAR, room)
    if (level >= job.depth) return measureText(job, CUT, room)
    if (members.size > SMALL) (job.listings ??= new Map()).set(value, members)
    parents.push(value)
    return copyMembers(job, value, members, room, mayShare && level < SHARING_LEVELS)
  } catch {
    job.used = used
    return measureText(job, UNREADABLE, room)
  } finally {
    if (parents.length > level) parents.pop()
  }
}

function list(job: Job, value: object): Listing | string {
  // No member takes less than two bytes.
  const limit = Math.ceil(job.bytes / 2)
  const known = job.listings?.get(value)
  if (known && (known.values?.length ?? Infinity) >= Math.min(known.size, limit)) return known
  if (!isPlain(value)) return open(value, limit)
  const keys = Object.keys(value)
  return { keys, size: keys.length }
}

/**
 * Takes members in order until the room is gone. Where they share, each first gets a small turn, and
 * those that needed more then split what is left, so one large slice cannot crowd out the others.
 */
function copyMembers(
  job: Job,
  source: object,
  members: Listing,
  room: number,
  shares: boolean,
): object {
  const { keys, values, size } = members
  const output = (keys ? {} : []) as Fields
  const end = job.used + room - SMALL
  // Every slice of a state should show, however little that leaves for each.
  const least = keys && job.parents.length === 1 ? SMALL : USEFUL
  const turn = shares ? Math.max(least, Math.min(room / size, LARGE)) : room
  const starved: Starved[] = []
  const { meter } = job
  const depth = job.depth - job.parents.length
  const memberRoom = Math.min(turn, LARGE)
  // The few members of a slice may be collections, which the short cut would list only to turn them down.
  const isSlice = size <= SMALL && job.parents.length < SHARING_LEVELS
  const transfer = meter && !isSlice && { meter, source, members, output, memberRoom, depth }

  job.used += '{}'.length
  for (let index = 0; index < size; index++) {
    if (transfer) {
      const { next, used } = takeVerbatim(transfer, index, end - SMALL - job.used)
      job.used += used
      index = next
      if (index === size) break
    }
    const start = job.used
    const key = keys ? copyKey(job, output, keys[index], index) : index
    job.used += ','.length
    if (end - job.used < SMALL) {
      output[keys ? CUT : index] = keys ? size - index : `${CUT} ${size - index}`
      job.used = start + `"${CUT} ${size}",`.length
      job.cuts++
      break
    }
    const { used, cuts } = job
    const value = values ? values[index] : memberAt(source, keys?.[index])
    output[key] = copy(job, value, Math.max(SMALL, Math.min(end, start + turn) - used), false)
    if (shares && job.cuts > cuts) {
      starved.push({ key, value, size: job.used - used })
      job.cuts = cuts
    }
  }
  if (starved.length) shareRoom(job, output, starved, end)
  return output
}

function copyKey(job: Job, output: Fields, source: unknown, index: number): string {
  const { cuts } = job
  let key = copyText(job, keyText(source), MAX_KEY_BYTES)
  // More room would not make a key longer.
  job.cuts = cuts
  job.used += ':'.length
  // Keys may come out alike, and assigning `__proto__` would not make a field.
  while (key === '__proto__' || Object.hasOwn(output, key)) {
    key += ` (${index + 1})`
    job.used += SMALL
  }
  return key
}

/** Copies the starved members again, with equal parts of the room up to `end`. */
function shareRoom(job: Job, output: Fields, starved: readonly Starved[], end: number): void {
  /** Gives the member back if it is still cut. */
  function retry(member: Starved, extra: number): Starved[] {
    if (extra < SMALL) return [member]
    job.used -= member.size
    const { copy, size, isCut } = copyLarge(job, member.value, member.size + extra)
    output[member.key] = copy
    return isCut ? [{ ...member, size }] : []
  }

  let left = starved.flatMap((member, index) =>
    retry(member, (end - job.used) / (starved.length - index)),
  )
  // The last one was offered all the rest. If it needed less, the others can have that.
  if (left[left.length - 1]?.key !== starved[starved.length - 1]?.key)
    left = left.flatMap((member) => retry(member, end - job.used))
  job.cuts += left.length
}

function copyLarge(job: Job, value: unknown, offered: number): LargeCopy {
  const { reuse, used, cuts } = job
  const level = job.parents.length
  const reusable = reuse && isObject(value) && offered > 4 * LARGE
  // Rounded, so that a small change in another slice leaves this one the same room.
  const room = reusable ? offered - (offered % LARGE) : offered

  const known = reusable ? reuse.get(value) : undefined
  if (known?.level === level && (known.isCut ? known.room === room : known.size <= room)) {
    job.used += known.size
    return known
  }
  const made = copy(job, value, room, true)
  const result = { copy: made, size: job.used - used, room, level, isCut: job.cuts > cuts }
  job.cuts = cuts
  if (reusable) reuse.set(value, result)
  return result
}
