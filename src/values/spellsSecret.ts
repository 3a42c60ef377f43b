// A list may spell a secret that none of its members shows: by its bytes, by the words of a recovery
// phrase, or by the boxes of a code.
import { changesBytes, isByte } from './bytes'
import { isText } from './kinds'
import { MASKED } from './markers'
import { memberAt, membersOf, type Members } from './members'
import { MIN_SECRET_LENGTH, type Rewrite } from './rewrite'

const MAX_PHRASE_WORDS = 64
/** A longer list in a state or an action is a file or a series. Taking it for a key would cost a dispatch milliseconds. */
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
  const areBytes = values.slice(0, -1).every(isByte)
  return areBytes && changesBytes(secrets, Uint8Array.from(values.filter(isByte)))
}

/** A tab and the line breaks. */
const TEXT_CONTROLS = [0x09, 0x0a, 0x0d]
const isTextByte = (value: unknown): boolean =>
  isByte(value) && (value >= 0x20 || TEXT_CONTROLS.includes(value))

/** The same for a part of a state or an action, where lists of numbers are many and few need a search. */
export function isSecretList(members: Members, rewrite: Rewrite | undefined): boolean {
  if (!rewrite || members.size > MAX_KEY_MEMBERS) return false
  const secrets = rewrite.secrets ?? rewrite
  const needsSearch = !secrets.sparesLists || members.values.every(isTextByte)
  return needsSearch && spellsSecret(members, secrets)
}

/** For an array or a plain object that has not been listed. Most need not be. */
export const isUnlistedSecret = (value: object, rewrite: Rewrite | undefined): boolean =>
  !!rewrite &&
  0 in value &&
  isText(memberAt(value, 0)) &&
  isSecretList(membersOf(value, MAX_KEY_MEMBERS) as Members, rewrite)
