import type { Alias } from './types'
import { unexpected } from '../values/kinds'

const GENERATION_SIZE = 10_000

/** Two generations make a bounded table that keeps recently used values at the cost of one lookup. */
function createAliases(): (text: string) => string {
  let recent = new Map<string, string>()
  let older: Map<string, string> | undefined
  let issued = 0
  return (text) => {
    let name = recent.get(text)
    if (!name) {
      name = older?.get(text) ?? `#${++issued}`
      if (recent.size >= GENERATION_SIZE) {
        older = recent
        recent = new Map()
      }
      recent.set(text, name)
    }
    return name
  }
}

// On the global object, because an app may load both the ES and the CommonJS build. It is a function, so
// the values cannot be listed from there.
const KEY = /* @__PURE__ */ Symbol.for('redux-sieve.aliases.1')
type Global = { [KEY]?: (text: string) => string }

/**
 * Returns a stand-in such as `#3`, the same for the same value while that is among the last 10,000
 * aliased. It is a counter, so it tells nothing about the value. `7` and `'7'` get one alias, as a
 * numeric id and its record key should. An empty text names nothing, and stays.
 */
export const alias = ((value: unknown) => {
  if (value == null || Object(value) === value) return unexpected(value)
  const text = String(value)
  return text && ((globalThis as Global)[KEY] ??= createAliases())(text)
}) as Alias
