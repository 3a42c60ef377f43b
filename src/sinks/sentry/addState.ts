import type { Event, EventHint } from '@sentry/browser'
import { fit, type Listings } from '../../values/fit'
import type { Fields } from '../../values/kinds'
import { attempt } from './attempt'
import type { Cleaner } from './cleaner'
import { createStateContext, type StateContext } from './stateContext'
import { cacheFor, createStateFile, type StateFile } from './stateFile'
import type { Source } from './types'

const TAG_BYTES = 200

/** An event on its way out, and the parts of it that were clean when we added them. */
interface Report {
  readonly event: Event
  readonly hint: EventHint
  readonly added: Added
}

export interface Added {
  /** Of the secrets that were known then. */
  secrets: Cleaner | undefined
  readonly contexts: StateContext[]
  readonly files: StateFile[]
}

/** Adds what an error shows of one store's state. */
export function addState(
  { event, hint, added }: Report,
  source: Source,
  state: unknown,
  cleaner: Cleaner | undefined,
): void {
  const { context = true, attachment = true, maxAttachmentBytes, name, tags, user } = source.options
  const rewrite = cleaner?.text
  const base = name ? `state_${name}` : 'state'
  let key = base
  for (let number = 2; event.contexts?.[key]; number++) key = `${base}_${number}`

  /** Fields that the app set itself win. */
  function fill(
    own: object | undefined,
    derived: object | null | undefined,
    depth: number,
  ): Fields {
    const fields: Fields = { ...own }
    for (const [field, value] of Object.entries(derived ?? {}))
      if (value != null)
        fields[field.slice(0, TAG_BYTES)] ??= fit(value, TAG_BYTES, depth, { rewrite })
    return fields
  }
  if (tags) attempt(source, () => Object.assign(event, { tags: fill(event.tags, tags(state), 0) }))
  if (user) attempt(source, () => Object.assign(event, { user: fill(event.user, user(state), 2) }))

  const listings: Listings = new Map()
  if (context) {
    const made = createStateContext(state, cleaner, listings)
    event.contexts = { ...event.contexts, [key]: { state: { type: 'redux', value: made.value } } }
    added.contexts.push(made)
  }
  if (!attachment) return
  source.fileCache = cacheFor(cleaner, source.fileCache)
  const file = createStateFile(state, cleaner, source.fileCache, listings, maxAttachmentBytes)
  const filename = `redux_${key}.json`
  hint.attachments = [...(hint.attachments ?? []), { filename, data: file.text }]
  added.files.push(file)
}
