import * as Sentry from '@sentry/browser'
import type { SerializedError } from '@reduxjs/toolkit'
import { backend } from './backend'

/** The real SDK, with the demo's own server as its DSN. */
export function startSentry(): void {
  Sentry.init({
    dsn: `${backend.origin.replace('//', '//demo@')}/1`,
    sendClientReports: false,
    integrations: (defaults) =>
      defaults.filter(({ name }) => !['BrowserSession', 'Dedupe'].includes(name)),
  })
}

export function report({ message }: SerializedError): void {
  Sentry.captureException(new Error(message))
}
