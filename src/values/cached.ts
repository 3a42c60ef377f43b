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
