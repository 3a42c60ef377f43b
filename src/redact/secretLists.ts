// Finds lists that hold a secret although no single member does: its bytes, the words of a recovery phrase,
// or the digits of a code, as in `['4', '8', '1', '5', '1', '6']`.
import { escapeBytes, isByte, toHex } from '../values/bytes'
import type { Codes } from '../values/utf8'
import { isText } from '../values/kinds'
import { MASKED } from '../values/markers'
import { memberAt, membersOf, type Members } from '../values/members'
import { MIN_SECRET_LENGTH, type Rewrite } from './rewrite'

const MAX_PHRASE_WORDS = 64
/** A list of 16 to 256 bytes could be a key. A longer one is a file or a series. */
const MAX_KEY_MEMBERS = 256
/** A shorter list of small numbers is a code or some counts. */
const MIN_KEY_MEMBERS = 16

export const isKey = (list: readonly unknown[]): list is readonly number[] =>
  list.length >= MIN_KEY_MEMBERS && list.length <= MAX_KEY_MEMBERS && list.every(isByte)

export const isPhrase = (list: readonly unknown[]): boolean =>
  list.length <= MAX_PHRASE_WORDS && list.every(isText)

/** Whether some bytes hold a secret, when read as text or printed as hex. */
export function hasSecretBytes(rewrite: Rewrite, bytes: Codes): boolean {
  const changes = (text: string): boolean => rewrite(text) !== text
  return (
    changes(escapeBytes(bytes)) || (!rewrite.skipsHex && changes(Array.from(bytes, toHex).join('')))
  )
}

export function joinsToSecret({ keys, values }: Members, secrets: Rewrite): boolean {
  // JSON and SDKs turn bytes into an object with their indexes as keys.
  if (values.length < MIN_SECRET_LENGTH || (keys && keys[0] !== '0')) return false
  if (isPhrase(values) && secrets(values.join(' ')) === MASKED) return true
  // The last member may be an SDK's marker for a truncated list.
  const bytes = isByte(values[values.length - 1]) ? values : values.slice(0, -1)
  return bytes.every(isByte) && hasSecretBytes(secrets, bytes)
}

/** Matches six printable ASCII characters, with or without the NUL that follows each in UTF-16. */
const TEXT = /(?:[\t\n\r -~]\0?){6}/
const hasTextRun = (list: readonly unknown[]): boolean =>
  list.every(isByte) && TEXT.test(String.fromCharCode(...list))

/**
 * A long list can hold a secret only as bytes. It is searched in chunks, which overlap by the length of a
 * key.
 */
const CHUNK_LENGTH = 1024

/**
 * As `joinsToSecret`, for a state or an action, which may have thousands of lists of numbers.
 *
 * @param shown Returns the indexes of the members that would be sent. Only their chunks are searched.
 */
export function isSecretList(
  members: Members,
  rewrite: Rewrite | undefined,
  shown: () => readonly number[],
): boolean {
  if (!rewrite || !isText(members.values[0])) return false
  const isLong = members.size > CHUNK_LENGTH
  if (isLong && !members.values.slice(0, CHUNK_LENGTH).every(isByte)) return false
  const secrets = rewrite.secrets ?? rewrite
  const holdsSecret = (values: readonly unknown[]): boolean =>
    (!secrets.skipsLists || hasTextRun(values)) && joinsToSecret({ ...members, values }, secrets)
  // A copy, since the engine reads a frozen array slowly.
  if (!isLong) return holdsSecret([...members.values])
  const starts = new Set(shown().map((at) => at - (at % CHUNK_LENGTH)))
  return [...starts].some((start) =>
    holdsSecret(
      members.values.slice(
        Math.max(0, start - MAX_KEY_MEMBERS),
        start + CHUNK_LENGTH + MAX_KEY_MEMBERS,
      ),
    ),
  )
}

/** A cheap test: only an array or object whose member `0` is a string or a number can be such a list. */
export const mayJoinToSecret = (value: object): boolean => 0 in value && isText(memberAt(value, 0))

/**
 * For the fast path of `fit`. It returns true for any long list of texts or numbers, which the general path
 * then searches.
 */
export function mayBeSecretList(value: object, rewrite: Rewrite): boolean {
  const members = mayJoinToSecret(value) && membersOf(value, CHUNK_LENGTH)
  return !!members && (members.size > CHUNK_LENGTH || isSecretList(members, rewrite, () => []))
}
