import * as amplitude from '@amplitude/analytics-browser'
import { LoggerProvider } from '@opentelemetry/sdk-logs'
import { AnalyticsBrowser } from '@segment/analytics-next'
import { Analytics } from '@segment/analytics-node'
import LogRocket from 'logrocket'
import posthog from 'posthog-js'
import { createReduxTransformer, redactSecrets, sanitizersFor } from 'redux-sieve'
import {
  amplitudeTrack,
  analyticsSink,
  otelSink,
  posthogTrack,
  segmentTrack,
} from 'redux-sieve/analytics'
import { store, transformer } from '../../types/sinks'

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
  otelSink(new LoggerProvider().getLogger('redux')),
])

LogRocket.reduxMiddleware(sanitizersFor('logrocket', transformer))
posthog.init('', { before_send: (event) => redactSecrets(store, event) })
