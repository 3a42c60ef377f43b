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

/** The parts of an error report that the demo shows, as titled text. */
export function describeEnvelope(text: string): [title: string, text: string][] {
  const { event, attachments } = parseEnvelope(text)
  const crumbs = event?.breadcrumbs?.map(
    ({ category, data, message }) => `${category} ${data ? JSON.stringify(data) : message}`,
  )
  return [
    ['Error', event?.exception?.values?.[0]?.value ?? ''],
    ['Breadcrumbs, newest first', crumbs?.reverse().join('\n') ?? ''],
    ['State context', JSON.stringify(event?.contexts?.state, null, 2)],
    ...Object.entries(attachments),
  ]
}
