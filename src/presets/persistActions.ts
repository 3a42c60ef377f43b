import { toFunction, type About } from '../rules/compiledRule'
import { shapeRule } from '../rules/shapeRule'
import { stateRuleOf } from '../transform/plans'
import type { AnyNamedTransformer, SieveAction, TransformAction } from '../transform/types'
import { when } from '../transform/when'
import { advice, checkOptions, checkTransformers } from '../values/check'
import { errorNameOf, withoutUndefined } from './facts'

const PREFIX = 'persist/'

export interface PersistOptions {
  /** The `key` of the persist config around the root reducer. Default: `'root'`. */
  rootKey?: string
}

/**
 * An action transformer for redux-persist. The stored state in REHYDRATE goes through the slices'
 * state transformers: all of them for `rootKey`, or the one whose name is the action's `key`. Any
 * other stored state is left out, and the other `persist/` actions leave as `{ type }`.
 *
 * @example
 * combineTransformers(slices, { strict: true, actions: persistActions(slices) })
 */
export function persistActions(
  slices: readonly AnyNamedTransformer[],
  options: PersistOptions = {},
): TransformAction<SieveAction> {
  checkTransformers(
    slices,
    (slice?: Partial<AnyNamedTransformer>) => slice?.name && slice.transformState,
    advice('Expected the array that combineTransformers is given'),
  )
  checkOptions(options, { rootKey: 'string' })
  const { rootKey = 'root' } = options

  // The slices' rules without their memos, which should never hold a stored state.
  const fields = slices.map((slice) => ({ key: slice.name, rule: stateRuleOf(slice) }))
  const all = [...fields, { key: rootKey, rule: shapeRule(fields) }]
  const byKey = new Map(all.map(({ key, rule }) => [key, toFunction(rule)]))

  function run(action: unknown): object {
    const { type, key, payload, err } = action as SieveAction
    if (type !== 'persist/REHYDRATE') return {}
    const sanitize = typeof key === 'string' ? byKey.get(key) : undefined
    return withoutUndefined({
      key: sanitize && key,
      payload: sanitize?.(payload),
      error: err ? (errorNameOf(err) ?? 'Error') : undefined,
    })
  }
  const about: About = {
    name: 'persistActions',
    options: { rootKey },
    prefix: PREFIX,
    inner: (path) => [[`${path}.payload`, shapeRule(fields)]],
  }
  return when((action) => String(action.type).startsWith(PREFIX), toFunction({ run, about }))
}
