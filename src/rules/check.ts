import { isRecord, kindOf, type Fields } from './values'

const ADVICE = {
  rule: 'Expected a function, such as keep or mask, or an object of rules. For a list, use each(rule)',
  slice: 'Expected a slice, an RTK Query api, a { name } or a non-empty string',
  actions: "Expected a function, a map from the slice's action names to rules, or a list of these",
  'action name':
    "A map's keys are names in slice.actions, with no prefix; use when() for other actions",
  transformer:
    'combineTransformers takes an array of what createSliceTransformer gives, or of combined ' +
    'transformers with a name; combineActionTransformers, one of functions. A number is the index at fault',
  'transformer argument': 'Expected the result of combineTransformers or createSliceTransformer',
  'duplicate key': 'Two transformers have this key; merge them into one',
  api: 'Expected the result of createApi',
  sample:
    'Expected { state, actions }, with a state, a list of plain actions (not creators or thunks), or both',
  'sample state':
    "A combined transformer takes the root state, and a slice's transformer only that slice's",
  secrets: 'Expected a non-empty string or a number, or a list or object with at least one',
  events: 'Expected functions by action type, or (on) => [on(matcher, function)]',
  'analytics event': 'Expected { name, properties? }, a list of them, or nothing',
  consent: 'Expected true or false. Is the field kept by its transformer?',
  client: "Expected the vendor's own client",
  tool: "Expected 'devtools', 'logrocket' or 'sentry'",
  matcher: 'Expected a type string, action creator, async thunk, predicate, or a list of these',
  options: 'Expected an object of options, with values in their documented range',
  option: 'It is unknown, or of another type. The options are',
}

/**
 * Throws for a wrong argument, naming its place and kind and never its value. Production builds make
 * the same checks and leave out the advice.
 */
export function check(
  valid: unknown,
  mistake: keyof typeof ADVICE,
  place: unknown,
  received?: unknown,
): asserts valid {
  if (valid) return
  let message = `[redux-sieve] invalid ${mistake}: ${place as string}`
  try {
    if (process.env.NODE_ENV !== 'production') {
      const kinds = (): string[] =>
        Object.entries(received as Fields).map(([key, value]) => `${key} (${typeof value})`)
      const detail =
        mistake === 'option'
          ? ` ${kinds().join(', ')}`
          : received === undefined
            ? ''
            : ` (got ${kindOf(received)})`
      message += `. ${ADVICE[mistake]}${detail}.`
    }
  } catch {
    // Without `process` this is not a development build.
  }
  throw new TypeError(message)
}

/** Names the index of the first invalid transformer, or what came in place of a list. */
export function checkList<T>(list: readonly T[], isValid: (item: T) => unknown): void {
  const place = Array.isArray(list) ? list.findIndex((item: T) => !isValid(item)) : kindOf(list)
  check((place as number) < 0, 'transformer', place)
}

/**
 * Writes options over a fresh object of defaults. Each must have the type of its default, and unknown ones are refused: a misspelt
 * `strict` would let data out.
 */
export function withDefaults<T extends object>(options: unknown, defaults: T): T {
  check(isRecord(options), 'options', kindOf(options))
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue
    check(typeof value === typeof (defaults as Fields)[key], 'option', key, defaults)
    ;(defaults as Fields)[key] = value
  }
  return defaults
}
