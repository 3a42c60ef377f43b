// A list may spell a secret that none of its members shows: by its bytes, by the words of a recovery
// phrase, or by the boxes of a code.
import { changesBytes, isByte } from './bytes'
import { isText } from './kinds'
import { MASKED } from './markers'
import { memberAt, membersOf, type Members } from './members'
import { MIN_SECRET_LENGTH, type Rewrite } from './rewrite'

const MAX_PHRASE_WORDS = 64
/** A longer list is a file or a series. */
const MAX_KEY_MEMBERS = 256
/** With fewer members, a list of small numbers is a code or some counts. */
const MIN_KEY_MEMBERS = 16

export const isKey = (list: readonly unknown[]): list is readonly number[] =>
  list.length >= MIN_KEY_MEMBERS && list.length <= MAX_KEY_MEMBERS && list.every(isByte)

export const isPhrase = (list: readonly unknown[]): boolean =>
  list.length <= MAX_PHRASE_WORDS && list.every(isText)

export function spellsSecret({ keys, values }: Members, secrets: Rewrite): boolean {
  // JSON and SDKs turn bytes into an object with their indexes as keys.
  if (values.length < MIN_SECRET_LENGTH || (keys && keys[0] !== '0')) return false
  if (isPhrase(values) && secrets(values.join(' ')) === MASKED) return true
  // The last may be an SDK's mark of a cut.
  const bytes = isByte(values[values.length - 1]) ? values : values.slice(0, -1)
  return bytes.every(isByte) && changesBytes(secrets, bytes)
}

/** A run of ASCII that is as long as a secret. In UTF-16, a NUL follows each character. */
const TEXT = /(?:[\t\n\r -~]\0?){6}/
const holdsText = (list: readonly unknown[]): boolean =>
  list.every(isByte) && TEXT.test(String.fromCharCode(...list))

/** A long list can spell a secret only as bytes. It is searched in stretches, which overlap by the length of a key. */
const STRETCH = 1024

/**
 * The same for a part of a state or an action, where lists of numbers are many and few need a search.
 * @param shown Gives the indexes of the members that would leave. Only their stretches are searched.
 */
export function isSecretList(
  members: Members,
  rewrite: Rewrite | undefined,
  shown: () => readonly number[],
): boolean {
  if (!rewrite || !isText(members.values[0])) return false
  const isLong = members.size > STRETCH
  if (isLong && !members.values.slice(0, STRETCH).every(isByte)) return false
  const secrets = rewrite.secrets ?? rewrite
  const spells = (values: readonly unknown[]): boolean =>
    (!secrets.sparesLists || holdsText(values)) && spellsSecret({ ...members, values }, secrets)
  // A copy, since the engine reads a frozen array slowly.
  if (!isLong) return spells([...members.values])
  const starts = new Set(shown().map((at) => at - (at % STRETCH)))
  return [...starts].some((start) =>
    spells(
      members.values.slice(Math.max(0, start - MAX_KEY_MEMBERS), start + STRETCH + MAX_KEY_MEMBERS),
    ),
  )
}

/** For an array or a plain object. Most need not be listed to tell that they spell nothing. */
export const maySpell = (value: object): boolean => 0 in value && isText(memberAt(value, 0))

/** For one of those that would leave whole. A long one is suspect without a search. */
export function isSuspectList(value: object, rewrite: Rewrite): boolean {
  const members = maySpell(value) && membersOf(value, STRETCH)
  return !!members && (members.size > STRETCH || isSecretList(members, rewrite, () => []))
}
