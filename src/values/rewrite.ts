/** Gives a text without what must not leave. */
export interface Rewrite {
  (text: string): string
  /** For one that does more than remove secrets: the part of it that does only that. */
  readonly secrets?: Rewrite
  /** It changes no number. Turning each into text to find that out would show in a dispatch. */
  readonly sparesNumbers?: boolean
  /** None of its secrets has the hex of six bytes. */
  readonly sparesHex?: boolean
  /** Its secrets are ASCII, and none is a row of words or numbers, or the hex of bytes. */
  readonly sparesLists?: boolean
  /** Its results may be kept. A function of the app's may learn of a name to remove at any time. */
  readonly isPure?: boolean
}

/** Shorter texts match ordinary ones too often to be hunted as secrets. */
export const MIN_SECRET_LENGTH = 6

/** A number with a fraction stays unless all of it must go, since its digits may well hold a PIN by chance. */
export function rewriteNumber(value: number, rewrite: Rewrite): number | string {
  if (rewrite.sparesNumbers) return value
  const text = String(value)
  const result = text.length < MIN_SECRET_LENGTH ? text : rewrite(text)
  const isPartial = !Number.isInteger(value) && /^-?\d|\d$/.test(result)
  return result === text || isPartial ? value : result
}

/** Whether a number leaves as it is. */
export const isVerbatimNumber = (value: number, rewrite: Rewrite | undefined): boolean =>
  Number.isFinite(value) && (!rewrite || rewriteNumber(value, rewrite) === value)

const MAX_CACHED_TEXTS = 5000
const MAX_CACHED_LENGTH = 200

/** Remembers the results for short texts, since the keys and values of rows repeat. */
export function cached<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>()
  return (text) => {
    if (text.length > MAX_CACHED_LENGTH) return compute(text)
    let result = results.get(text)
    if (result === undefined) {
      if (results.size >= MAX_CACHED_TEXTS) results.clear()
      results.set(text, (result = compute(text)))
    }
    return result
  }
}
