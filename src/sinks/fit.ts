import { CUT } from '../rules/markers'
import { isRecord, membersOf, own, type Fields, type Members } from '../rules/values'

/** Rewrites each string and key before it is measured. */
export type Rewrite = (text: string, isKey?: boolean) => string

/** Room for any marker, number or date. */
const SMALL = 32
/** A long list shows its first members with this much room each, rather than all with none. */
const USEFUL = 512

/**
 * Copies any value into plain JSON data of at most `bytes` (as UTF-8; at least 64) and `depth` levels,
 * marking what was cut. It never throws and runs no `toJSON` and no getter of the app's data. Its work
 * is bounded by the limits, plus one listing of each object that it visits.
 */
export function fit(root: unknown, bytes: number, depth: number, rewrite?: Rewrite): unknown {
  let used = 0
  /** How many cuts were made for lack of room. */
  let cuts = 0
  let parents: object[] = []
  /** Listing a wide object costs more than its output, so it is done once however often it is shared. */
  let wide: Map<object, Members> | undefined

  function copyText(text: string, room: number, isKey?: boolean): string {
    // The rewrite sees past the cut, so that it recognises what the cut would split.
    if (rewrite)
      text = rewrite(text.length > room + USEFUL ? text.slice(0, room + USEFUL) + CUT : text, isKey)
    let size = 2
    let kept = 0
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index)
      // Not before the second half of a surrogate pair.
      if (size + CUT.length <= room && code >> 10 !== 0x37) kept = index
      if ((size += sizeInJson(code)) > room) {
        cuts++
        used += room
        return text.slice(0, kept) + CUT
      }
    }
    used += size
    return text
  }

  /** Takes at most `room` bytes, which is never less than `SMALL`. */
  function copy(value: unknown, room: number, fairly?: boolean): unknown {
    if (value == null || typeof value === 'boolean' || Number.isFinite(value)) {
      used += `${value as number}`.length
      return value
    }
    const outer = parents
    try {
      if (typeof value === 'object') {
        const members = wide?.get(value) ?? open(value)
        if (typeof members === 'string') value = members
        else if (outer.includes(value)) value = '[circular]'
        else if (outer.length >= depth) value = CUT
        else {
          if (members[1].length > SMALL) (wide ??= new Map()).set(value, members)
          parents = [...outer, value]
          return copyMembers(members, room, fairly)
        }
      }
      return copyText(typeof value === 'function' ? '[function]' : String(value), room)
    } catch {
      used += SMALL
      return '[unreadable]'
    } finally {
      parents = outer
    }
  }

  /**
   * Takes members in order until the room is gone. Done `fairly`, each first gets an equal share, and
   * those that needed more then split what is left, so one large slice cannot crowd out the others.
   */
  function copyMembers([keys, values]: Members, room: number, fairly?: boolean): object {
    const output = (keys ? {} : []) as Fields
    const end = used++ + room - SMALL
    const share = fairly ? Math.max(room / values.length, keys && !parents[1] ? 0 : USEFUL) : room
    const starved: [key: string, value: unknown, size: number][] = []

    for (let index = 0; index < values.length; index++) {
      const start = used
      let key = `${index}`
      if (keys) {
        const source = keys[index]
        key = copyText(Object(source) === source ? '[object]' : String(source), USEFUL, true)
        // Keys may come out alike, and assigning `__proto__` would not make a field.
        while (key === '__proto__' || own(output, key)) {
          key += ` (${index + 1})`
          used += SMALL
        }
        used++
      }
      if (end - ++used < SMALL) {
        const more = values.length - index
        output[keys ? CUT : index] = keys ? more : `${CUT} ${more}`
        used = start + 24
        cuts++
        break
      }
      const usedBefore = used
      const cutsBefore = cuts
      output[key] = copy(values[index], Math.max(SMALL, Math.min(end, start + share) - used))
      if (fairly && cuts > cutsBefore) starved.push([key, values[index], used - usedBefore])
    }

    starved.forEach(([key, value, size], index) => {
      const allowed = size + (end - used) / (starved.length - index)
      if (allowed < SMALL) return
      used -= size
      // Each fair level copies what is under it once more, so only the top ones are fair.
      output[key] = copy(value, allowed, !parents[2])
    })
    used++
    return output
  }

  const whole = copy(root, bytes)
  used = 0
  return cuts ? copy(root, bytes, true) : whole
}

/** An object's members, or the text that stands for it. */
function open(value: object): Members | string {
  if (value instanceof Date) return `${new Date(value).toJSON()}`
  // An error's other fields, such as the request that an HTTP client attaches, stay behind.
  if (value instanceof Error) value = { name: value.name, message: value.message }
  const tag = {}.toString.call(value)
  // DOM nodes, Request, Response and the like: their insides are not the app's data.
  return tag !== '[object Object]' && isRecord(value) ? tag : (membersOf(value) as Members)
}

/** At most this many bytes. Half a surrogate pair takes the most when it stands alone. */
const sizeInJson = (code: number): number =>
  code < 0x20 || code >> 11 === 0x1b
    ? 6
    : code > 0x7ff
      ? 3
      : code > 0x7f || code === 0x22 || code === 0x5c
        ? 2
        : 1
