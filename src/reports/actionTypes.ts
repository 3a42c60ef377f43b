// Keeps the types of actions readable. Programmers write them, so the password `profile` is in
// `profile/saved` only by chance.
import { fieldOf } from '../values/fields'
import type { Rewrite } from '../redact/rewrite'
import { removeFromType } from './removeSecrets'
import type { Cleaner, StoreEvent } from './types'

const MAX_TYPE_LENGTH = 200
/** A bound for apps that put ids into their action types. */
const MAX_TYPES = 1000
/** The library's own keys that are long enough to equal somebody's password. They are exempt too. */
const OWN_KEYS = ['action', 'changes', 'payload']

/** The types that a sink has reported. They come back to it inside a vendor's events, as breadcrumbs. */
export interface ActionTypes {
  add(event: StoreEvent): void
  /** Returns a cleaner that removes only tokens from a text that is one of these types. */
  exemptFrom(cleaner: Cleaner | undefined): Cleaner | undefined
}

/** A transformer of the app's may give an action with no type. */
export const typeOf = ({ action }: StoreEvent): string =>
  String(fieldOf(action, 'type') ?? 'action')

export const showType = (event: StoreEvent, cleaner: Cleaner | undefined): string =>
  removeFromType(typeOf(event), cleaner?.name ?? String).slice(0, MAX_TYPE_LENGTH)

export function createActionTypes(): ActionTypes {
  let known = new Set(OWN_KEYS)

  return {
    add(event) {
      if (known.size >= MAX_TYPES) known = new Set(OWN_KEYS)
      for (const one of [event, ...(event.batched ?? [])]) known.add(typeOf(one))
    },
    exemptFrom(cleaner) {
      if (!cleaner) return undefined
      const exceptTypes = (rewrite: Rewrite) => (text: string) =>
        known.has(text) ? removeFromType(text, cleaner.name) : rewrite(text)
      const secrets = exceptTypes(cleaner.secrets)
      return { ...cleaner, text: Object.assign(exceptTypes(cleaner.text), { secrets }), secrets }
    },
  }
}
