import { noteTyped } from '../shop/cart.slice'

/** Every value that each kind of personal data has had, such as `note` → `H`, `Hi`. */
export type PersonalData = Map<string, Set<string>>

/** The kind of personal data that a field holds, by the field's name in actions and in the state. */
export const KIND_OF_FIELD = new Map([
  ['card', 'card'],
  ['email', 'email'],
  ['giftNote', 'note'],
  ['password', 'password'],
  ['street', 'street'],
  ['token', 'token'],
])

/** Lists the texts in the personal fields of any JSON data, at any depth. */
export function listPersonalFields(data: unknown): [kind: string, value: string][] {
  if (typeof data !== 'object' || !data) return []
  // This action's payload is the note itself, with no field name.
  const fields = noteTyped.match(data) ? { giftNote: data.payload } : data
  return Object.entries(fields).flatMap(([name, value]) => {
    const kind = KIND_OF_FIELD.get(name)
    return kind && value && typeof value === 'string' ? [[kind, value]] : listPersonalFields(value)
  })
}

/** Adds the personal values of a raw action to those already known. */
export function collectPersonalData(known: PersonalData, action: unknown): void {
  for (const [kind, value] of listPersonalFields(action))
    known.set(kind, (known.get(kind) ?? new Set<string>()).add(value))
}
