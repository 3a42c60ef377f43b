export { analyticsSink } from './sinks/analytics/analyticsSink'
export type {
  AnalyticsEvent,
  AnalyticsSink,
  AnalyticsSinkOptions,
  EventLimits,
  Track,
} from './sinks/analytics/types'
export { amplitudeTrack } from './sinks/analytics/vendors/amplitudeTrack'
export { ga4Track } from './sinks/analytics/vendors/ga4Track'
export { posthogTrack } from './sinks/analytics/vendors/posthogTrack'
export { segmentTrack } from './sinks/analytics/vendors/segmentTrack'
export { tagManagerTrack } from './sinks/analytics/vendors/tagManagerTrack'
export { consoleSink } from './sinks/consoleSink'
export { diffState } from './sinks/diffState'
export type { Change } from './reports/diff'
export { otelSink } from './sinks/otelSink'
