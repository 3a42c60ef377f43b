import { isUrl } from '../values/kinds'
import { FUNCTION, MASKED } from '../values/markers'
import { memberAt } from '../values/members'
import { open } from '../values/open'
import type { Rewrite } from './rewrite'
import { errorMembers, rewriteTree, type Reader } from './rewriteTree'
import { hasSecretBytes, joinsToSecret } from './secretLists'

/** Reads a value as data: no getter and no `toJSON` runs. */
function read(value: object, rewrite: Rewrite): ReturnType<Reader['read']> {
  // A function could be a `toJSON`, which would bring the original back.
  if (typeof value === 'function') return { result: FUNCTION }
  if (value instanceof Error) return errorMembers(value, memberAt)
  if (value instanceof Uint8Array)
    return { result: hasSecretBytes(rewrite, value) ? MASKED : Uint8Array.from(value) }
  const members = isUrl(value) ? String(value) : open(value)
  if (typeof members !== 'string')
    return joinsToSecret(members, rewrite) ? { result: MASKED } : members
  const text = rewrite(members)
  return { result: value instanceof Date && text === members ? new Date(value) : text }
}

/**
 * Copies a value with each text, key and number rewritten. Unlike `fit` it keeps what another SDK may
 * rely on: Dates, Maps, Sets, Errors, bytes, `undefined` and cycles.
 */
export const copyTree = (value: unknown, rewrite: Rewrite = String): unknown =>
  rewriteTree(value, { text: (text) => rewrite(text) }, undefined, {
    read: (value) => read(value, rewrite),
    copiesAll: true,
  })
