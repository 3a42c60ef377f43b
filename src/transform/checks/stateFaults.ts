// Mistakes in how a transformer meets the state. Each leaves `secret` off or a slice empty, with no error.
// A message names keys that the app's rules name, and never one that only the state has.
import type { CompiledRule } from '../../rules/compiledRule'
import { fieldOf, hasField } from '../../values/fields'
import { isRecord, kindOf } from '../../values/kinds'
import { membersOf } from '../../values/members'
import { quietly } from '../../values/quietly'
import { fieldRulesOf } from './misfits'
import { findMisplacedShapes } from './misplacedShapes'
import { isCombined, type CombinedRule } from '../plans'
import { GETTER_FIX, isGetter } from './unreadable'

export interface StateFault {
  readonly message: string
  /** False if a right sample, such as one that is only partly filled in, could show it too. */
  readonly isCertain: boolean
}

/** The faults of a combined transformer and of the lists inside it. */
export function findStateFaults(
  rule: CompiledRule,
  state: unknown,
  path: readonly string[] = [],
): StateFault[] {
  if (!isCombined(rule))
    return findMisplacedShapes(rule, state, path).map((message) => ({ message, isCertain: true }))
  if (state == null) return []
  if (!isRecord(state)) return [unreadableRoot(state, path)]
  return rule.slices.flatMap(({ name, rule: sliceRule, isLazy }) => {
    const below = [...path, name]
    if (isGetter(state, name)) return [getterSlice(below)]
    if (hasField(state, name)) return findStateFaults(sliceRule, fieldOf(state, name), below)
    return isLazy ? [] : [missingSlice(below, mayBeElsewhere(rule, state, name))]
  })
}

const unreadableRoot = (state: unknown, path: readonly string[]): StateFault => ({
  message:
    `the ${path.length ? `state at ${path.join('.')}` : 'root state'} is of kind ${kindOf(state)}, ` +
    'in which no slice can be read. Expected an object, or an Immutable Map or Record. If an enhancer ' +
    "such as redux-loop's install() wraps what the reducer returns, put createReduxTransformer after it.",
  isCertain: true,
})

const getterSlice = (path: readonly string[]): StateFault => ({
  message: `slice ${path.join('.')} is a getter, so nothing in it is read. ${GETTER_FIX}`,
  isCertain: true,
})

const missingSlice = (path: readonly string[], isCertain: boolean): StateFault => ({
  message:
    `the state has no key ${path.join('.')}. Give its transformer the key that the reducer is ` +
    'mounted under, as in { ...slice, reducerPath }, and a nested slice a list of its own, as in ' +
    'combineTransformers(list, { name }). If it is injected later, name it in the lazy option.',
  isCertain,
})

/** Whether the state has an unlisted key, or the missing one a level down. */
function mayBeElsewhere({ slices }: CombinedRule, state: unknown, name: string): boolean {
  const { keys = [], values = [] } = membersOf(state) ?? {}
  return (
    keys.some((key) => !slices.some((slice) => slice.name === key)) ||
    values.some((slice) => hasField(slice, name))
  )
}

/** The fields that a slice is known to have: those of its shape, and of its first state. */
function fieldsOfSlice(rule: CompiledRule): unknown[] {
  const initial = quietly(() => rule.getInitialState?.())
  const keys = isRecord(initial) ? membersOf(initial)?.keys : undefined
  return [...fieldRulesOf(rule).map(({ key }) => key), ...(keys ?? [])]
}

/** A slice's reducer may be the whole store, and a slice may have a field of its own name. */
function looksLikeRoot(state: unknown, name: string, fields: readonly unknown[]): boolean {
  const looksLikeSlice = (value: unknown): boolean => fields.some((key) => hasField(value, key))
  if (looksLikeSlice(fieldOf(state, name)) && !fields.includes(name)) return true
  if (!isRecord(state) || fields.some((key) => key !== name && hasField(state, key))) return false
  return (
    (hasField(state, name) && !fields.includes(name)) ||
    !!membersOf(state)?.values.some(looksLikeSlice)
  )
}

/** The fault of a transformer with a name that is given the root state, as if it had been combined. */
export function findUncombined(name: string, rule: CompiledRule, state: unknown): StateFault[] {
  const fields = fieldsOfSlice(rule)
  if (!looksLikeRoot(state, name, fields)) return []
  const message =
    `the transformer of ${name} is given the root state, so it reads nothing right and other ` +
    "slices' actions leave whole. Pass combineTransformers([transformer], { strict: true }) instead."
  return [{ message, isCertain: fields.length > 0 }]
}
