import { decodingsOf, nonAsciiDecodingsOf } from '../detectors/decodings'
import { foldText } from '../secrets/fold'
import { toLatin1 } from '../values/utf8'

const MAX_BASE64_LAYERS = 2
/** A shorter secret would turn up by chance in whatever decodes as base64. */
const MIN_BASE64_SECRET = 4

/** What each run of base64 or base64url says in Latin-1 and in UTF-8, read from each of the four places where it may start. */
function decodeBase64(text: string): string[] {
  return (text.replace(/\r?\n/g, '').match(/[\w+/-]{6,}/g) ?? []).flatMap((run) =>
    [0, 1, 2, 3].flatMap((start) => {
      const digits = run.slice(start).replace(/-/g, '+').replace(/_/g, '/')
      const bytes = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits)
      return [bytes, new TextDecoder().decode(toLatin1(bytes))]
    }),
  )
}

/** Tells whether a text holds one of the secrets, in any letter case and under common encodings. */
export function createSearch(secrets: readonly string[]): (text: string) => boolean {
  const needles = secrets
    .flatMap((secret) => [
      ...decodingsOf(secret).map(({ text }) => text),
      JSON.stringify(secret).slice(1, -1),
    ])
    .filter(Boolean)
    .map(foldText)

  function holds(source: string, layers: number): boolean {
    return nonAsciiDecodingsOf(source).some(({ text }) => {
      const haystack = foldText(text)
      return (
        needles.some(
          (needle) => (!layers || needle.length >= MIN_BASE64_SECRET) && haystack.includes(needle),
        ) ||
        (layers < MAX_BASE64_LAYERS &&
          decodeBase64(text).some((decoded) => holds(decoded, layers + 1)))
      )
    })
  }

  const known = new Map<string, boolean>()
  return (text) => known.get(text) ?? (known.set(text, holds(text, 0)).get(text) as boolean)
}
