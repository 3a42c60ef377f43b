import { isObject, type Fields } from '../../values/kinds'
import { CIRCULAR, CUT, UNREADABLE } from '../../values/markers'
import { toRecord } from '../../values/members'
import { rewriteNumber } from '../../values/rewrite'
import type { Cleaner } from './cleaner'
import { isTypedAttribute, OWN, type Layout } from './layouts'

/** Deeper than any page's DOM, and well below the depth at which the stack overflows. */
const MAX_DEPTH = 1000
/** The form of the keys of Sentry's schema, which a weak password or a failing scrubber must not hit. */
const SCHEMA_KEY = /^(?![a-z]{16})[a-z_][a-zA-Z_.]{0,40}$/

/** Objects that are left as they are. */
interface Exceptions {
  /** Those past so many. */
  readonly budget?: number
  /** Those that are known to be clean. */
  readonly spared?: readonly unknown[]
}

/**
 * Cleans a value that the SDK is about to turn into JSON, and so reads it as `JSON.stringify` would. What
 * needs no change is given back as it is, and the rest is copied, since scopes and the app share it.
 */
export function cleanValue(
  root: unknown,
  rootLayout: Layout,
  cleaner: Cleaner,
  { budget = Infinity, spared }: Exceptions = {},
): unknown {
  const parents = new Set<object>()
  const unscrubbed = { ...cleaner, text: cleaner.secrets }

  function clean(value: unknown, layout: Layout): unknown {
    if (layout === OWN) return value
    if (typeof value === 'string') return layout.text(value, cleaner)
    if (typeof value === 'number' && !layout.field)
      return rewriteNumber(value, (text) => layout.text(text, cleaner))
    if (typeof value === 'bigint') return keepIfSame(value, String(value), layout)
    if (!isObject(value) || budget-- <= 0 || spared?.includes(value)) return value
    if (parents.has(value)) return CIRCULAR
    if (parents.size >= MAX_DEPTH) return CUT
    parents.add(value)
    try {
      const standIn = asJson(value)
      return standIn === value ? cleanMembers(value, layout) : keepIfSame(value, standIn, layout)
    } catch {
      return UNREADABLE
    } finally {
      parents.delete(value)
    }
  }

  function keepIfSame(value: unknown, standIn: unknown, layout: Layout): unknown {
    const result = clean(standIn, layout)
    return result === standIn ? value : result
  }

  function cleanMembers(value: object, layout: Layout): object {
    if (Array.isArray(value)) {
      const members = value.map((member) => clean(member, layout))
      return isSame(members, value) ? value : members
    }
    const owner = value as Fields
    const keys = Object.keys(owner)
    const values = keys.map((key) => read(owner, key))
    const newKeys = keys.map((key) => cleanKey(key, layout))
    const newValues = keys.map((key, at) => clean(values[at], layout.field?.(key, owner) ?? layout))
    if (isSame(newKeys, keys) && isSame(newValues, values)) return value
    const copy = toRecord(newKeys, newValues)
    // Sentry drops an attribute whose value is not of its stated type.
    if (isTypedAttribute(copy) && typeof copy.value === 'string') copy.type = 'string'
    return copy
  }

  function cleanKey(key: string, layout: Layout): string {
    if (!SCHEMA_KEY.test(key)) return layout.text(key, cleaner)
    if (!layout.field) return layout.text(key, unscrubbed)
    return layout.field(key, {}) === OWN ? key : cleaner.name(key)
  }

  return clean(root, rootLayout)
}

/** A getter of the app's that throws costs its own field. */
function read(owner: Fields, key: string): unknown {
  try {
    return owner[key]
  } catch {
    return UNREADABLE
  }
}

const isSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.every((member, index) => Object.is(member, b[index]))

/** What the SDK would send for an object, where that is not its own fields. */
function asJson(value: object): unknown {
  if (value instanceof String) return String(value)
  if (value instanceof Error)
    return { ...value, name: value.name, message: value.message, stack: value.stack }
  return 'toJSON' in value && typeof value.toJSON === 'function' ? value.toJSON() : value
}

/** For the hooks that are handed an object to edit. */
export function cleanInPlace(
  target: object,
  layout: Layout,
  cleaner: Cleaner | undefined,
  exceptions?: Exceptions,
): void {
  const result = cleaner ? cleanValue(target, layout, cleaner, exceptions) : target
  if (result === target) return
  if (!isObject(result)) throw new Error('[redux-sieve] an item for Sentry could not be read')
  for (const key of Object.keys(target)) if (!(key in result)) Reflect.deleteProperty(target, key)
  Object.assign(target, result)
}
