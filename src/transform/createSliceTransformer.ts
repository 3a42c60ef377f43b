import { compile, isFunction } from '../rules/compile'
import { toFunction } from '../rules/compiledRule'
import { check } from '../values/check'
import { kindOf, type Fields } from '../values/kinds'
import { actionMap } from './actionMap'
import { combineActionTransformers } from './actions'
import { memoize, passingNullish } from './memoize'
import type { CreateSliceTransformer } from './sliceTypes'

/** Says what may leave of one slice's state and actions. */
export const createSliceTransformer = /* @__PURE__ */ Object.assign(create, {
  withTypes: () => create,
}) as CreateSliceTransformer

function create(slice: unknown, state: unknown, actions: unknown = []): unknown {
  const {
    reducerPath,
    name = reducerPath ?? slice,
    actions: creators,
    getInitialState,
  }: SliceFields = Object(slice)
  const key = reducerPath ?? name
  // A function has a name too, but is most likely the slice's reducer.
  check(
    key && typeof key === 'string' && typeof slice !== 'function',
    `slice: ${kindOf(slice)}`,
    'Expected a slice, an RTK Query api, a { name } or a non-empty string',
  )
  const rule = { ...passingNullish(compile(state, key)), getInitialState }
  return {
    name: key,
    transformState: toFunction(rule, memoize(rule)),
    transformAction: combineActionTransformers(
      [actions]
        .flat()
        .map((item) => (isFunction(item) ? item : actionMap(item, String(name), creators))),
    ),
  }
}

interface SliceFields {
  reducerPath?: unknown
  name?: unknown
  actions?: Fields
  getInitialState?: () => unknown
}
