import type { Client, Send } from '../types'

/** Makes another transport as the client has made its own, and returns its `send`. */
export function createSpareTransport(client: Client): Send {
  const { tunnel, transport, transportOptions } = client.getOptions()
  const { protocol, host, port, path, projectId, publicKey } = Object(client.getDsn())
  const api = `${protocol}://${host}${port && `:${port}`}${path && `/${path}`}/api/${projectId}`
  const url = tunnel ?? `${api}/envelope/?sentry_version=7&sentry_key=${publicKey}`
  // If this sending fails, the first may still arrive, so nothing is counted as lost.
  const spare = transport({ tunnel, recordDroppedEvent() {}, ...transportOptions, url } as never)
  return spare.send.bind(spare) as Send
}
