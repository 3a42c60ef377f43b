import * as amplitude from '@amplitude/analytics-browser'
import { LoggerProvider } from '@opentelemetry/sdk-logs'
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { AnalyticsBrowser } from '@segment/analytics-next'
import { Analytics } from '@segment/analytics-node'
import * as Sentry from '@sentry/react'
import LogRocket from 'logrocket'
import posthog from 'posthog-js'
import * as sentry8 from 'sentry8'
import { expectTypeOf } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  keep,
  sanitizersFor,
  scrub,
  type Sink,
} from 'redux-sieve'
import {
  amplitudeTrack,
  analyticsSink,
  consoleSink,
  diffState,
  otelSink,
  posthogTrack,
  segmentTrack,
} from 'redux-sieve/analytics'
import { sentrySink } from 'redux-sieve/sentry'
import { recordingSink } from 'redux-sieve/testing'

const cart = createSlice({
  name: 'cart',
  initialState: { total: 0, consent: false },
  reducers: { added(_state, _action: PayloadAction<{ sku: string }>) {} },
})
const transformer = combineTransformers([createSliceTransformer(cart, keep)])

// Each adapter takes its vendor's real client.
export const tracks = [
  segmentTrack(new AnalyticsBrowser()),
  segmentTrack(new Analytics({ writeKey: '' }), { userId: '' }),
  posthogTrack(posthog),
  amplitudeTrack(amplitude),
]

createReduxTransformer(transformer, [
  analyticsSink({
    track: posthogTrack(posthog),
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
  otelSink(new LoggerProvider().getLogger('redux')),
  consoleSink(),
  recordingSink(),
  sentrySink({ scrub, sdk: sentry8 }),
  { name: 'own', onEvent: (event) => [...diffState(event)] },
])

export const wrap = (inner: Sink): Sink => ({
  ...inner,
  // @ts-expect-error a spread would lose the event's getters
  onEvent: (event, context) => inner.onEvent({ ...event }, context),
})

configureStore({ reducer: cart.reducer, devTools: sanitizersFor('devtools', transformer) })
LogRocket.reduxMiddleware(sanitizersFor('logrocket', transformer))
Sentry.createReduxEnhancer(sanitizersFor('sentry', transformer))
