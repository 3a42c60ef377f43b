import type { Event, EventHint } from '@sentry/browser'
import type { Fields } from '../../rules/values'
import { fit, type Rewrite } from '../fit'
import type { Settings } from './types'

// Sentry's server keeps 8,192 bytes and 7 levels of a context. The wrapper takes some of both.
const CONTEXT_BYTES = 8100
const CONTEXT_DEPTH = 5
const TAG_BYTES = 200
/** Well below the depth at which `JSON.stringify` overflows the stack. */
const ATTACHMENT_DEPTH = 256

/** Adds what an error shows of one store's state. A part that fails in `attempt` leaves the others. */
export function addState(
  event: Event,
  hint: EventHint,
  { context, attachment, maxAttachmentBytes, tags, user, name }: Settings,
  state: unknown,
  attempt: (part: () => void) => void,
  rewrite?: Rewrite,
): void {
  const base = name ? `state_${name}` : 'state'
  let key = base
  for (let number = 2; event.contexts?.[key]; number++) key = `${base}_${number}`

  if (context) {
    const value = fit(state, CONTEXT_BYTES, CONTEXT_DEPTH, rewrite)
    event.contexts = { ...event.contexts, [key]: { state: { type: 'redux', value } } }
  }
  if (attachment) {
    const data = JSON.stringify(fit(state ?? null, maxAttachmentBytes, ATTACHMENT_DEPTH, rewrite))
    hint.attachments = [...(hint.attachments ?? []), { filename: `redux_${key}.json`, data }]
  }
  for (const [section, derive] of [
    ['tags', tags],
    ['user', user],
  ] as const) {
    attempt(() => {
      for (const [field, value] of Object.entries(derive(state) ?? {})) {
        if (value == null) continue
        const fields: Fields = (event[section] = { ...event[section] } as never)
        fields[field.slice(0, TAG_BYTES)] ??= fit(
          value,
          TAG_BYTES,
          section === 'user' ? 2 : 0,
          rewrite,
        )
      }
    })
  }
}
