// A large attachment follows its error, in an envelope and on a transport of its own. On the client's, it
// would take a later error's place in the queue, and make the browser drop `keepalive` for it.
import type { Client, Envelope, Item } from '../types'
import { watchHeader } from './watchHeader'

/** The errors of a burst have much the same state. */
const MAX_WAITING = 3

type Answer = { statusCode?: number | undefined } | undefined
export type Send = (envelope: Envelope) => PromiseLike<Answer>

export interface FileSender {
  hasRoom(): boolean
  /** Sends an error, and then its files. Gives the answer to the first, and the end of both. */
  send(error: Envelope, files: Item[], sendError: Send): [PromiseLike<Answer>, Promise<unknown>]
}

/** As the client makes its own. */
function createTransport(client: Client): { send: Send } {
  const { tunnel, transport, transportOptions } = client.getOptions()
  const { protocol, host, port, path, projectId, publicKey } = Object(client.getDsn())
  const api = `${protocol}://${host}${port && `:${port}`}${path && `/${path}`}/api/${projectId}`
  const options = {
    tunnel,
    recordDroppedEvent: client.recordDroppedEvent.bind(client),
    ...transportOptions,
    fetchOptions: { ...Object(transportOptions).fetchOptions, keepalive: false },
    url: tunnel ?? `${api}/envelope/?sentry_version=7&sentry_key=${publicKey}`,
  }
  return transport(options as never) as never
}

export function createFileSender(client: Client): FileSender {
  let transport: { send: Send } | undefined
  let waiting = 0
  /** The client's transport has been seen to write a header, so an envelope that it does not write is dropped. */
  let writesHeaders = false

  function send(
    [header, items]: Envelope,
    files: Item[],
    sendError: Send,
  ): ReturnType<FileSender['send']> {
    let isWritten = false
    const watched = watchHeader(header, {
      // A transport that routes by the event copies the header, to give it another DSN. Files that came
      // later would go to the default project, so they join the envelope now.
      onCopied: () => void items.push(...files.splice(0)),
      onWritten: () => void (isWritten = writesHeaders = true),
    })

    const answer = sendError([watched, items])
    async function follow(): Promise<unknown> {
      const { statusCode = 200 } = (await answer) ?? {}
      if (!files.length || statusCode >= 400 || (writesHeaders && !isWritten)) return undefined
      const envelope: Envelope = [header, files]
      client.emit('beforeEnvelope', envelope as never)
      return envelope[1].length && (transport ??= createTransport(client)).send(envelope)
    }
    waiting++
    // The transport has counted what it lost.
    return [
      answer,
      follow()
        .catch(() => {})
        .then(() => waiting--),
    ]
  }

  return { hasRoom: () => waiting < MAX_WAITING, send }
}
