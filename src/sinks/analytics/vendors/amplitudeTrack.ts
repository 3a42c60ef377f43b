import type { Rewrite } from '../../../redact/rewrite'
import { checkClient } from '../../checkClient'
import { withHaste } from '../haste'
import { plainCopy } from '../plainCopy'
import { shorten } from './shorten'
import type { Properties, Track } from '../types'

const MAX_TEXT = 1024

interface Client {
  track(name: string, properties: Properties): unknown
  flush?(): unknown
}

const cut = (text: string): string => shorten(text, MAX_TEXT)
/** The sink has removed the secrets by now. */
const rewrite: Rewrite = /* @__PURE__ */ Object.assign(cut, { secrets: String })

/** For Amplitude's browser client. */
export function amplitudeTrack(client: {
  track(name: string, properties: Properties): unknown
}): Track
export function amplitudeTrack(client: Client): Track {
  checkClient(client, 'track')
  const track: Track = (name, properties) =>
    client.track(cut(name), plainCopy(properties, { rewrite }))
  return withHaste(track, { flush: () => client.flush?.() })
}
