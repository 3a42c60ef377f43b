// Mirrors the shop with Sentry's own enhancer at its defaults. A worker has its own Sentry scopes, and
// this one's transport hands each envelope back to the page, so nothing from here is sent.
import * as Sentry from '@sentry/react'
import { legacy_createStore, type UnknownAction } from 'redux'
import { reducer } from '../shop/store'

export type Mirrored = { action: UnknownAction } | { error: string; eventId: string }

Sentry.init({
  dsn: 'http://demo@127.0.0.1/2',
  defaultIntegrations: false,
  sendClientReports: false,
  transport: (options) =>
    Sentry.createTransport(options, async ({ body }) => {
      postMessage(typeof body === 'string' ? body : new TextDecoder().decode(body))
      return {}
    }),
})

const store = legacy_createStore(reducer, Sentry.createReduxEnhancer())

addEventListener('message', ({ data }: MessageEvent<string>) => {
  const message = JSON.parse(data) as Mirrored
  if ('action' in message) store.dispatch(message.action)
  else Sentry.captureException(new Error(message.error), { event_id: message.eventId })
})
