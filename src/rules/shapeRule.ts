import type { Scan } from '../secrets/types'
import {
  ABSENT,
  ACCESSOR,
  fieldOf,
  keyText,
  readerFor,
  readField,
  readOwn,
  setField,
} from '../values/fields'
import { isMutable, isPlain, isRecord, unexpected, type Fields } from '../values/kinds'
import { GETTER } from '../values/markers'
import { membersOf } from '../values/members'
import { quietly } from '../values/quietly'
import type { CompiledRule, FieldRule, Pass } from './compiledRule'

/**
 * An allow-list of fields.
 *
 * @param rest For the fields that are not named. Without it they are left out.
 */
export function shapeRule(
  named: readonly FieldRule[],
  rest?: { readonly rule: CompiledRule; readonly ruleFor: (key: string) => CompiledRule },
): CompiledRule {
  const names = named.map(({ key }) => key)
  const otherKeys = (value: unknown): string[] =>
    ((isRecord(value) && membersOf(value)?.keys) || [])
      .map(keyText)
      .filter((key) => !names.includes(key))
  const fieldsOf = (value: unknown): readonly FieldRule[] =>
    rest ? [...named, ...otherKeys(value).map((key) => ({ key, rule: rest.ruleFor(key) }))] : named

  function run(value: unknown, last?: Pass): unknown {
    const read = readerFor(value)
    if (!read) return unexpected(value)
    const previous = isPlain(last?.output) ? last.output : undefined
    const output: Fields = {}
    let same = true
    let size = 0
    const fields = fieldsOf(value)
    // A first error runs this before the engine has optimized it, when an iterator is slow.
    for (let index = 0; index < fields.length; index++) {
      const { key, rule } = fields[index] as FieldRule
      const field = read(value, key)
      if (!rule || field === ABSENT) continue
      const pass = previous && {
        input: readField(last?.input, key),
        output: readOwn(previous, key),
      }
      const result = runField(rule, field, pass)
      setField(output, key, result)
      same &&= Object.is(result, pass?.output)
      size++
    }
    return previous && same && size === Reflect.ownKeys(previous).length ? previous : output
  }

  const scanned = named.filter(({ rule }) => rule?.scan)
  const scan: Scan = (before, after, report, skipsFrozen) => {
    if (before === after) return false
    let hasMutable = isMutable(after)
    const scanField = ({ key, rule }: FieldRule): void => {
      if (rule?.scan?.(fieldOf(before, key), fieldOf(after, key), report, skipsFrozen))
        hasMutable = true
    }
    scanned.forEach(scanField)
    if (rest?.rule.scan) {
      const keys = [before, after].flatMap((value) => quietly(() => otherKeys(value)) ?? [])
      for (const key of new Set(keys)) scanField({ key, rule: rest.rule })
    }
    return hasMutable
  }

  const parts = rest ? [...named, { takes: 'other fields' as const, rule: rest.rule }] : named
  return { run, scan: parts.some(({ rule }) => rule?.scan) ? scan : undefined, parts }
}

function runField(rule: CompiledRule, field: unknown, last: Pass | undefined): unknown {
  if (field === ACCESSOR) return GETTER
  if (!last || last.input === ABSENT || last.input === ACCESSOR) return rule.run(field)
  return Object.is(field, last.input) ? last.output : rule.run(field, last)
}
