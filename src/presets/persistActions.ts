import { checkList, withDefaults } from '../rules/check'
import { compile } from '../rules/compile'
import { own } from '../rules/values'
import type { Forkable } from '../transform/internals'
import type { AnyNamedTransformer, SieveAction, TransformAction } from '../transform/types'
import { when } from '../transform/when'
import { errorNameOf, withoutUndefined } from './facts'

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
  checkList(slices, (slice?: Partial<AnyNamedTransformer>) => slice?.name && slice.transformState)
  const { rootKey } = withDefaults(options, { rootKey: 'root' })

  const rules = Object.fromEntries(
    slices.map(({ name, transformState }) => {
      const transform = transformState as Forkable
      // A fresh copy each time, so that the shared memo never holds a stored state.
      return [name, (state: unknown) => (transform.$fork?.() ?? transform)(state)]
    }),
  )
  const byKey = { ...rules, [rootKey]: compile(rules, rootKey) }

  return when(
    (action) => String(action.type).startsWith('persist/'),
    ({ type, key, payload, err }) => {
      if (type !== 'persist/REHYDRATE') return {}
      const known = typeof key === 'string' && own(byKey, key)
      return withoutUndefined({
        key: known ? key : undefined,
        payload: known ? byKey[key]?.(payload) : undefined,
        error: err ? (errorNameOf(err) ?? 'Error') : undefined,
      })
    },
  )
}
