import { attempt } from '../../../reports/attempt'
import type { ClientStores } from '../find/clientStores'
import type { Client, Envelope } from '../types'
import { cleanEnvelope } from './cleanEnvelope'
import { cleanedEventOf } from './cleanEvent'
import type { FileSender, Send } from './createFileSender'
import type { CleanMember } from './followItems'
import { quietly } from '../../../values/quietly'

/** Replay goes straight to the transport, past every hook. Only a compressed recording waits here. */
export function wrapTransport(
  client: Client,
  ownStores: ClientStores,
  batches: ReadonlyMap<unknown, CleanMember>,
  files: FileSender,
): void {
  const transport = client.getTransport()
  if (!transport) return
  const send = transport.send.bind(transport) as Send
  const flush = transport.flush.bind(transport)
  /** What is on its way and not in the transport's own queue. */
  const pending = new Set<Promise<unknown>>()
  function track(work: Promise<unknown>): void {
    const done = (): boolean => pending.delete(work)
    pending.add(work)
    work.then(done, done)
  }

  const sendClean: Send = (envelope) => {
    const event = envelope[1].map(([, payload]) => cleanedEventOf(payload)).find(Boolean)
    const stores = event?.stores ?? quietly(ownStores.inScopes)
    const cleaned = stores && attempt(stores[0], () => cleanEnvelope(envelope, stores, batches))
    if (!cleaned) return Promise.resolve({})
    if (cleaned instanceof Promise) {
      const answer = cleaned.then((ready: Envelope) => (ready[1].length ? send(ready) : {}))
      track(answer)
      return answer
    }
    if (!event?.largeFiles.length) return send(cleaned)
    const [answer, end] = files.send(cleaned, event.largeFiles.splice(0), send)
    track(end)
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
}
