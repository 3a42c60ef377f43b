import { MASKED } from '../../rules/markers'
import { MIN_SECRET_LENGTH } from '../../rules/secret'

/** How the SDK and `fit` end a text that they cut, perhaps in the middle of a secret. */
const CUT_END = /(%\w?)?\.\.\.(\[cut\])?$/

/** Forms write a space as `+`, so the two are compared as one. */
const fold = (text: string): string => text.replace(/\+/g, ' ')

const decode = (text: string): string =>
  text.replace(/(%[\da-f]{2})+/gi, (run) => {
    try {
      return decodeURIComponent(run)
    } catch {
      return run
    }
  })

/** Gives a function that masks the secrets in a text: plain, URL-encoded, JSON-escaped or cut short. */
export function createRedactor(secrets: Iterable<string>): (text: string) => string {
  // By their first characters, so that a text is read once however many secrets there are.
  const needles = new Map<string, Set<string>>()
  for (const secret of secrets) {
    for (const needle of [secret, JSON.stringify(secret).slice(1, -1)].map(fold)) {
      const start = needle.slice(0, MIN_SECRET_LENGTH)
      needles.set(start, (needles.get(start) ?? new Set<string>()).add(needle))
    }
  }

  return function redact(text: string, decodings = 2): string {
    const haystack = fold(text)
    const cutAt = haystack.search(CUT_END)
    let output = ''
    let end = 0
    for (let index = 0; index < text.length; index++) {
      for (const needle of needles.get(haystack.slice(index, index + MIN_SECRET_LENGTH)) ?? []) {
        const stop = haystack.startsWith(needle, index)
          ? index + needle.length
          : index < cutAt && needle.startsWith(haystack.slice(index, cutAt))
            ? cutAt
            : 0
        // Secrets that overlap become one marker.
        if (stop && index >= end) output += text.slice(end, index) + MASKED
        end = Math.max(end, stop)
      }
    }
    output += text.slice(end)
    // Encoders differ in what they escape, so the text is decoded instead: twice, for a URL in a URL.
    // It stays decoded only if that uncovered a secret.
    const decoded = decodings ? decode(output) : output
    const clean = decoded === output ? decoded : redact(decoded, decodings - 1)
    return clean === decoded ? output : clean
  }
}
