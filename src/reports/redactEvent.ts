import { isRecord } from '../values/kinds'
import { cleanInPlace, cleanValue } from './cleanValue'
import type { Cleaner } from './types'
import { VENDOR_EVENT } from './vendorLayout'

const isEditable = (event: object): boolean =>
  Object.isExtensible(event) &&
  Object.values(Object.getOwnPropertyDescriptors(event)).every(({ writable }) => writable)

/** Cleans a vendor's event in place. Where not all of it can be edited, the result is a clean copy. */
export function redactEvent(event: unknown, cleaner: Cleaner | undefined): unknown {
  if (isRecord(event) || Array.isArray(event)) {
    cleanInPlace(event, VENDOR_EVENT, cleaner)
    if (isEditable(event)) return event
  }
  return cleanValue(event, VENDOR_EVENT, cleaner)
}
