export { analyticsSink } from './sinks/analytics/analyticsSink'
export { ga4Track, tagManagerTrack } from './sinks/analytics/google'
export type {
  AnalyticsEvent,
  AnalyticsSink,
  AnalyticsSinkOptions,
  EventLimits,
  Track,
} from './sinks/analytics/types'
export { amplitudeTrack, posthogTrack, segmentTrack } from './sinks/analytics/vendors'
export { consoleSink } from './sinks/consoleSink'
export { diffState, type Change } from './sinks/diffState'
export { otelSink } from './sinks/otelSink'
