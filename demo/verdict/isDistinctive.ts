/** A shorter value could turn up inside a random id. */
const MIN_LENGTH = 6
/** Matches `jo@example.com`. */
const EMAIL = /\w@\w/
/** Matches 12 or more digits, as in `4000 0000 0000 0002`. Ports, prices and line numbers are shorter. */
const LONG_NUMBER = /(\d[ -]*){12}/
/** Matches a word, and captures the next one if only a space is between them. */
const WORD_AND_NEXT = /[\p{L}\p{N}]+(?=(?: ([\p{L}\p{N}]+))?)/gu

const isNumber = (word: string): boolean => /^\d+$/.test(word)

/**
 * Returns the lowercase words of a text and its pairs of words, without plain numbers.
 * `12 Sample Street` has `sample`, `sample street` and `street`.
 */
export function termsOf(text: string): string[] {
  return [...text.toLowerCase().matchAll(WORD_AND_NEXT)].flatMap(([word, next]) => {
    if (isNumber(word)) return []
    return next && !isNumber(next) ? [word, `${word} ${next}`] : [word]
  })
}

/**
 * Tells whether a report can hold a value only by leaking it. `Get well soon` is distinctive. `message`
 * and `Flour sieve` are not, since they are in `pageText`, which is what the page writes by itself.
 */
export function isDistinctive(value: string, pageText: string): boolean {
  if (EMAIL.test(value) || LONG_NUMBER.test(value)) return true
  return value.length >= MIN_LENGTH && termsOf(value).some((term) => !pageText.includes(term))
}
