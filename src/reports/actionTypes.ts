// Action types are written by programmers, so a secret that is only words is in one by chance.
import { fieldOf } from '../values/fields'
import type { Rewrite } from '../values/rewrite'
import { removeFromType } from './removeSecrets'
import type { Cleaner, StoreEvent } from './types'

const MAX_TYPE_LENGTH = 200
/** Types may be made up without end. */
const MAX_TYPES = 1000
/** The keys of reports and breadcrumbs that are long enough to be somebody's password. */
const OWN_KEYS = ['action', 'changes', 'payload']

/** The types that a sink has reported, which come back to it inside a vendor's events. */
export interface ActionTypes {
  add(event: StoreEvent): void
  /** A cleaner that takes a text for a name if all of it is one of these types. */
  sparedBy(cleaner: Cleaner | undefined): Cleaner | undefined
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
    sparedBy(cleaner) {
      if (!cleaner) return undefined
      const sparing = (rewrite: Rewrite) => (text: string) =>
        known.has(text) ? removeFromType(text, cleaner.name) : rewrite(text)
      const secrets = sparing(cleaner.secrets)
      return { ...cleaner, text: Object.assign(sparing(cleaner.text), { secrets }), secrets }
    },
  }
}
