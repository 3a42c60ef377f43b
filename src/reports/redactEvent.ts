import { isRecord } from '../values/kinds'
import { MASKED } from '../values/markers'
import { membersOf } from '../values/members'
import { joinsToSecret } from '../redact/secretLists'
import { cleanInPlace, cleanValue } from './cleanValue'
import type { Cleaner } from './types'
import { VENDOR_EVENT } from './vendorLayout'

const isEditable = (event: object): boolean =>
  Object.isExtensible(event) &&
  Object.values(Object.getOwnPropertyDescriptors(event)).every(({ writable }) => writable)

/**
 * If the event itself is a list that holds a secret, it cannot be replaced, so each of its members is
 * masked.
 */
function maskIfSecretList(event: object, cleaner: Cleaner | undefined): void {
  const members = membersOf(event)
  if (cleaner && members && joinsToSecret(members, cleaner.secrets))
    for (const key of Object.keys(event)) Reflect.set(event, key, MASKED)
}

/** Cleans a vendor's event in place. Where not all of it can be edited, the result is a clean copy. */
export function redactEvent(event: unknown, cleaner: Cleaner | undefined): unknown {
  if (isRecord(event) || Array.isArray(event)) {
    maskIfSecretList(event, cleaner)
    cleanInPlace(event, VENDOR_EVENT, cleaner)
    if (isEditable(event)) return event
  }
  return cleanValue(event, VENDOR_EVENT, cleaner)
}
