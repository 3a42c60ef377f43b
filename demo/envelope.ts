import type { Breadcrumb, Event } from '@sentry/browser'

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

/** One breadcrumb, as a person would read it. */
export interface TrailStep {
  title: string
  /** Its other data, such as `payload.sku: "sieve"`. */
  details: string[]
  /** What a Redux action changed in the state. */
  changes: string[]
}

export interface Report {
  error: string
  /** Newest first. */
  trail: TrailStep[]
  /** The state context and the attachments, as titled text. */
  files: [title: string, text: string][]
}

/** Matches the `http://127.0.0.1:3000` of a URL. */
const ORIGIN = /^\w+:\/\/[^/]*/

function detailsOf(value: unknown, path: string): string[] {
  if (typeof value !== 'object' || !value) return [`${path}: ${JSON.stringify(value)}`]
  return Object.entries(value).flatMap(([key, member]) =>
    detailsOf(member, path ? `${path}.${key}` : key),
  )
}

function toStep({ category, data = {}, message = '' }: Breadcrumb): TrailStep {
  // Changes that mention a word such as `token` are sent apart from the message.
  const { type, 'redux.changes': changesApart = [], ...fields } = data
  if (category === 'redux.action')
    return {
      title: type,
      details: detailsOf(fields, ''),
      changes: [...message.split('\n').filter(Boolean), ...(changesApart as string[])],
    }
  const request =
    data.url &&
    `${data.method} ${data.url.replace(ORIGIN, '')} → ${data.status_code ?? 'no answer'}`
  return { title: `${category} ${request ?? message}`, details: [], changes: [] }
}

/** The parts of an error report that the demo shows. */
export function describeEnvelope(text: string): Report {
  const { event, attachments } = parseEnvelope(text)
  return {
    error: event?.exception?.values?.[0]?.value ?? '',
    trail: event?.breadcrumbs?.map(toStep).reverse() ?? [],
    files: [
      ['State context', JSON.stringify(event?.contexts?.state, null, 2)],
      ...Object.entries(attachments),
    ],
  }
}
