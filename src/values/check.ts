import { advice, type Advice } from './development'
import { isRecord, kindOf } from './kinds'

export { advice, expected } from './development'

/**
 * Throws for a wrong argument. Neither text may hold a value.
 *
 * @param mistake What is invalid, and where.
 * @param fix What `advice` or `expected` returns.
 */
export function check(valid: unknown, mistake: string, fix: Advice): asserts valid {
  if (valid) return
  throw new TypeError(`[redux-sieve] invalid ${mistake}${fix ? `. ${fix}.` : ''}`)
}

/**
 * Refuses unknown options, since a misspelt `strict` would let data out.
 *
 * @param types For each option, what `typeof` may give, such as `'function or string'`.
 */
export function checkOptions<Options>(
  options: Options,
  types: { readonly [Name in keyof Required<Options>]: string },
): void {
  check(isRecord(options), `options: ${kindOf(options)}`, advice('Expected an object of options'))
  const known = new Map<string, string>(Object.entries(types))
  const fix = advice(() => {
    const list = Array.from(known, ([name, type]) => `${name} (${type})`).join(', ')
    return `It is unknown, or of another type. The options are ${list}`
  })
  for (const [name, value] of Object.entries(options))
    check(value === undefined || known.get(name)?.includes(typeof value), `option: ${name}`, fix)
}

/** Names the index of the first invalid transformer, or what came in place of a list. */
export function checkTransformers<T>(
  list: readonly T[],
  isValid: (item: T) => unknown,
  fix: Advice,
): void {
  check(Array.isArray(list), `transformer: ${kindOf(list)}`, fix)
  const index = list.findIndex((item) => !isValid(item))
  check(index < 0, `transformer: ${index}`, advice(`${fix}. The number is the index at fault`))
}
