// What rules cannot read: getters, which are never run, and objects that hide what they hold.
import { isFunction } from '../../rules/compile'
import { ABSENT, ACCESSOR, lookUpGetter, readField } from '../../values/fields'
import { immutableKindOf } from '../../values/immutable'
import { isObject, isPlain, isRecord, tagOf } from '../../values/kinds'
import { GETTER } from '../../values/markers'
import { membersOf } from '../../values/members'
import { standInFor } from '../../values/open'

export const GETTER_FIX =
  'Getters are never run, so store plain data. If the state is frozen by way of getters, as ' +
  'mattermost-redux does outside production, build the reducer without that step.'

export const PLAIN_DATA_FIX = 'Store its contents as a plain object, array or text.'

/** Whether a field is an own or an inherited getter. */
export function isGetter(value: unknown, key: PropertyKey): boolean {
  const field = readField(value, key)
  if (field !== ABSENT) return field === ACCESSOR
  return isRecord(value) && !(key in Object.prototype) && !!lookUpGetter.call(value, key)
}

/** The kind of a collection that only its own methods can open. */
export function closedKindOf(value: unknown): string | undefined {
  if (!isObject(value) || isPlain(value)) return undefined
  if (immutableKindOf(value) === 'Seq') return 'Seq'
  return /^(Headers|FormData|URLSearchParams)$/.exec(tagOf(value))?.[0]
}

/** Whether a class of the app's has a getter that may give a text which no field of the instance holds. */
function hasClassGetter(value: object): boolean {
  if (!isRecord(value) || immutableKindOf(value)) return false
  const isHarmless = (key: string): boolean =>
    /^(is|has|can)[A-Z]|^(size|length)$/.test(key) || Object.hasOwn(value, `_${key}`)
  let level: object | null = Object.getPrototypeOf(value)
  // The last level is Object.prototype, of this realm or another.
  for (; level && Object.getPrototypeOf(level); level = Object.getPrototypeOf(level))
    if (Object.getOwnPropertyNames(level).some((key) => isGetter(level, key) && !isHarmless(key)))
      return true
  return false
}

/** The kind of an object whose texts `secret` does not find. It reads URLs, with their parameters. */
function hiddenKindOf(value: object): string | undefined {
  if (isPlain(value)) return undefined
  if (value instanceof Error) return 'Error'
  const kind = closedKindOf(value) ?? tagOf(value)
  return /^(Seq|Headers|FormData|Request|Response|File)$/.test(kind) ? kind : undefined
}

/** What is wrong with a value that is `secret` as a whole. The objects in `seen` are skipped. */
export function findUnreadable(value: object, seen: WeakSet<object>): string | undefined {
  const queue = [value]
  for (const object of queue) {
    const kind = hiddenKindOf(object)
    if (kind) return `is or holds a value of kind ${kind}, which is not read. ${PLAIN_DATA_FIX}`
    // Dates, amounts, URLs and bytes are read as one text, and a key or a promise has none.
    if (standInFor(object) !== undefined) continue
    const members = membersOf(object)?.values ?? []
    if (members.includes(GETTER) || hasClassGetter(object)) return `holds a getter. ${GETTER_FIX}`
    // As an `Option` may, which keeps its value in a closure.
    const isClosed =
      members.some(isFunction) &&
      members.every((member) => isFunction(member) || typeof member === 'symbol')
    if (isClosed && object === value)
      return `has only functions, so its data cannot be read. ${PLAIN_DATA_FIX} Or mark it in the action that brings it.`
    for (const member of members) {
      if (!isObject(member) || seen.has(member)) continue
      seen.add(member)
      queue.push(member)
    }
  }
  return undefined
}
