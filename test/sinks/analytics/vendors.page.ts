// Runs in the browser: the vendors' real SDKs, each pointed at the page's own server.
import * as amplitude from '@amplitude/analytics-browser'
import { AnalyticsBrowser } from '@segment/analytics-next'
import posthog from 'posthog-js/dist/module.no-external'
import { amplitudeTrack, analyticsSink, posthogTrack, segmentTrack } from 'redux-sieve/analytics'
import { createStore, createTransformer, set, unsanitized } from '../../support/app'

const { origin, host } = location

const VENDORS = {
  async segment() {
    const cdnSettings = {
      integrations: {
        'Segment.io': { apiKey: 'key', apiHost: `${host}/segment`, protocol: 'http' },
      },
      metrics: { sampleRate: 0, host },
    }
    const [client] = await AnalyticsBrowser.load({ writeKey: 'key', cdnSettings, cdnURL: origin })
    return segmentTrack(client)
  },
  posthog() {
    posthog.init('key', {
      api_host: `${origin}/posthog`,
      advanced_disable_flags: true,
      disable_external_dependency_loading: true,
      disable_session_recording: true,
      disable_compression: true,
      autocapture: false,
      capture_pageview: false,
      request_batching: false,
      opt_out_useragent_filter: true,
    })
    return posthogTrack(posthog)
  },
  async amplitude() {
    await amplitude.init('key', {
      serverUrl: `${origin}/amplitude`,
      remoteConfig: { fetchRemoteConfig: false },
      enableDiagnostics: false,
      autocapture: false,
      flushQueueSize: 1,
    }).promise
    return amplitudeTrack(amplitude)
  },
}

globalThis.play = async ({ vendor, sanitized, debounceMs }) => {
  const sink = analyticsSink({
    track: await VENDORS[vendor](),
    events: (on) => [
      on(set, ({ state }) => ({ name: 'Box Set', properties: { ...state.user, ...state.box } }), {
        debounceMs,
      }),
    ],
  })
  createStore(sink, { transformer: sanitized ? createTransformer() : unsanitized }).dispatch(
    set('é'.repeat(200_000)),
  )
}
