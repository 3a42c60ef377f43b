import { isCode, isPlainWord, isRandom, isTokenShaped } from './judge'

/** The rest of a file's bytes has no parts. Any long stretch of it is found all the same. */
const DATA_URL_START = 1000
const TIMESTAMP = /^\d{4}-\d\d-\d\d[T ]\d\d:/
/** The scheme and host of a URL, around any `user:password@`. */
const ORIGIN = /:\/\/(?:([^\s/?#]{1,256})@)?[^\s/?#]*/g
/** A cookie's attribute, a data URL's type, or the day, region and service that a URL is signed for. */
const BOILERPLATE =
  /;\s*(domain|path|samesite|priority|max-age|expires)=[^;]*|^data:[\w/.+-]*|(\/|%2F)\d{8}\2[\w%/-]{1,60}4_request/gi
/** A URL's settings are told by their names. The value of any other name may be a person's. */
const SETTING =
  /[?&](?:[\w.-]{0,30}(?:mode|type|format|lang|language|locale|theme|charset|encoding|schema|scope|prompt|display|disposition|algorithm|method|protocol|version|[_h]source|medium|ssl|tls|preference|timeout|expires|signedheaders)|w|alt|tab|sort|view|source|action)=([\w./+-]*)(?![^&#\s])/gi
/** What follows `name=`, `name:` or `Bearer`, quoted or not. */
const VALUE = /(?:[=:]|":\s|^(?:bearer|basic|token)\s)(?:"([^"]*)"|([^\s&#;,"'[\]{}]+))/gi
/** The mailbox of an email, or the fragment of a URL. */
const NAME = /^[^\s@:/]+(?=@)|(?<=#)[^\s=#]+$/
/** An escape is passed over, or its digits would start a run. */
const RUN = /%[\da-f]{2}|[\w-]{6,}/gi
/** Digits alone, or a long run of mixed case. */
const OTHER_CODE = /^\d+$|^(?=.{16}).*[a-z][A-Z]/

/** A programmer's word with a small number inside, such as `i18next` or `base64url`. */
const TECHNICAL_WORD = /^[a-z]+\d\d?[a-z]+$/

const EMAIL = /^[^\s@:/]+@[\w.-]+\.[a-z]{2,}$/i

/** The parts of a query, URL, header, cookie, JWT, email, JSON text or note that are secrets themselves. */
export function partsOf(secret: string, isProse: boolean): string[] {
  if (!isProse && TIMESTAMP.test(secret)) return []
  const name = NAME.exec(secret)?.[0] ?? ''
  const isCompound = /[=:\s]/.test(secret)
  // The domain of an email is a host.
  const text = isCompound ? withoutCommonParts(secret) : EMAIL.test(secret) ? name : secret
  const runs: string[] = text.match(RUN) ?? []
  const parts = runs.filter(isProse ? isCodeInProse : isPart)
  if (isCompound)
    for (const [, quoted, bare] of text.matchAll(VALUE)) parts.push(quoted ?? bare ?? '')
  // A name of one word, such as `support` or `#billing`, is as likely the app's own.
  return parts.includes(name) || isPlainWord(name) ? parts : [...parts, name]
}

const isPart = (run: string): boolean => isCode(run) || isTokenShaped(run) || OTHER_CODE.test(run)

const isCodeInProse = (run: string): boolean =>
  isRandom(run) || /^\d+$/.test(run) || (isCode(run) && !TECHNICAL_WORD.test(run))

const withoutCommonParts = (text: string): string =>
  text
    .slice(0, text.startsWith('data:') ? DATA_URL_START : undefined)
    .replace(ORIGIN, ' $1 ')
    .replace(BOILERPLATE, ' ')
    .replace(SETTING, (setting, value: string) => (isRandom(value) ? setting : ''))
