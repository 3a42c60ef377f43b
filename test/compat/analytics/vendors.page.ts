// Runs in the browser: the vendors' real SDKs with their default batching, each pointed at the page's
// own server.
import * as amplitude from '@amplitude/analytics-browser'
import { AnalyticsBrowser } from '@segment/analytics-next'
import posthog from 'posthog-js/dist/module.no-external'
import { flushSinks, redactSecrets } from 'redux-sieve'
import { amplitudeTrack, analyticsSink, posthogTrack, segmentTrack } from 'redux-sieve/analytics'
import { createStore, createTransformer, emailChanged, set, unsanitized } from '../../support/app'
import { TRANSFORMERS } from '../../sinks/analytics/session'

const { origin, host } = location
const transformers = { ...TRANSFORMERS, sanitized: createTransformer(), unsanitized }
const errors = []
let store

async function startSegment() {
  const cdnSettings = {
    integrations: {
      'Segment.io': { apiKey: 'key', apiHost: `${host}/segment`, protocol: 'http' },
    },
    metrics: { sampleRate: 0, host },
  }
  const [client] = await AnalyticsBrowser.load({ writeKey: 'key', cdnSettings, cdnURL: origin })
  return segmentTrack(client)
}

function startPosthog(settings) {
  posthog.init('key', {
    api_host: `${origin}/posthog`,
    disable_external_dependency_loading: true,
    disable_session_recording: true,
    disable_compression: true,
    autocapture: false,
    capture_pageview: false,
    opt_out_useragent_filter: true,
    ...settings,
  })
  return posthogTrack(posthog)
}

const VENDORS = {
  segment: startSegment,
  'segment, blocked': () =>
    segmentTrack(AnalyticsBrowser.load({ writeKey: 'key', cdnURL: `${origin}/blocked` })),
  posthog: startPosthog,
  'posthog with a last hook': () =>
    startPosthog({ before_send: (event) => redactSecrets(store, event) }),
  async amplitude() {
    await amplitude.init('key', {
      serverUrl: `${origin}/amplitude`,
      remoteConfig: { fetchRemoteConfig: false },
      enableDiagnostics: false,
      autocapture: false,
      // As it does by default for Amplitude's own servers.
      enableRequestBodyCompression: true,
    }).promise
    return amplitudeTrack(amplitude)
  },
}

globalThis.app = {
  async start({ vendor, transformer = 'sanitized', debounceMs, withoutBeforeUnload }) {
    if (withoutBeforeUnload)
      addEventListener('beforeunload', (event) => event.stopImmediatePropagation(), true)
    const toEvent = ({ state }) => ({
      name: 'Box Set',
      properties: { ...state.user, ...state.box },
    })
    const sink = analyticsSink({
      track: await VENDORS[vendor](),
      events: (on) => [on(set, toEvent, { debounceMs })],
    })
    store = createStore(sink, {
      transformer: transformers[transformer],
      onError: (error) => errors.push(error.message),
    })
  },
  set: (value) => void store.dispatch(set(value)),
  signIn: (token) => void store.dispatch(emailChanged(token)),
  hasFlag: () => posthog.isFeatureEnabled('beta', { send_event: false }),
  /** Gives what went to `onError`. */
  flush: () => flushSinks(store).then(() => errors),
}
