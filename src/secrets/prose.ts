// Messages, notes and documents. They are made of the same words as error messages, so less of them is
// searched for than of a name or a password.

/** Longer than any recovery phrase or address. A longer text is judged by this much of its start. */
const DOCUMENT_LENGTH = 400

/** A word that starts in lower case or is in a script without case, with any punctuation around it: `(sorry,`. */
const LOWER_CASE_WORD = /^\p{P}*[\p{Ll}\p{Lo}][\p{L}\p{M}\d'’-]*[\p{P}\p{S}]*$/u
/** English words that sentences are full of, and that no recovery phrase has. Error messages are English. */
const FUNCTION_WORD =
  /(^| )(a|the|is|are|was|be|it|i|we|my|to|of|in|on|at|for|with|and|or|but|no|not|cannot)(?![^ ,.!?'’])|n['’]t\b/i
/** A question, or two clauses: `found it, sorry`. A list such as `zoo, able, acid` is neither. */
const CLAUSES = /\p{L} \p{L}+(\?$|[,.!?،] \p{L})|\p{L}[,!?،] \p{L}+ \p{L}/u
/** The punctuation of Chinese and Japanese sentences, which have no spaces. */
const SENTENCE_WITHOUT_SPACES = /\p{Lo}[，。！？]/u

/** True for `not found yet, sorry`. False for `María de la Cruz`, `correct horse battery staple` and a cookie. */
export function isProse(text: string): boolean {
  const start = text.slice(0, DOCUMENT_LENGTH)
  if (!/[\s，。！？]/.test(start)) return false
  if (SENTENCE_WITHOUT_SPACES.test(start)) return true
  const isDocument = text.length > DOCUMENT_LENGTH
  if (!isDocument && !FUNCTION_WORD.test(text) && !CLAUSES.test(text)) return false
  // The first word may have a capital.
  const words = start.trim().split(/\s+/).slice(1)
  const plain = words.filter((word) => LOWER_CASE_WORD.test(word))
  // A document may be full of markup or code. Bytes in hex have short words, such as `fa`.
  return isDocument
    ? plain.filter(({ length }) => length > 2).length > words.length / 5
    : plain.length > words.length / 2
}

/** At least 100 characters, up to the end of a sentence or line. If there is none nearby, up to a space. */
const SEGMENT = /[^]{100,300}?(?:[.!?]\s|[\n。！？])|[^]{1,300}\S*/g

/**
 * Splits prose into passages that overlap, each of two segments. Where a segment ends depends on its
 * words and not on its position, so an edit changes only the passages around it.
 */
export function passagesOf(text: string): string[] {
  const segments = text.match(SEGMENT) ?? []
  return segments.length > 2 ? segments.slice(1).map((next, at) => segments[at] + next) : [text]
}
