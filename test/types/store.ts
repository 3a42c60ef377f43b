import {
  configureStore,
  createSlice,
  type PayloadAction,
  type StoreEnhancer,
  type UnknownAction,
} from '@reduxjs/toolkit'
import { legacy_createStore } from 'redux'
import { expectTypeOf } from 'vitest'
import {
  combineActionTransformers,
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  DEFAULT_COMBINED_ACTION_TRANSFORMER,
  ignore,
  keep,
  mask,
  stripPayload,
  type SieveAction,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'

export const user = createSlice({
  name: 'user',
  initialState: { plan: 'free', email: '' },
  reducers: { typed(_state, _action: PayloadAction<string>) {} },
})
export const reducer = { user: user.reducer }
const transformer = combineTransformers(
  [
    createSliceTransformer(user, { plan: keep, email: mask }, { typed: ignore }),
    combineTransformers([createSliceTransformer('n', (n: number) => n > 0)], { name: 'nested' }),
  ],
  { strict: true },
)
type Safe = { user: { plan: string; email: '[masked]' }; nested: { n: boolean } }

// Types flow from slices to sinks, and the store's own types are untouched.
declare const extra: StoreEnhancer<{ extra: number }>
const store = configureStore({
  reducer,
  enhancers: (getDefault) =>
    getDefault().concat(
      extra,
      createReduxTransformer(transformer, [
        (action, state) => {
          expectTypeOf(action).toEqualTypeOf<SieveAction | undefined>()
          expectTypeOf(state).toEqualTypeOf<Safe>()
        },
        { name: 'own', onEvent: (event) => expectTypeOf(event.state).toEqualTypeOf<Safe>() },
        sentrySink({ tags: (state) => ({ plan: state.user.plan }) }),
        sentrySink(),
      ]),
    ),
})
expectTypeOf(store.dispatch(() => 1)).toEqualTypeOf<number>()
expectTypeOf(store.extra).toEqualTypeOf<number>()
expectTypeOf(store.getState()).toEqualTypeOf<{ user: { plan: string; email: string } }>()
expectTypeOf(transformer.transformState(store.getState())).toEqualTypeOf<Safe>()
// @ts-expect-error the sink's state has no such field
createReduxTransformer(transformer, sentrySink({ user: (state) => ({ id: state.user.id }) }))
// @ts-expect-error only a list with a name can be nested
combineTransformers([transformer])

export const enhancer = createReduxTransformer(transformer, [])
// @ts-expect-error it is not middleware
configureStore({ reducer, middleware: (getDefault) => getDefault().concat(enhancer) })
expectTypeOf(legacy_createStore(user.reducer, enhancer).getState().plan).toEqualTypeOf<string>()

// A program in the manner of rtk-slice-transformer: its action is not nullable.
const handWritten = createSliceTransformer(
  user,
  (state) => ({ ...state, email: null }),
  (action) => (user.actions.typed.match(action) ? stripPayload(action) : action),
)
const root = combineActionTransformers([
  DEFAULT_COMBINED_ACTION_TRANSFORMER,
  (action: UnknownAction) => action,
  stripPayload,
])
for (const combined of [
  combineTransformers([handWritten], root),
  combineTransformers([handWritten], (action) => action),
  combineTransformers([handWritten]),
]) {
  createReduxTransformer(
    combined,
    (action, state) => [action.type, state?.user.plan],
    (error: unknown) => error,
  )
}
expectTypeOf(handWritten.transformState(undefined)).toEqualTypeOf<
  { email: null; plan: string } | undefined
>()

// Generic action transformers do not blur the action's type.
createReduxTransformer(
  combineTransformers([
    createSliceTransformer(user, keep, keep),
    createSliceTransformer('b', keep, stripPayload),
  ]),
  (action) => expectTypeOf(action).toEqualTypeOf<SieveAction>(),
)
