/** A function that removes sensitive data from a text. Its optional fields let callers skip work. */
export interface Rewrite {
  (text: string): string
  /** If it also runs a scrubber: the function that only removes secrets. */
  readonly secrets?: Rewrite
  /** It would change no number, so numbers need not be converted to text and searched. */
  readonly skipsNumbers?: boolean
  /** None of its secrets has 12 hex digits in a row, so bytes need not be searched as hex. */
  readonly skipsHex?: boolean
  /** Only a list with a run of ASCII bytes can hold one of its secrets. */
  readonly skipsLists?: boolean
  /** Its results may be cached. Those of an app's own function may not, since it may learn of new names. */
  readonly isPure?: boolean
}

/** A shorter secret is not searched for, since it would match ordinary text too often. */
export const MIN_SECRET_LENGTH = 6

/** A number with a fraction stays unless all of it must go, since its digits may well hold a PIN by chance. */
export function rewriteNumber(value: number, rewrite: Rewrite): number | string {
  if (rewrite.skipsNumbers) return value
  const text = String(value)
  const result = text.length < MIN_SECRET_LENGTH ? text : rewrite(text)
  const isPartial = !Number.isInteger(value) && /^-?\d|\d$/.test(result)
  return result === text || isPartial ? value : result
}

/** Whether a number leaves as it is. */
export const isVerbatimNumber = (value: number, rewrite: Rewrite | undefined): boolean =>
  Number.isFinite(value) && (!rewrite || rewriteNumber(value, rewrite) === value)
