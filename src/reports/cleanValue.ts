// Removes secrets from a vendor's event, reading it as the vendor's serializer will.
import { bytesOf } from '../values/bytes'
import { isObject, isRecord, type Fields } from '../values/kinds'
import { MASKED, UNREADABLE } from '../values/markers'
import { membersOf, type Members } from '../values/members'
import { errorMembers, rewriteTree, type Reader } from '../redact/rewriteTree'
import { hasSecretBytes, joinsToSecret } from '../redact/secretLists'
import type { Layout } from './layouts'
import type { Cleaner } from './types'

/** Objects that are left as they are. */
interface SkipOptions {
  /** Objects are skipped once this many members have been read. */
  readonly budget?: number
  /** Objects below this many levels are skipped. */
  readonly depth?: number | undefined
  readonly skipped?: readonly unknown[]
}

/**
 * Cleans a value that a vendor is about to turn into JSON, and so reads it as `JSON.stringify` would. What
 * needs no change is given back as it is, and the rest is copied, since the app may share it.
 */
export const cleanValue = (
  root: unknown,
  layout: Layout | undefined,
  cleaner: Cleaner | undefined,
): unknown => (cleaner ? rewriteTree(root, layout, cleaner, createReader(cleaner, {})) : root)

/** For the hooks that are handed an object to edit. Only its own fields are assigned. */
export function cleanInPlace(
  target: object,
  layout: Layout,
  cleaner: Cleaner | undefined,
  skipOptions: SkipOptions = {},
): void {
  if (!cleaner) return
  const { read } = createReader(cleaner, skipOptions)
  // Its `toJSON`, if any, will read those fields.
  const result = rewriteTree(target, layout, cleaner, {
    read: (value, rewrite) => (value === target ? membersAsSent(value) : read(value, rewrite)),
    depth: skipOptions.depth,
  })
  if (result === target) return
  if (!isObject(result)) throw new Error('[redux-sieve] an event could not be read')
  for (const key of Object.keys(target)) if (!(key in result)) Reflect.deleteProperty(target, key)
  for (const key of Object.getOwnPropertyNames(result))
    Reflect.set(target, key, Reflect.get(result, key))
}

function createReader(cleaner: Cleaner, { budget = Infinity, skipped }: SkipOptions): Reader {
  function read(value: object, rewrite: (standIn: unknown) => unknown): ReturnType<Reader['read']> {
    const untouched = { result: value }
    const { toJSON, nodeType } = value as Fields
    // A DOM node is left to the SDK, which would not recognize a copy of one.
    const isPage = value === globalThis || (nodeType && 'ownerDocument' in value)
    if (typeof value === 'function' || isPage || budget <= 0 || skipped?.includes(value))
      return untouched

    const given = bytesOf(value)
    if (!given && (value instanceof String || typeof toJSON === 'function')) {
      const standIn = typeof toJSON === 'function' ? toJSON.call(value) : String(value)
      // If `toJSON` returns the object itself, its own fields are serialized.
      const json = standIn === value ? { ...value, toJSON: undefined } : standIn
      const result = rewrite(json)
      return result === json ? untouched : { result }
    }
    const members = given ? undefined : membersAsSent(value)
    if ((budget -= given?.length ?? members?.size ?? 0) < 0) return untouched
    const { secrets } = cleaner
    const isSecret = given
      ? hasSecretBytes(secrets, given)
      : members && joinsToSecret(members, secrets)
    return isSecret ? { result: MASKED } : (members ?? untouched)
  }
  return { read }
}

function membersAsSent(value: object): Members {
  if (value instanceof Error) return errorMembers(value, readField)
  if (!isRecord(value)) return membersOf(value) as Members
  const keys = Object.keys(value)
  return { keys, values: keys.map((key) => readField(value, key)), size: keys.length }
}

/** A getter that throws costs only its own field. */
function readField(owner: object, key: string): unknown {
  try {
    return Reflect.get(owner, key)
  } catch {
    return UNREADABLE
  }
}
