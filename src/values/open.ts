import { brandedText } from './brandedText'
import { immutableKindOf } from './immutable'
import { isPlain, isRecord, tagOf } from './kinds'
import { UNREADABLE } from './markers'
import { membersOf, type Members } from './members'

/**
 * How an object is shown when no shape says so: as its members, or as a text that stands
 * for it. Copying, scrubbing and comparing all go through here, so they agree on what is data.
 */
export function open(value: object): Members | string {
  return standInFor(value) ?? membersOf(dataOf(value)) ?? UNREADABLE
}

/** The text of an amount or a date, or the name of a built-in object. Undefined for a collection. */
export function standInFor(value: object): string | undefined {
  if (isPlain(value) || Array.isArray(value) || value instanceof Error) return undefined
  const immutableKind = immutableKindOf(value)
  if (immutableKind) return immutableKind === 'Seq' ? '[object Seq]' : undefined
  // DOM nodes, Request, Response and the like: their insides are not the app's data.
  const tag = tagOf(value)
  return brandedText(value) ?? (tag !== 'Object' && isRecord(value) ? `[object ${tag}]` : undefined)
}

/** An error's other fields, such as the request that an HTTP client attaches, stay behind. */
const dataOf = (value: object): object =>
  value instanceof Error ? { name: value.name, message: value.message } : value
