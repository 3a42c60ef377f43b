import type { Event } from '@sentry/browser'

export interface Envelope {
  event?: Event
  /** By file name. */
  attachments: Record<string, string>
}

/** Reads a Sentry envelope whose items are all one line long: a header, then item headers and payloads. */
export function parseEnvelope(text: string): Envelope {
  const envelope: Envelope = { attachments: {} }
  const lines = text.split('\n')
  for (let index = 1; index + 1 < lines.length; index += 2) {
    const { type, filename } = JSON.parse(lines[index] ?? '') as { type: string; filename: string }
    const payload = lines[index + 1] ?? ''
    if (type === 'attachment') envelope.attachments[filename] = payload
    if (type === 'event' || type === 'transaction') envelope.event = JSON.parse(payload) as Event
  }
  return envelope
}
