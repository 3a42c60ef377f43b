import { brandedText } from '../values/brandedText'
import { bytesOf, toHex } from '../values/bytes'
import { isPlain, isUrl } from '../values/kinds'
import { membersOf } from '../values/members'
import { quietly } from '../values/quietly'
import { MIN_SECRET_LENGTH } from '../values/rewrite'
import { isKey, isPhrase } from '../values/spellsSecret'
import { encodeBase64 } from './base64'
import { MAX_JUDGED_LENGTH } from './judge'

/** A file is known by its start, as a long random text is. */
function textsOfBytes(all: Uint8Array): unknown[] {
  const bytes = all.subarray(0, MAX_JUDGED_LENGTH)
  const hex = Array.from(bytes, toHex)
  // What is no UTF-8 has one character for each byte, as `atob` gives it.
  const escaped = `%${hex.join('%')}`
  const text = quietly(() => decodeURIComponent(escaped)) ?? unescape(escaped)
  const base64 = encodeBase64(bytes)
  const base64url = base64.replace(/\+/g, '-').replace(/\//g, '_')
  // With spaces, hex and decimals are found in any grouping.
  return [text, hex.join(' '), bytes.join(' '), base64, base64url]
}

const isShort = (word: unknown): boolean => String(word).length < MIN_SECRET_LENGTH

/** What a list spells, if its members are too short to be hunted one by one. */
function textsOfList(list: readonly unknown[]): unknown[] {
  if (isKey(list)) return textsOfBytes(Uint8Array.from(list))
  return isPhrase(list) && list.some(isShort) ? [list.join(' ')] : []
}

/** A copy of a marked object's members, or the texts that it may be written as. Keys are not among them. */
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
