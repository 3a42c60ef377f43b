import type { Event, EventHint } from '@sentry/browser'
import { attempt } from '../../../reports/attempt'
import type { Cleaner, Snapshot } from '../../../reports/types'
import { fit } from '../../../fit/fit'
import type { Fields } from '../../../values/kinds'
import type { Store } from '../types'
import { warnOfSharedUser } from './warnOfSharedUser'

const TAG_BYTES = 200
// Sentry's server keeps 8,192 bytes and 7 levels of a context. The wrapper takes some of both.
const CONTEXT_BYTES = 8100
const CONTEXT_DEPTH = 5
/** Well below the depth at which `JSON.stringify` overflows the stack. */
const FILE_DEPTH = 256

/** The state's attachment. Its text is made when it is read, so an error that is dropped, or waits, holds no copy. */
export interface StateFile {
  /** What `beforeSend` is shown. */
  readonly attachment: { filename: string; data: string }
  /** Whether that hook has given it other data. */
  isEdited(): boolean
  /** Its clean text, within `maxAttachmentBytes` and any lower limit. */
  write(limit?: number): string
}

/** What was added to an error of one store's state. */
export interface AddedState {
  readonly context: unknown
  readonly file: StateFile
}

/** @param cleanerNow Is asked again when the file is read, by when there may be new secrets. */
export function addState(
  event: Event,
  hint: EventHint,
  [store, snapshot]: readonly [Store, Snapshot],
  cleaner: Cleaner | undefined,
  cleanerNow: () => Cleaner | undefined,
): AddedState {
  const {
    context = true,
    attachment = true,
    maxAttachmentBytes = 1_000_000,
    name,
    tags,
    user,
  } = store.options
  const base = name ? `state_${name}` : 'state'
  let key = base
  for (let number = 2; event.contexts?.[key]; number++) key = `${base}_${number}`

  /** Fields that the app set itself win. */
  function fill(own: object | undefined, derived: [string, unknown][], depth: number): Fields {
    const fields: Fields = { ...own }
    for (const [field, value] of derived)
      if (value != null)
        fields[field.slice(0, TAG_BYTES)] ??= fit(value, TAG_BYTES, depth, {
          rewrite: cleaner?.text,
        })
    return fields
  }
  // The server refuses a tag with other characters in its key, or with a line break in its value.
  const toTag = ([field, value]: [string, unknown]): [string, unknown] => [
    (cleaner?.secrets(field) ?? field).replace(/[^\w.:-]/g, '_'),
    typeof value === 'string' ? value.replace(/\n/g, ' ') : value,
  ]
  const entriesOf = (select: (state: unknown) => unknown): [string, unknown][] =>
    Object.entries(select(snapshot.read()) ?? {})
  // These are for errors, which have no type, and not for feedback.
  if (tags && !event.type)
    attempt(store, () =>
      Object.assign(event, { tags: fill(event.tags, entriesOf(tags).map(toTag), 0) }),
    )
  if (user && !event.type)
    attempt(store, () => {
      const fields = entriesOf(user)
      warnOfSharedUser(user, fields)
      Object.assign(event, { user: fill(event.user, fields, 2) })
    })

  const value: unknown = context
    ? JSON.parse(snapshot.toJson(CONTEXT_BYTES, CONTEXT_DEPTH, cleaner))
    : undefined
  // Sentry shows a context as a state if that is its name or its type.
  const type = key !== 'state' && { type: 'state' }
  if (context)
    event.contexts = { ...event.contexts, [key]: { ...type, state: { type: 'redux', value } } }

  let edited: string | undefined
  const file: StateFile = {
    attachment: {
      filename: `redux_${key}.json`,
      get data() {
        return edited ?? file.write()
      },
      set data(text) {
        edited = text
      },
    },
    isEdited: () => edited !== undefined,
    write: (limit = Infinity) =>
      snapshot.toJson(Math.min(limit, maxAttachmentBytes), FILE_DEPTH, cleanerNow()),
  }
  if (attachment) hint.attachments = [...(hint.attachments ?? []), file.attachment]
  return { context: value, file }
}
