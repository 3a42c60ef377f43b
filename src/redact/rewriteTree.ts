// The one walk that rewrites all the texts of a tree. A `Layout` says what to do with each field, and a
// `Reader` how to open each object.
import { createWalk } from '../values/createWalk'
import { isSameList } from '../values/isSameList'
import { kindOf, type Fields } from '../values/kinds'
import { MASKED, UNREADABLE } from '../values/markers'
import { toMap, toRecord, type Members } from '../values/members'
import { rewriteNumber } from './rewrite'

/** Deeper than any page's DOM, and well below the depth at which the stack overflows. */
const MAX_DEPTH = 700
/** An Error does not list these among its keys. */
const ERROR_FIELDS: readonly string[] = ['name', 'message', 'stack', 'cause', 'errors']

/** How the texts of one part of a tree are rewritten. `Tools` is passed through to each function. */
export interface Layout<Tools> {
  /** Rewrites a string. Unless there is a `field`, it also applies to all keys, numbers and strings below. */
  readonly text: (text: string, tools: Tools) => string
  readonly key?: (key: string, tools: Tools) => string
  /** Returns the layout of one field of an object, or undefined to leave the field as it is. */
  readonly field?: (key: string, owner: Fields, value?: unknown) => Layout<Tools> | undefined
  /** Repairs an object after something in it was rewritten. */
  readonly mend?: (copy: Fields) => void
}

export interface Reader {
  /**
   * Returns an object's members, or its final result. `rewrite` is for a stand-in, such as what `toJSON`
   * returns.
   */
  read(value: object, rewrite: (standIn: unknown) => unknown): Members | { result: unknown }
  /** Whether an object in which nothing changes is copied too. */
  readonly copiesAll?: boolean
  /** Objects below so many levels stay as they are. */
  readonly depth?: number | undefined
}

/** Rewrites each text, key and number of a value, and changes none of its objects. A cycle stays a cycle. */
export function rewriteTree<Tools>(
  root: unknown,
  rootLayout: Layout<Tools> | undefined,
  tools: Tools,
  reader: Reader,
): unknown {
  const enter = createWalk(MAX_DEPTH)
  let levelsLeft = reader.depth ?? Infinity

  function rewrite(value: unknown, layout: Layout<Tools> | undefined): unknown {
    if (!layout || value == null || typeof value === 'boolean') return value
    if (typeof value === 'string') return layout.text(value, tools)
    if (typeof value === 'number')
      return layout.field ? value : rewriteNumber(value, (text) => layout.text(text, tools))
    if (typeof value === 'bigint' || typeof value === 'symbol')
      return layout.text(String(value), tools) === String(value) ? value : MASKED
    if (!levelsLeft) return value
    return enter(value, (leadTo) => rewriteObject(value, layout, leadTo), layout)
  }

  function rewriteObject(
    value: object,
    layout: Layout<Tools>,
    leadTo: (copy: object) => void,
  ): unknown {
    levelsLeft--
    try {
      const members = reader.read(value, (standIn) => rewrite(standIn, layout))
      if ('result' in members) return members.result
      const copy = emptyLike(value, members)
      leadTo(copy)
      const { field, key: rewriteKey } = layout
      const keys = members.keys?.map((key) =>
        rewriteKey && typeof key === 'string' ? rewriteKey(key, tools) : rewrite(key, layout),
      )
      const values = members.values.map((member, at) =>
        rewrite(
          member,
          field && members.keys ? field(String(members.keys[at]), value as Fields, member) : layout,
        ),
      )
      if (!reader.copiesAll && isSameList(values, members.values) && isSameList(keys, members.keys))
        return value
      fill(copy, value, keys, values)
      layout.mend?.(copy as Fields)
      return copy
    } catch {
      return UNREADABLE
    } finally {
      levelsLeft++
    }
  }

  return rewrite(root, rootLayout)
}

function emptyLike(value: object, { keys }: Members): object {
  if (!keys) return kindOf(value) === 'Set' ? new Set() : []
  return value instanceof Map ? new Map() : value instanceof Error ? new Error() : {}
}

function fill(
  copy: object,
  source: object,
  keys: unknown[] | undefined,
  values: unknown[],
): unknown {
  if (copy instanceof Set) return values.forEach((member) => copy.add(member))
  if (!keys) return Object.assign(copy, values)
  if (copy instanceof Map)
    return toMap(keys, values).forEach((member, key) => copy.set(key, member))
  const listed = copy instanceof Error && Object.keys(source)
  for (const [key, value] of Object.entries(toRecord(keys, values))) {
    const enumerable = !listed || listed.includes(key) || !ERROR_FIELDS.includes(key)
    Object.defineProperty(copy, key, { value, enumerable, writable: true, configurable: true })
  }
}

/** An Error's members, with those that it does not list. */
export function errorMembers(
  error: Error,
  readField: (owner: object, key: string) => unknown,
): Members {
  const hidden = ERROR_FIELDS.filter((key) => key in error)
  const keys = [...new Set([...hidden, ...Object.keys(error)])]
  const values = keys.map((key) => (hidden.includes(key) ? Reflect.get : readField)(error, key))
  return { keys, values, size: keys.length }
}
