// What the tests know of each tracker: how to point its recipe at the page's own server, and how to read
// what it posts. Each is told to send no telemetry, and otherwise keeps its defaults.
import { gunzipSync } from 'node:zlib'

/** As the vendors issue them, and invented. */
export const KEYS = {
  datadog: 'pub5f3a9c1e7b2d4f6a8c0e1b3d5f7a9c2e',
  bugsnag: '9c4e7a1f3b5d8c2e6a0f4b7d1e3c5a8f',
  rollbar: '3e8a1c5f7b9d2e4a6c8f0b1d3e5a7c9f',
  faro: '7b1d3f5a9c2e4b6d8f0a1c3e5b7d9f2a',
  posthog: 'phc_Zk29fLm4PvQ7xT1bNc8RwY3sHd6JgU5eAo0iKq2VnMx',
}
/** A scrubber would take this version for an IP address, and this id for a card's number. */
export const VERSION = '104.16.12.34'
export const USER_ID = '4111111111111111'

const parsed = (text) => text && JSON.parse(text)

/** PostHog gives a compressed part of a recording as a text with a character for each byte. */
const inflate = (_, part) =>
  part?.startsWith?.('\x1f\x8b') ? String(gunzipSync(Buffer.from(part, 'latin1'))) : part

/** `names` are values that the SDK sends, and that its server or its dashboards go by. */
export const VENDORS = {
  datadog: {
    maxBytes: 4000,
    names: ['browser', 'custom', 'source', 'unhandled', 'resource'],
    settings: [
      /clientToken: 'your-key'/,
      `clientToken: '${KEYS.datadog}', version: '${VERSION}', service: 'shop', sessionReplaySampleRate: 0,
      telemetrySampleRate: 0, proxy: ({ path, parameters }) => location.origin + path + '?' + parameters`,
    ],
    sdk: `export { datadogRum }
      datadogRum.setUser({ id: '${USER_ID}' })
      export const isReady = () => datadogRum.getInternalContext()
      export const capture = (error, data) => datadogRum.addError(error, data)`,
    // Its batch waits 30 seconds, or until the page is left.
    mustLeave: true,
    read: (bodies) => ({
      errors: bodies
        .filter(({ type }) => type === 'error')
        .map(({ error, context }) => ({ message: error.message, report: parsed(context?.redux) })),
      actions: bodies.filter(({ type }) => type === 'action').map(({ context }) => context),
    }),
  },
  bugsnag: {
    maxBytes: 4000,
    names: ['browserjs', 'production', 'warning', 'navigation', 'unhandledException'],
    settings: [
      /apiKey: 'your-key'/,
      `apiKey: '${KEYS.bugsnag}', appVersion: '${VERSION}', user: { id: '${USER_ID}' },
      endpoints: { notify: location.origin + '/notify', sessions: location.origin + '/sessions' }`,
    ],
    sdk: `export { Bugsnag }
      export const capture = (error, data) =>
      (Bugsnag.addMetadata('order', data), Bugsnag.notify(error))`,
    read(bodies) {
      const events = bodies.flatMap(({ events = [] }) => events)
      return {
        errors: events.map(({ exceptions, metaData }) => ({
          message: exceptions[0].message,
          report: metaData.redux?.state && metaData.redux,
        })),
        actions: events
          .at(-1)
          ?.breadcrumbs.filter(({ name }) => name.startsWith('user/'))
          .map(({ metaData }) => metaData),
      }
    },
  },
  rollbar: {
    maxBytes: 4000,
    names: ['javascript', 'browser', 'browser-js', 'manual', 'network', '$remote_ip'],
    settings: [
      /accessToken: 'your-key'/,
      `accessToken: '${KEYS.rollbar}', endpoint: location.origin + '/item/', payload: {
      person: { id: '${USER_ID}' }, client: { javascript: { code_version: '${VERSION}' } } }`,
    ],
    sdk: 'export const capture = (error, data) => rollbar.error(error, data)',
    read: (bodies) => ({
      errors: bodies.map(({ data }) => ({
        message: (data.body.trace ?? data.body.trace_chain[0]).exception.message,
        report: data.custom.redux,
      })),
      actions: bodies
        .at(-1)
        ?.data.body.telemetry.filter(({ type }) => type === 'manual')
        .map(({ body }) => body),
    }),
  },
  faro: {
    maxBytes: 10_000,
    names: ['browser', 'web-vitals', 'session_start', 'faro-web'],
    settings: [
      /url: 'your-url',\s*app: { name: 'shop' }/,
      `url: location.origin + '/collect/${KEYS.faro}', app: { name: 'shop', version: '${VERSION}' },
      user: { id: '${USER_ID}' }`,
    ],
    sdk: 'export const capture = (error, context) => api.pushError(error, { context })',
    read: (bodies) => ({
      errors: bodies
        .flatMap(({ exceptions = [] }) => exceptions)
        .map(({ value, context }) => ({
          message: value,
          report: parsed(context.redux)?.state && parsed(context.redux),
        })),
      actions: bodies
        .flatMap(({ events = [] }) => events)
        .filter(({ domain }) => domain === 'redux')
        .map(({ attributes }) => parsed(attributes.action)),
    }),
  },
  posthog: {
    maxBytes: 30_000,
    names: ['generic', '$exception', 'web:javascript', 'Desktop'],
    settings: [
      /'your-key', {/,
      `'${KEYS.posthog}', { api_host: location.origin,
      opt_out_useragent_filter: true, bootstrap: { distinctID: '${USER_ID}' },`,
    ],
    sdk: `posthog.register({ $app_version: '${VERSION}' })
      export { posthog }
      export const isReady = () => window.onerror && posthog.isFeatureEnabled('beta', { send_event: false })
      export const isRecording = () => posthog.sessionRecordingStarted()
      export const capture = (error, data) => posthog.captureException(error, data)`,
    read(bodies) {
      const events = bodies.flatMap((body) => body.batch ?? body)
      const all = events
        .filter(({ event }) => event === '$exception')
        .map(({ properties }) => properties)
      return {
        recorded: events
          .flatMap(({ properties }) => properties?.$snapshot_data ?? [])
          .map(({ data }) => JSON.stringify(data, inflate))
          .join(),
        flagRequests: bodies.filter((body) => body.person_properties),
        errors: all.map(({ $exception_list, redux }) => ({
          message: $exception_list[0].value,
          report: redux,
        })),
        actions: all.flatMap(({ $exception_steps = [] }) =>
          $exception_steps.map(({ action }) => action),
        ),
      }
    },
  },
}
