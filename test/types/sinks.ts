import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import * as sentryNode from '@sentry/node'
import * as Sentry from '@sentry/react'
import { createLogger } from 'redux-logger'
import { expectTypeOf } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  keep,
  redactSecrets,
  sanitizersFor,
  scrub,
  type SieveAction,
  type Sink,
} from 'redux-sieve'
import { analyticsSink, consoleSink, diffState } from 'redux-sieve/analytics'
import { sentrySink } from 'redux-sieve/sentry'
import { sentrySinkFor } from 'redux-sieve/sentry-sdk'
import { recordingSink } from 'redux-sieve/testing'

const cart = createSlice({
  name: 'cart',
  initialState: { total: 0, consent: false },
  reducers: { added(_state, _action: PayloadAction<{ sku: string }>) {} },
})
export const transformer = combineTransformers([createSliceTransformer(cart, keep)])

createReduxTransformer(transformer, [
  analyticsSink({
    track: () => {},
    consent: (state) => state.cart.consent,
    events: { 'cart/added': ({ state }) => ({ name: 'Added', properties: state.cart }) },
  }),
  analyticsSink({
    track: (name, properties) => [name.length, properties.sku],
    events: (on) => [
      on(
        cart.actions.added,
        ({ action, state }) => {
          expectTypeOf(action.payload?.sku).toEqualTypeOf<string | undefined>()
          expectTypeOf(state.cart.total).toEqualTypeOf<number>()
        },
        { sample: 0.5 },
      ),
    ],
  }),
  consoleSink(),
  recordingSink(),
  sentrySink({ scrub, sdk: Sentry }),
  { name: 'own', onEvent: (event) => [...diffState(event)] },
])

export const wrap = (inner: Sink): Sink => ({
  ...inner,
  // @ts-expect-error a spread would lose the event's getters
  onEvent: (event, context) => inner.onEvent({ ...event }, context),
})

configureStore({ reducer: cart.reducer, devTools: sanitizersFor('devtools', transformer) })
Sentry.createReduxEnhancer(sanitizersFor('sentry', transformer))
configureStore({
  reducer: cart.reducer,
  middleware: (getDefault) =>
    getDefault().concat(createLogger({ ...sanitizersFor('logger', transformer), collapsed: true })),
})
createLogger(sanitizersFor('logger', transformer))

// Removing secrets keeps a value's type.
export const store = configureStore({ reducer: cart.reducer })
expectTypeOf(redactSecrets(store, { message: '' })).toEqualTypeOf<{ message: string }>()

// Every option and event has the transformer's state.
export type Safe = { cart: { total: number; consent: boolean } }
const { getClient, getIsolationScope } = Sentry
createReduxTransformer(transformer, [
  {
    name: 'own',
    onEvent(event, context) {
      expectTypeOf(context.redactSecrets(event.state)).toEqualTypeOf<Safe>()
      for (const inner of event.batched ?? []) {
        expectTypeOf(inner.state).toEqualTypeOf<Safe>()
        expectTypeOf(inner.action).toEqualTypeOf<SieveAction>()
      }
    },
  },
  sentrySink({ consent: (state) => state.cart.consent, changes: 5 }),
  sentrySinkFor({ getClient, getIsolationScope }, { consent: (state) => state.cart.consent }),
  sentrySinkFor(import('@sentry/react'), { tags: (state) => ({ total: state.cart.total }) }),
  sentrySinkFor(Sentry, { user: (state) => expectTypeOf(state).toEqualTypeOf<Safe>() && null }),
  sentrySinkFor(sentryNode),
])
createReduxTransformer(
  transformer,
  // @ts-expect-error consent is a boolean
  sentrySink({ consent: (state) => state.cart.total }),
)
createReduxTransformer(
  transformer,
  // @ts-expect-error the sink's state has no such field
  sentrySinkFor(Sentry, { consent: (state) => state.cart.agreed }),
)
// @ts-expect-error half an SDK
sentrySinkFor({ getClient })
