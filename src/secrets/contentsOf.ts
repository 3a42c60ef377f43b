// Lists what is inside an object that is marked `secret`: its members, or the texts that it may be printed
// as.
import { brandedText } from '../values/brandedText'
import { bytesOf, toHex } from '../values/bytes'
import { isPlain, isUrl } from '../values/kinds'
import { membersOf } from '../values/members'
import { quietly } from '../values/quietly'
import { MIN_SECRET_LENGTH } from '../redact/rewrite'
import { isKey, isPhrase } from '../redact/secretLists'
import { encodeBase64 } from './base64'
import { MAX_CLASSIFIED_LENGTH } from './classify'

/**
 * Returns the ways to print some bytes: as text, hex, decimals and base64. Of a file, only the start is
 * used.
 */
function textsOfBytes(all: Uint8Array): unknown[] {
  const bytes = all.subarray(0, MAX_CLASSIFIED_LENGTH)
  const hex = Array.from(bytes, toHex)
  // Bytes that are not valid UTF-8 become one character each, as `atob` returns them.
  const escaped = `%${hex.join('%')}`
  const text = quietly(() => decodeURIComponent(escaped)) ?? unescape(escaped)
  const base64 = encodeBase64(bytes)
  const base64url = base64.replace(/\+/g, '-').replace(/\//g, '_')
  // A secret with spaces is matched with any separators, so these also find `8f2c41` and `143,44,65`.
  return [text, hex.join(' '), bytes.join(' '), base64, base64url]
}

const isShort = (word: unknown): boolean => String(word).length < MIN_SECRET_LENGTH

/**
 * Returns the text that a list makes when it is joined, such as `4 8 1 5 1 6`, if its members are too short
 * to search for.
 */
function textsOfList(list: readonly unknown[]): unknown[] {
  if (isKey(list)) return textsOfBytes(Uint8Array.from(list))
  return isPhrase(list) && list.some(isShort) ? [list.join(' ')] : []
}

/**
 * Returns a new list of an object's values, or of the texts that it may be printed as. Keys are not
 * included.
 */
export function contentsOf(value: object): unknown[] {
  try {
    const bytes = bytesOf(value)
    if (bytes) return textsOfBytes(bytes)
    const text = !isPlain(value) && isUrl(value) ? String(value) : brandedText(value)
    if (text) return [text]
    const { keys, values = [] } = membersOf(value) ?? {}
    return keys ? [...values] : [...values, ...textsOfList(values)]
  } catch {
    // What cannot be read, such as a revoked proxy, cannot turn up in a report either.
    return []
  }
}
