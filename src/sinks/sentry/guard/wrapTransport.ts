import { attempt } from '../../../reports/attempt'
import { quietly } from '../../../values/quietly'
import type { ClientStores } from '../find/clientStores'
import type { Client, Send } from '../types'
import { cleanEnvelope } from './cleanEnvelope'
import { cleanedEventOf } from './cleanEvent'
import { createSender, type Sender } from './createSender'
import type { CleanMember } from './followItems'

/**
 * Wraps the client's transport, so that everything is cleaned before it is sent. Hooks are not enough,
 * since Replay calls the transport directly.
 */
export function wrapTransport(
  client: Client,
  ownStores: ClientStores,
  batches: ReadonlyMap<unknown, CleanMember>,
): Sender | undefined {
  const transport = client.getTransport()
  if (!transport) return undefined
  const sender = createSender(client, transport.send.bind(transport) as Send)
  const flush = transport.flush.bind(transport)
  /**
   * The sends that `flush` must wait for. The transport does not know of a recording that is being cleaned,
   * or of a retry to come.
   */
  const pending = new Set<Promise<unknown>>()

  const sendClean: Send = (envelope) => {
    const event = envelope[1].map(([, payload]) => cleanedEventOf(payload)).find(Boolean)
    const stores = event?.stores ?? quietly(ownStores.inScopes)
    const cleaned = stores && attempt(stores[0], () => cleanEnvelope(envelope, stores, batches))
    if (!cleaned) return Promise.resolve({})
    const answer =
      cleaned instanceof Promise
        ? cleaned.then((ready) => (ready[1].length ? sender.send(ready, undefined) : {}))
        : sender.send(cleaned, event?.files)
    const done = (): boolean => pending.delete(answer)
    pending.add(answer)
    answer.then(done, done)
    return answer
  }
  transport.send = sendClean as typeof transport.send

  transport.flush = (timeout) => {
    if (!pending.size) return flush(timeout)
    const ours = new Promise((resolve) => {
      const timer = timeout && setTimeout(resolve, timeout, false)
      void Promise.allSettled(pending).then(() => (clearTimeout(timer), resolve(true)))
    })
    return Promise.all([flush(timeout), ours]).then((results) => results.every(Boolean))
  }
  return sender
}
