import { bytesOf } from '../values/bytes'
import { advice, check } from '../values/check'
import { isImmutableKeyed } from '../values/immutable'
import { isObject, kindOf, tagOf } from '../values/kinds'
import { quietly } from '../values/quietly'
import { createSearch } from './disguises'
import { childPath, entriesOf, isList, type Entry } from './tree'

/** One secret, or a list or object of them, to any depth. Booleans and empty values in it are skipped. */
export type Secrets = string | number | object

export interface Leak {
  /** Such as `user.cards[0].number`. A key that holds a secret is shown as `<key>`. */
  path: string
}

// Getters can make up new objects without end, in depth or in breadth.
const MAX_GETTERS_IN_A_ROW = 1000
const MAX_COMPUTED_OBJECTS = 200_000

const ENCODINGS = ['utf-8', 'latin1', 'utf-16le', 'utf-16be']

/** The text of a leaf, or those that bytes may be. Undefined for an object with contents. */
function leafTexts(value: unknown): string[] | undefined {
  if (typeof value !== 'object' || tagOf(value) === 'String') return [String(value)]
  const bytes = bytesOf(value)
  // Among binary fields, UTF-16 may start at an odd byte.
  const decode = (name: string, start: number): string =>
    new TextDecoder(name).decode(bytes?.subarray(start))
  return bytes && ENCODINGS.flatMap((name) => [decode(name, 0), decode(name, 1)])
}

type Found = [key: unknown, value: unknown, computed?: boolean]

/** All that a serializer could get out of an object: hidden properties, getters and `toJSON` included. */
function contentsOf(object: object): Found[] {
  const found: Found[] = []
  // What cannot be read cannot leak.
  const compute = (key: unknown, read: () => unknown): unknown =>
    quietly(() => found.push([key, read(), true]))
  if (isList(object) || isImmutableKeyed(object)) return entriesOf(object) ?? []
  if (/^(Map|Headers|URLSearchParams|FormData)$/.test(tagOf(object)))
    return [...(object as Iterable<Entry>)]

  const fields = object as Record<PropertyKey, unknown>
  for (
    let level: object | null = object;
    level && level !== Object.prototype;
    level = Object.getPrototypeOf(level) as object | null
  ) {
    for (const key of Reflect.ownKeys(level)) {
      const property = Object.getOwnPropertyDescriptor(level, key)
      if (property?.get && key !== '__proto__') compute(key, () => fields[key])
      else if (level === object) found.push([key, property?.value])
    }
  }
  if ('toJSON' in object) compute('toJSON()', () => (object as Date).toJSON())
  return found
}

function listSecrets(source: unknown): string[] {
  const found = new Set([source])
  for (const item of found) for (const [, member] of entriesOf(item) ?? []) found.add(member)
  return [...found].filter((item) => item !== '' && /string|number/.test(typeof item)).map(String)
}

/**
 * Lists the places where any of the secrets can be found in a value: in values and keys, inside longer
 * text, in Map, Set and Error, and through URL-encoding, JSON escaping, base64 and letter case.
 * If it finds none but could not read all of the value, it throws.
 *
 * @example
 * expect(findLeaks(sink.events, [email, token])).toEqual([])
 */
export function findLeaks(output: unknown, secrets: Secrets): Leak[] {
  const list = listSecrets(secrets)
  check(
    list.length,
    `secrets: ${kindOf(secrets)}`,
    advice('Expected a non-empty string or a number, or a list or object with at least one'),
  )
  const holdsSecret = createSearch(list)

  const paths = new Set<string>()
  const seen = new Set<unknown>()
  let computedObjects = 0
  let unread = output instanceof Promise ? 'it is a promise. Await it first' : undefined
  const queue: [value: unknown, path: string, getters: number][] = [[output, '', 0]]
  for (const [value, path, getters] of queue) {
    if (value == null || typeof value === 'function' || seen.has(value)) continue
    const texts = leafTexts(value)
    if (texts) {
      if (texts.some(holdsSecret)) paths.add(path)
      continue
    }
    seen.add(value)
    if (/^(Blob|File|ReadableStream)$/.test(tagOf(value)))
      unread ??= `${path || 'it'} is a ${tagOf(value)}. Pass its text or bytes instead`
    const indexed = isList(value)
    for (const [key, member, computed] of contentsOf(value as object)) {
      const hidden = !indexed && (typeof key === 'object' || holdsSecret(String(key)))
      const place = childPath(path, hidden ? '<key>' : key)
      if (hidden) queue.push([key, place, getters])
      const isEndless =
        computed &&
        isObject(member) &&
        !seen.has(member) &&
        (getters >= MAX_GETTERS_IN_A_ROW || ++computedObjects > MAX_COMPUTED_OBJECTS)
      if (isEndless) unread ??= 'its getters give objects without end. Pass a plain copy instead'
      else queue.push([member, place, computed ? getters + 1 : getters])
    }
  }
  if (unread && !paths.size)
    throw new Error(`[redux-sieve] findLeaks cannot read all of the output: ${unread}.`)
  return [...paths].map((path) => ({ path }))
}
