// Copies a value into JSON data of a limited size, removing secrets on the way. Throughout, `room` is the
// number of bytes that a part may still use. `verbatim.ts` is the fast path, and `assemble.ts` builds each
// output object.
import { assemble, type Taken } from './assemble'
import { keyText } from '../values/fields'
import { cutText, MAX_KEY_BYTES, sizeOfText } from './fitText'
import { isObject, isPlain } from '../values/kinds'
import { CIRCULAR, CUT, FUNCTION, MASKED, UNREADABLE } from '../values/markers'
import { valueAt, type Listing, type Members } from '../values/members'
import { open } from '../values/open'
import { rewriteNumber, type Rewrite } from '../redact/rewrite'
import { isSecretList, mayJoinToSecret } from '../redact/secretLists'
import { toJson, Written } from './toJson'
import { copyVerbatim, sizeIfVerbatim, takeVerbatim, type Meter } from './verbatim'

/** Enough for any marker, number or date. */
export const MARKER_BYTES = 32
/** A long list shows some members with this many bytes each, rather than all with too few to be useful. */
const MIN_MEMBER_BYTES = 512
/** In the first pass, no member gets more than this. Larger ones share what is left in a second pass. */
const LARGE_BYTES = 4096
/** A second pass copies a subtree again, so only this many top levels have one. */
const SHARING_LEVELS = 3
/** A collection with more members is worth a cache entry and the fast path. */
const MANY_MEMBERS = 32
/** An object with more keys is a record of rows. */
const MAX_SLICE_FIELDS = 64

/** Says what matters most in one part of a value. Without it, members are taken in order. */
export interface Priorities {
  /** The bytes that are reserved for this part. */
  readonly need: number
  /** Equal priorities have the same name, so it can be part of a cache key. */
  readonly name: string
  /** The indexes of the members that are taken first. The others are then taken from both ends. */
  first(source: object, members: Listing): Set<number>
  below(key: unknown): Priorities
}

/** The copy of a member that was truncated in the first pass. It is cached between errors. */
interface LargeCopy {
  readonly copy: unknown
  readonly size: number
  readonly isCut: boolean
  /** The depth, room and priorities with which it was made. */
  readonly cacheKey: string
}

export type Copies = WeakMap<object, LargeCopy>

export interface FitOptions {
  /** Runs on each text, key and number before it is measured. */
  readonly rewrite?: Rewrite | undefined
  /** It is not asked for if the value is small. */
  readonly priorities?: (() => Priorities) | undefined
}

/** The state of one call of `fit`. */
interface FitContext {
  readonly rewrite: Rewrite | undefined
  readonly depth: number
  /** The objects that are being copied, outermost first. */
  readonly parents: object[]
  /** A cache of the keys of large objects, since listing them costs more than copying the few that fit. */
  readonly listings: Map<unknown, Listing>
  /** Set if the result is serialized at once. Rows that need no change are then not copied. */
  readonly reuse: Copies | undefined
  readonly meter: Meter
  used: number
  /** How many truncations have been made so far. */
  cuts: number
}

/** A member that was truncated in the first pass, and gets more room in the second. */
interface TruncatedMember {
  readonly index: number
  readonly value: unknown
  readonly priorities: Priorities | undefined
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

/** Like `fit`, but returns JSON text. Calls with the same rewrite may `reuse` the texts of each other's large members. */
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
  { rewrite, priorities }: FitOptions,
  reuse: Copies | undefined,
): unknown {
  const room = Math.min(bytes, LARGE_BYTES)
  try {
    if (sizeIfVerbatim({ rewrite }, value, room, depth) <= room) return copyVerbatim(value)
  } catch {
    // A getter or a proxy threw. The general path below marks the part that cannot be read.
  }
  const context: FitContext = {
    rewrite,
    depth,
    parents: [],
    listings: new Map(),
    reuse,
    meter: { rewrite, sizes: new Map() },
    used: 0,
    cuts: 0,
  }
  return copy(context, value, bytes, priorities?.(), true)
}

/** Takes at most `room` bytes, which is never less than `MARKER_BYTES`. */
function copy(
  context: FitContext,
  value: unknown,
  room: number,
  priorities?: Priorities,
  mayShare = false,
): unknown {
  if (typeof value === 'string') return copyText(context, value, room)
  if (isObject(value)) return copyObject(context, value, room, priorities, mayShare)
  if (typeof value === 'number' && Number.isFinite(value)) {
    const result = context.rewrite ? rewriteNumber(value, context.rewrite) : value
    if (typeof result === 'string') return measureText(context, result, room)
  } else if (value != null && typeof value !== 'boolean') {
    return copyText(context, typeof value === 'function' ? FUNCTION : String(value), room)
  }
  context.used += String(value).length
  return value
}

function copyText(context: FitContext, text: string, room: number): string {
  // The rewrite is given some text past the cut, so that it recognizes a secret that the cut would split.
  const isLong = text.length > room + MIN_MEMBER_BYTES
  const visible = isLong ? text.slice(0, room + MIN_MEMBER_BYTES) + CUT : text
  if (isLong) context.cuts++
  return measureText(context, context.rewrite ? context.rewrite(visible) : visible, room)
}

function measureText(context: FitContext, text: string, room: number): string {
  const size = sizeOfText(text)
  context.used += Math.min(size, room)
  if (size <= room) return text
  context.cuts++
  return cutText(text, room)
}

function copyObject(
  context: FitContext,
  value: object,
  room: number,
  priorities: Priorities | undefined,
  mayShare: boolean,
): unknown {
  const { parents, used, cuts } = context
  const level = parents.length
  try {
    const members = context.listings.get(value) ?? list(value)
    if (typeof members === 'string') return copyText(context, members, room)
    if (parents.includes(value)) return measureText(context, CIRCULAR, room)
    if (level >= context.depth) return measureText(context, CUT, room)
    if (members.size > MANY_MEMBERS) context.listings.set(value, members)
    parents.push(value)
    const shares = mayShare && (level < SHARING_LEVELS || !!priorities?.need)
    const taken = takeMembers(context, value, members, room, priorities, shares)
    const shown = (): number[] => Object.keys(taken.copies).map(Number)
    if (!members.values || !isSecretList(members as Members, context.rewrite, shown))
      return assemble(members, taken)
    Object.assign(context, { used, cuts })
    return measureText(context, MASKED, room)
  } catch {
    context.used = used
    return measureText(context, UNREADABLE, room)
  } finally {
    parents.length = level
  }
}

function list(value: object): Listing | string {
  if (!isPlain(value) || mayJoinToSecret(value)) return open(value)
  const keys = Object.keys(value)
  return { keys, size: keys.length }
}

/**
 * Copies members until the room is used up. If `shares` is set, there are two passes: each member first
 * gets a small, equal allowance, and those that were truncated then split what is left. So one large slice
 * cannot crowd out the others.
 */
function takeMembers(
  context: FitContext,
  source: object,
  members: Listing,
  room: number,
  priorities: Priorities | undefined,
  shares: boolean,
): Taken {
  const { keys, size } = members
  const end = context.used + room - MARKER_BYTES
  const evenPart = Math.min(Math.max(0, room - (priorities?.need ?? 0)) / size, LARGE_BYTES)
  // Every slice of a state should show, however few bytes that leaves for each. So should the fields of a
  // slice, which are told from ids by having only letters, as `settings` has.
  const areParts =
    priorities && size <= MAX_SLICE_FIELDS && keys?.every((key) => /^[a-z_]+$/i.test(keyText(key)))
  const least = (keys && context.parents.length === 1) || areParts ? MARKER_BYTES : MIN_MEMBER_BYTES
  const turn = shares ? Math.max(least, evenPart) : room
  const copies: unknown[] = Array(size)
  const newKeys = new Map<number, string>()
  const truncated: TruncatedMember[] = []

  /** Copies one member. Returns false if there is no room left. */
  function take(index: number, isOutOfTurn = false): boolean {
    const start = context.used
    const key = keys && copyKey(context, keys[index], size)
    // In a list, a member that is copied out of order may need a marker for the gap beside it.
    context.used += ','.length + (isOutOfTurn && !keys ? MARKER_BYTES : 0)
    if (end - context.used < MARKER_BYTES) {
      context.used = start + `"${CUT} ${size}",`.length
      context.cuts++
      return false
    }
    const { used, cuts } = context
    const value = valueAt(source, members, index)
    const below = priorities?.below(keys ? keys[index] : index)
    const isFlag = isOutOfTurn && keys
    const until = Math.min(
      end,
      below?.need ? used + below.need + evenPart : isFlag ? end : start + turn,
    )
    copies[index] = copy(context, value, Math.max(MARKER_BYTES, until - used), below)
    if (key !== undefined && (key !== keys?.[index] || key === '__proto__')) newKeys.set(index, key)
    if (shares && context.cuts > cuts) {
      truncated.push({ index, value, priorities: below, size: context.used - used })
      context.cuts = cuts
    }
    return true
  }

  context.used += '{}'.length
  const first = [...(priorities?.first(source, members) ?? [])]
  let hasRoom = first.every((index) => take(index, true))

  const depth = context.depth - context.parents.length
  const rows = { source, members, copies, rowRoom: Math.min(turn, LARGE_BYTES), depth }
  /** Takes members from one index towards another, until the output has reached a size. */
  function takeRun(from: number, to: number, limit: number): number {
    let index = from
    while (hasRoom && index !== to && context.used < limit) {
      // The fast path is for long collections. The few members of a slice are often too large for it.
      if (
        context.reuse &&
        size > MANY_MEMBERS &&
        !context.listings.has(valueAt(source, members, index))
      ) {
        const { next, used } = takeVerbatim(
          context.meter,
          rows,
          [index, to],
          Math.min(limit, end - MARKER_BYTES) - context.used,
        )
        context.used += used
        index = next
      }
      if (index !== to && (hasRoom = index in copies || take(index))) index += Math.sign(to - from)
    }
    return index
  }
  const head = takeRun(0, size, priorities ? (context.used + end) / 2 : Infinity)
  const tail = takeRun(size - 1, head - 1, Infinity) + 1
  shareRoom(context, copies, truncated, end)

  return { head, tail, first, copies, newKeys }
}

function copyKey(context: FitContext, source: unknown, size: number): string {
  const { cuts } = context
  const key = copyText(context, keyText(source), MAX_KEY_BYTES)
  // A truncated key does not count, since a second pass would not make it longer.
  context.cuts = cuts
  // A changed key may collide with another, so leave room for a suffix such as ` (12)`.
  context.used += ':'.length + (key === source && key !== '__proto__' ? 0 : ` (${size})`.length)
  return key
}

/** The second pass: copies the truncated members again, with equal shares of the room up to `end`. */
function shareRoom(
  context: FitContext,
  copies: unknown[],
  truncated: readonly TruncatedMember[],
  end: number,
): void {
  /** Returns true if the member is still truncated. */
  function retry(member: TruncatedMember, extra: number): boolean {
    if (extra < MARKER_BYTES) return true
    context.used -= member.size
    const { copy, size, isCut } = copyLarge(context, member, member.size + extra)
    copies[member.index] = copy
    member.size = size
    return isCut
  }

  let left = truncated.filter((member, index) =>
    retry(member, (end - context.used) / (truncated.length - index)),
  )
  // The last member was offered all that remained. If it needed less, the others get a third pass.
  if (left[left.length - 1] !== truncated[truncated.length - 1])
    left = left.filter((member) => retry(member, end - context.used))
  context.cuts += left.length
}

function copyLarge(
  context: FitContext,
  { value, priorities }: TruncatedMember,
  offered: number,
): LargeCopy {
  const { used, cuts } = context
  const reuse = isObject(value) && offered > 4 * LARGE_BYTES ? context.reuse : undefined
  // Rounded down, so that a small change in another slice does not invalidate this one's cached copy.
  const room = reuse ? offered - (offered % LARGE_BYTES) : offered
  const cacheKeyFor = (isCut: boolean): string =>
    `${context.depth - context.parents.length} ${isCut && [room, priorities?.name]}`

  const known = reuse?.get(value as object)
  if (known && known.cacheKey === cacheKeyFor(known.isCut) && known.size <= room) {
    context.used += known.size
    return known
  }
  const made = copy(context, value, room, priorities, true)
  const isCut = context.cuts > cuts
  const result = {
    copy: reuse ? new Written(toJson(made)) : made,
    size: context.used - used,
    isCut,
    cacheKey: cacheKeyFor(isCut),
  }
  context.cuts = cuts
  reuse?.set(value as object, result)
  return result
}
