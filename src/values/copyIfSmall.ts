// The short cut of `fit`, for the small, plain data that most payloads and rows are. The benchmarks of a
// dispatch and of a first error show that it pays. Whatever it turns down takes the general way.
import { lookUpGetter } from './fields'
import { MAX_KEY_BYTES, sizeOfText } from './fitText'
import { isPlain, type Fields } from './kinds'
import { isVerbatimNumber, type Rewrite } from './rewrite'

/** What `copyIfSmall` gives for a value that it turns down. */
export const NOT_SMALL: unique symbol = Symbol('not small')

/**
 * A rewritten copy of plain data that fits whole.
 *
 * @param budget The bytes that are left. It is used up as the copy is made.
 */
export function copyIfSmall(
  value: unknown,
  budget: { bytes: number },
  depth: number,
  rewrite: Rewrite | undefined,
): unknown {
  if (typeof value === 'string') {
    if (value.length > budget.bytes) return NOT_SMALL
    const text = rewrite ? rewrite(value) : value
    return (budget.bytes -= sizeOfText(text)) < 0 ? NOT_SMALL : text
  }
  if (
    typeof value === 'number'
      ? isVerbatimNumber(value, rewrite)
      : typeof value === 'boolean' || value == null
  )
    return (budget.bytes -= String(value).length) < 0 ? NOT_SMALL : value
  if (depth <= 0 || (budget.bytes -= '{}'.length) < 0) return NOT_SMALL

  if (Array.isArray(value)) {
    if ((budget.bytes -= value.length) < 0) return NOT_SMALL
    const list: unknown[] = []
    for (let index = 0; index < value.length; index++)
      if ((list[index] = copyIfSmall(value[index], budget, depth - 1, rewrite)) === NOT_SMALL)
        return NOT_SMALL
    return list
  }
  if (!isPlain(value)) return NOT_SMALL
  const copy: Fields = {}
  for (const key in value) {
    const size = sizeOfText(key)
    const isSameKey =
      size <= MAX_KEY_BYTES && key !== '__proto__' && (!rewrite || rewrite(key) === key)
    if (!isSameKey || !Object.hasOwn(value, key) || lookUpGetter.call(value, key)) return NOT_SMALL
    budget.bytes -= size + ':,'.length
    if ((copy[key] = copyIfSmall(value[key], budget, depth - 1, rewrite)) === NOT_SMALL)
      return NOT_SMALL
  }
  return copy
}
