// Splits a compound secret into the parts that code may quote by themselves. Of `sid=a8f3k2j9; Path=/`,
// that is `a8f3k2j9`.
import { isCode, isPlainWord, isRandom, isTokenShaped } from './classify'

/** Only this much of a data URL is split. The rest is matched as a part of the whole. */
const DATA_URL_START = 1000
/** Matches `1990-05-12T10:`. A time has no parts, since its date alone is common. */
const TIMESTAMP = /^\d{4}-\d\d-\d\d[T ]\d\d:/
/** Matches `://db.internal` in a URL, and captures any `user:password` before the host. */
const ORIGIN = /:\/\/(?:([^\s/?#]{1,256})@)?[^\s/?#]*/g
/**
 * Matches what is the same for all users: `; Path=/assets`, `data:image/png`, and AWS's
 * `/20260101/eu-west-1/s3/aws4_request`.
 */
const BOILERPLATE =
  /;\s*(domain|path|samesite|priority|max-age|expires)=[^;]*|^data:[\w/.+-]*|(\/|%2F)\d{8}\2[\w%/-]{1,60}4_request/gi
/**
 * Matches a URL parameter that is a setting, such as `?sslmode=disable` or `&lang=en`. Any other may be
 * personal.
 */
const SETTING =
  /[?&](?:[\w.-]{0,30}(?:mode|status|type|format|lang|language|locale|theme|charset|encoding|schema|scope|prompt|display|disposition|algorithm|method|protocol|version|[_h]source|medium|ssl|tls|preference|timeout|expires|signedheaders)|w|alt|tab|sort|view|source|action)=([\w./+-]*)(?![^&#\s])/gi
/** Captures the value in `key=value`, `user:value`, `"key": "a value"` and `Bearer value`. */
const VALUE = /(?:[=:]|":\s|^(?:bearer|basic|token)\s)(?:"([^"]*)"|([^\s&#;,"'[\]{}]+))/gi
/** Matches `jo.doe` in `jo.doe@example.com`, and `plum-orbit` in `https://a.example/#plum-orbit`. */
const NAME = /^[^\s@:/]+(?=@)|(?<=#)[^\s=#]+$/
/**
 * Matches 6 or more letters and digits. It also consumes an escape such as `%20`, so that `20` starts no
 * run.
 */
const RUN = /%[\da-f]{2}|[\w-]{6,}/gi
/** Matches `481516`, and 16 or more characters of mixed case. */
const OTHER_CODE = /^\d+$|^(?=.{16}).*[a-z][A-Z]/

/** A programmer's word with a small number inside, such as `i18next` or `base64url`. */
const TECHNICAL_WORD = /^[a-z]+\d\d?[a-z]+$/

/** Matches `jo.doe@example.com`. */
const EMAIL = /^[^\s@:/]+@[\w.-]+\.[a-z]{2,}$/i
/** Matches the same inside a sentence, without the punctuation around it. */
const EMAIL_IN_PROSE = /[\w.%+-]{1,64}@[\w.-]+\.[a-z]{2,}/gi

/** The parts of a query, URL, header, cookie, JWT, email, JSON text or note that are secrets themselves. */
export function partsOf(secret: string, isProse: boolean): string[] {
  if (!isProse && TIMESTAMP.test(secret)) return []
  const name = NAME.exec(secret)?.[0] ?? ''
  const isCompound = /[=:\s]/.test(secret)
  // The domain of an email is a host.
  const text = isCompound ? withoutCommonParts(secret) : EMAIL.test(secret) ? name : secret
  const runs: string[] = text.match(RUN) ?? []
  const parts = runs.filter((run) =>
    isProse ? isCodeInProse(run) : isPart(run) && !(secret.includes(' ') && isIdentifier(run)),
  )
  if (isProse) parts.push(...(text.match(EMAIL_IN_PROSE) ?? []))
  for (const [, quoted, bare = ''] of isCompound ? text.matchAll(VALUE) : [])
    if (!isProse || !isPlainWord(quoted ?? bare)) parts.push(quoted ?? bare)
  // A name of one word, such as `support` or `#billing`, is as likely the app's own.
  return parts.includes(name) || isPlainWord(name) ? parts : [...parts, name]
}

const isPart = (run: string): boolean => isCode(run) || isTokenShaped(run) || OTHER_CODE.test(run)

/** True for `addEventListener`, which a message of two or three words may well name. */
const isIdentifier = (run: string): boolean => /^[a-z]+[A-Z]/.test(run) && !isCode(run)

const isCodeInProse = (run: string): boolean =>
  isRandom(run) || /^\d+$/.test(run) || (isCode(run) && !TECHNICAL_WORD.test(run))

const withoutCommonParts = (text: string): string =>
  text
    .slice(0, text.startsWith('data:') ? DATA_URL_START : undefined)
    .replace(ORIGIN, ' $1 ')
    .replace(BOILERPLATE, ' ')
    .replace(SETTING, (setting, value: string) => (isRandom(value) ? setting : ''))
