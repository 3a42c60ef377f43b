import * as Browser from '@sentry/browser'
import { parseEnvelope } from '../../demo/envelope'
import { openEnvelope } from './envelopes'

/** Gives the next test fresh scopes and no client. */
export const resetSentry = () => void delete globalThis.__SENTRY__

/** Starts a real SDK whose transport keeps the bytes that it would have sent. */
export function startSentry(options = {}, Sentry = Browser) {
  const bodies = []
  const envelopes = []
  Sentry.init({
    dsn: 'http://key@127.0.0.1:1/1',
    defaultIntegrations: false,
    sendClientReports: false,
    transport: (transportOptions) =>
      Sentry.createTransport(transportOptions, async ({ body }) => {
        bodies.push(typeof body === 'string' ? body : new TextDecoder().decode(body))
        envelopes.push(body)
        return { statusCode: 200 }
      }),
    ...options,
  })

  const reports = () =>
    bodies
      .map((text) => ({ text, ...parseEnvelope(text) }))
      .filter(({ event }) => event)
      .map((report) => ({
        ...report,
        state: report.event.contexts?.state?.state.value,
        crumbs:
          report.event.breadcrumbs?.filter((crumb) => crumb.category === 'redux.action') ?? [],
      }))
  const flush = async () => {
    await new Promise((resolve) => setTimeout(resolve))
    return reports()
  }
  const capture = async (error = new Error('app error')) => {
    const id = Sentry.captureException(error)
    return (await flush()).find(({ event }) => event.event_id === id)
  }
  /** Every item so far, once the SDK has sent what it buffers. */
  const items = async () => (await Sentry.flush(5000), envelopes.flatMap(openEnvelope))
  return { capture, flush, items, bodies }
}
