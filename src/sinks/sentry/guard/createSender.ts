// Sends clean envelopes. An error that the sink has made too large is sent once more, small: when its request
// is refused or fails, and when the page is left while it is on its way without `keepalive`. Only a second
// 413 leads to a third request.
import { quietly } from '../../../values/quietly'
import { shrinkEnvelope } from '../add/shrinkEnvelope'
import { envelopeSize } from '../envelopeSize'
import { createSpareTransport } from '../find/createSpareTransport'
import type { Answer, Client, Envelope, Files, Send } from '../types'
import { LARGE } from './writeFiles'

/** The SDK asks for `keepalive` while its open requests have at most this many bytes. */
const SDK_KEEPALIVE_BYTES = 60_000
/** A browser refuses it past 65,536 bytes, for all of a page's requests together. */
const BROWSER_KEEPALIVE_BYTES = 65_000
/** The limit for one error that is sent again. It leaves some of the browser's quota for a later error. */
const MAX_SMALL_BYTES = 55_000
/** How many large attachments may be in flight. The errors of a burst have much the same state. */
const MAX_LARGE_REQUESTS = 3

interface Request {
  readonly envelope: Envelope
  /**
   * Its own envelope, and those that were in flight when it began. Their total decides whether it has
   * `keepalive`.
   */
  readonly inFlightAtStart: readonly Envelope[]
  /** Set for an error, until it has been sent again on `pagehide`. Other items are never sent twice. */
  files: Files | undefined
}

export interface Sender {
  /** Whether another large attachment may be sent. */
  hasRoom(): boolean
  send(envelope: Envelope, files: Files | undefined): Promise<Answer>
}

const sizeOfAll = (envelopes: readonly Envelope[]): number =>
  envelopes.reduce((sum, envelope) => sum + envelopeSize(envelope), 0)
const hasKeepalive = ({ inFlightAtStart }: Request): boolean =>
  sizeOfAll(inFlightAtStart) <= SDK_KEEPALIVE_BYTES
const isLarge = ({ files }: Request): boolean => Math.max(...(files?.values() ?? [])) > LARGE

/** Stands for the status of a request that has failed. */
const NO_ANSWER = Infinity

/**
 * When a page is left, Chromium rejects all its requests, even those that go on with `keepalive`, and it may
 * do so before our `pagehide` listener runs. So a failed request counts as open until the next task.
 */
const afterAnyPagehide = (): Promise<Answer> =>
  new Promise((resolve) => setTimeout(resolve, 0, { statusCode: NO_ANSWER }))

export function createSender(client: Client, sendNow: Send): Sender {
  const open = new Set<Request>()
  /** The bytes that have been sent again since `pagehide`. Undefined before that event. */
  let resentBytes: number | undefined

  function resendErrorsAtRisk(): void {
    const safe = [...open].filter(hasKeepalive)
    const room = BROWSER_KEEPALIVE_BYTES - sizeOfAll(safe.map(({ envelope }) => envelope))
    const atRisk = [...open].filter((request) => request.files && !safe.includes(request))
    resentBytes ??= 0
    for (const [index, request] of atRisk.entries()) {
      const share = Math.min((room - resentBytes) / (atRisk.length - index), MAX_SMALL_BYTES)
      const small = shrinkEnvelope(request.envelope, request.files as Files, share)
      request.files = undefined
      resentBytes += envelopeSize(small)
      // The client's own transport has too many bytes under way to ask for `keepalive`.
      createSpareTransport(client)(small).then(undefined, () => {})
    }
  }

  if (typeof document === 'object') {
    globalThis.addEventListener?.('pagehide', () => quietly(resendErrorsAtRisk))
    globalThis.addEventListener?.('pageshow', () => (resentBytes = undefined))
  }

  async function send(
    envelope: Envelope,
    files: Files | undefined,
    isRetry = false,
  ): Promise<Answer> {
    const inFlightAtStart = [...Array.from(open, (other) => other.envelope), envelope]
    const request: Request = { envelope, inFlightAtStart, files }
    open.add(request)
    const sending = new Promise<Answer>((resolve) => resolve(sendNow(envelope)))
    if (resentBytes !== undefined) quietly(resendErrorsAtRisk)
    const { statusCode = 200 } = (await sending.catch(afterAnyPagehide)) ?? {}
    open.delete(request)
    if (statusCode < 400 || statusCode === 429 || !request.files) return sending
    if (isRetry && statusCode !== 413) return sending

    const size = envelopeSize(envelope)
    // If the small one is refused too, what is left is the error as the SDK alone would send it.
    const maxBytes = isRetry ? 0 : Math.min(size / 2, MAX_SMALL_BYTES)
    const small = shrinkEnvelope(envelope, request.files, maxBytes)
    // 413 says that the size is the cause, and some browsers end a request without `keepalive` as soon as a
    // navigation starts. Otherwise the size may be the cause if the sink has added much, since a proxy may
    // close the connection on a large body.
    const isSizeLikely = statusCode === 413 || (statusCode === NO_ANSWER && !hasKeepalive(request))
    const saved = size - envelopeSize(small)
    return saved > (isSizeLikely ? 0 : LARGE) ? send(small, request.files, true) : sending
  }

  return { send, hasRoom: () => [...open].filter(isLarge).length < MAX_LARGE_REQUESTS }
}
