// Runs in the browser: the real SDK with its defaults, in an app that has the sink or has none.
import * as Sentry from '@sentry/browser'
import { sentrySink } from 'redux-sieve/sentry'
import { createVault } from '../../support/vault'

let vault

globalThis.start = ({ hasSink, rows = 0, payloads = 0, isOffline = false }) => {
  // As most apps and some of the SDK's integrations do. Promises settle between two listeners.
  addEventListener('pagehide', () => {})
  Sentry.init({
    dsn: `${location.origin.replace('//', '//key@')}/1`,
    ...(isOffline && { transport: Sentry.makeBrowserOfflineTransport() }),
  })
  vault = createVault(null, { sinks: hasSink ? sentrySink({ changes: 20 }) : [] })
  vault.setOpen(Array.from({ length: rows }, (_, id) => ({ id, name: `row é ${id}` })))
  for (let n = 0; n < payloads; n++) vault.send(`kept/${n}`, 'x'.repeat(500))
}

let errors = 0
/** Returns the ids. Each has a text of its own, since the SDK drops an error that is like the last. */
globalThis.fail = (count) =>
  Array.from({ length: count }, () => Sentry.captureException(new Error(`Failure ${errors++}`)))
