import * as Sentry from '@sentry/browser'
import type { SerializedError } from '@reduxjs/toolkit'
import { backend } from './backend'

/** A request to Sentry or to analytics, once it has succeeded or failed. */
export interface Delivery {
  service: 'sentry' | 'analytics'
  body: string
  arrived: boolean
}

let deliveryListener: ((delivery: Delivery) => void) | undefined

/** For the inspector. An app does not need it. */
export function onDelivery(listener: (delivery: Delivery) => void): void {
  deliveryListener = listener
}

/** Returns a `fetch` that tells the listener what it sent, and whether the server accepted it. */
function observedFetch(service: Delivery['service']): typeof fetch {
  return async (url, init) => {
    let arrived = false
    try {
      const response = await fetch(url, init)
      arrived = response.ok
      return response
    } finally {
      deliveryListener?.({ service, body: await new Response(init?.body).text(), arrived })
    }
  }
}

/** The real SDK, with the demo's own server as its DSN. */
export function startSentry(): void {
  Sentry.init({
    dsn: `${backend.origin.replace('//', '//demo@')}/1`,
    sendClientReports: false,
    transport: (options) => Sentry.makeFetchTransport(options, observedFetch('sentry')),
    integrations: (defaults) =>
      defaults.filter(({ name }) => !['BrowserSession', 'Dedupe'].includes(name)),
  })
}

/** Reports an error to Sentry, and returns the id of its event. */
export function report({ message }: SerializedError): string {
  return Sentry.captureException(new Error(message))
}

/** Stands in for the SDK of an analytics service. */
export function track(name: string, properties?: unknown): Promise<Response> {
  return observedFetch('analytics')(`${backend.origin}/analytics`, {
    method: 'POST',
    body: JSON.stringify({ name, properties }),
  })
}
