// The detectors know which names are sensitive. A draft also has the type and the surrounding names, and
// must be right both ways: a missed secret is not hunted, and a false one masks ordinary text in reports.
import { createIsSensitive } from '../../detectors/keyNames'
import { isUntyped } from '../read/isUntyped'
import type { Data } from '../read/types'

const isSensitive = createIsSensitive([])

/** Names that end as a credential's does, and hold none. */
const LOOK_ALIKES = [
  // A setting, which some servers send as a text: `enable access tokens`
  /^(is|has|can|should|show|use|allow|enable|disable|require) /,
  // A reference to what the app does not have or has picked: `missing master keys`
  /^(missing|unknown|required|needed|not \w+|unloaded) |^(selected|disabled|enabled) .*keys$/,
  // A position in a list, or a part of the design: `next page token`, `color token`
  /(^| )(page|paging|pagination|continuation|cursor|cancel|cancellation|design|colou?r|theme) token$/,
]

/** Credentials that the detectors leave out, since they see no types: `at rest encrypt key`, `link salt`. */
const KEY_MATERIAL = /(^| )((en|de)crypt|cipher|developer) keys?$| (salt|pepper)$/

/** Matches `editor session id`, with `editor` as the first group. */
const QUALIFIED_SESSION = /(\w+) sess(ion)? ids?$/

/** The sessions whose id signs a user in, as in `auth session id`. */
const SIGN_IN =
  /^(auth\w*|login|in|sso|user|account|admin|guest|current|active|new|old|set|server|backend|api|http|web|php|j|net|x|cookie|checkout|payment|stripe)$/

/** Matches an object that holds a text for each field of a form: `errors`, `field labels`. */
const FORM_TEXTS = /(^| )(errors|labels|placeholders|hints|translations|validation)$/

/** Matches the names of lists whose members are often records with ordinary fields: `master keys`. */
const RECORDS = /(keys|credentials|cards|accounts|passports|cookies)$/

/** Matches an object that is one credential, such as `password` or `admin pin`, and no `reset password`. */
const ONE_CREDENTIAL =
  /^((user|admin|master|account|hashed|stored|current|new|old|client|api|access|refresh|auth|session) )?(password|passphrase|passcode|pin|secret|(?<= )token)s?$/

/** Inside such an object, matches the texts that only describe it: `algorithm`, `changed at`. */
const DESCRIPTION =
  /(^| )(ids?|status|state|step|errors?|messages?|type|kind|name|label|title|description|placeholder|alg|algo|algorithm|method|scheme|scopes?|provider|issuer|audience|url|version|format|encoding|mode|source|strength|policy|rules?|requirements?|email|username|user|at|on|by|date|time|expires|expiry|created|updated)$/

/** Inside any sensitive object, such as `tokens` or `master key`, these hold the thing itself. */
const CONTENTS =
  /^(access|refresh|key|code|number|data|text|content|current|new|next|old|confirm|plaintext|ciphertext|digest|salt)$/

const holdsText = ({ leaves, inside }: Data): boolean =>
  leaves.has('text') || (!!inside && 'member' in inside && inside.member.leaves.has('text'))

function isLookAlike(name: string, data: Data, owner: string): boolean {
  if (LOOK_ALIKES.some((pattern) => pattern.test(name)) || FORM_TEXTS.test(owner)) return true
  const session = QUALIFIED_SESSION.exec(name)?.[1]
  if (session && !SIGN_IN.test(session)) return true
  // A number of `tokens` is a count.
  if (/(tokens|keys|cookies)$/.test(name) && data.leaves.size === 1 && data.leaves.has('number'))
    return true
  // `secret` would hunt every text in them, such as the name of the app that made a key.
  return RECORDS.test(name) && !!data.inside && isUntyped(data)
}

/**
 * Whether a value is to be hunted.
 *
 * @param name Lower-case words with spaces between them.
 * @param owner The name of the object that holds it, likewise.
 */
export function isCredential(name: string, data: Data, owner: string): boolean {
  if (isLookAlike(name, data, owner)) return false
  // Unless it is a text, `auth` is a part of the app, with a status and a user in it.
  if (name === 'auth') return data.leaves.has('text')
  // The two names may be one that is known, as with `card.number`.
  if (name && (isSensitive(name) || isSensitive(`${owner} ${name}`))) return true
  if (KEY_MATERIAL.test(name) && holdsText(data)) return true
  if (ONE_CREDENTIAL.test(owner) && holdsText(data) && !DESCRIPTION.test(name)) return true
  return isSensitive(owner) && CONTENTS.test(name)
}
