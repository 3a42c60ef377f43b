import { runnable, stepOf, type Runnable, type Scan, type Step } from './apply'
import { drop, keep } from './basic'
import { check } from './check'
import { GETTER } from './markers'
import { isRecord, own, unexpected, type Fields } from './values'

/** Turns a function or a shape into a rule that can run. `path` names it in errors. */
export function compile(rule: unknown, path: string): Runnable {
  if (typeof rule === 'function') return rule as Runnable
  check(isRecord(rule), 'rule', path, rule)
  const keys = Object.keys(rule).filter((key) => rule[key] !== drop)
  const rules = keys.map((key) => compile(rule[key], `${path}.${key}`))

  // Makes plain objects. Unlike with `{}`, the engine learns how many fields to leave room for.
  function Output(): void {}
  Output.prototype = Object.prototype

  // This loop runs for every field of every row: a first pass does no work for the sake of reuse.
  const step: Step = (value, before, previous) => {
    if (!isRecord(value)) return unexpected(value)
    const output = new (Output as unknown as new () => Fields)()
    const known = isRecord(previous)
    let same = known
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string
      const fieldRule = rules[index] as Runnable
      const field = own(value, key)
      const old = known && own(before, key)
      if (field) {
        if (field.get) output[key] = GETTER
        else if (fieldRule === keep) output[key] = field.value
        else if (!old || old.get) output[key] = fieldRule(field.value)
        else if (Object.is(field.value, old.value)) output[key] = (previous as Fields)[key]
        else output[key] = stepOf(fieldRule)(field.value, old.value, (previous as Fields)[key])
      }
      same &&= !field === !own(previous, key) && Object.is(output[key], (previous as Fields)[key])
    }
    return same ? previous : output
  }

  const scan: Scan = (value, other) => {
    for (let index = 0; value !== other && index < keys.length; index++) {
      const key = keys[index] as string
      rules[index]?.$scan?.(own(value, key)?.value, own(other, key)?.value)
    }
  }

  return runnable(step, rules.find((rule) => rule.$scan) && scan)
}
