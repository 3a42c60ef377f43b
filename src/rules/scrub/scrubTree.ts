import { runnable, stepOf, type Runnable, type Step } from '../apply'
import { each } from '../each'
import { CUT, MASKED } from '../markers'
import { isRecord, membersOf } from '../values'
import type { IsSensitive } from './keyNames'

const MAX_DEPTH = 100

/** A rule that scrubs all the text of a value, keys included, and masks what stands under a sensitive key. */
export function scrubTree(scrubText: (text: string) => string, isSensitive: IsSensitive): Runnable {
  /** The objects met in this pass, so that shared subtrees are scrubbed once and cycles end. */
  const results = new Map<object, unknown>()
  let depth = 0

  /** The collection that stands for an object, with its sensitive members masked. */
  function open(object: unknown): unknown {
    const source = object instanceof Error ? { name: object.name, message: object.message } : object
    const [keys, values] = membersOf(source) ?? []
    if (!keys) return source
    const entries = keys.map((key, index): [unknown, unknown] => {
      const value = values?.[index]
      const hidden =
        value != null && typeof value !== 'boolean' && typeof key === 'string' && isSensitive(key)
      return [key, hidden ? MASKED : value]
    })
    return source instanceof Map ? new Map(entries) : Object.fromEntries(entries)
  }

  const step: Step = (value, before, previous) => {
    if (typeof value === 'string') return scrubText(value)
    if (typeof value === 'function') return '[function]'
    if (typeof value === 'symbol') return '[symbol]'
    if (typeof value === 'bigint' || Number.isInteger(value)) {
      const text = scrubText(String(value))
      return text === String(value) ? value : text
    }
    if (typeof value !== 'object' || !value || value instanceof Date) return value
    const tag = {}.toString.call(value)
    if (isRecord(value) && tag !== '[object Object]' && !(value instanceof Error)) return tag
    if (results.has(value)) return results.get(value)
    if (depth >= MAX_DEPTH) return CUT

    results.set(value, '[circular]')
    depth++
    try {
      const result =
        typeof previous === 'object' && previous
          ? members(open(value), open(before), previous)
          : members(open(value))
      results.set(value, result)
      return result
    } finally {
      if (--depth === 0) results.clear()
    }
  }

  const rule = runnable(step)
  const members = stepOf(each(rule, { keys: rule }) as Runnable)
  return rule
}
