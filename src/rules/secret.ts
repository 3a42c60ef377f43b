import { mask } from './basic'
import type { Mask } from './types'
import { membersOf } from './values'

/** Shorter values match ordinary text too often to be hunted. */
export const MIN_SECRET_LENGTH = 6

/** Each is told of the texts that `secret` meets while it is on this stack. Nothing is stored here. */
export const secretListeners: ((text: string) => void)[] = []

function announce(value: unknown): void {
  const found = new Set(secretListeners[0] && [value])
  for (const item of found) {
    if (typeof item === 'object') membersOf(item)?.[1].forEach((member) => found.add(member))
    else if (item) {
      const text = String(item)
      if (text.length >= MIN_SECRET_LENGTH) secretListeners.forEach((listener) => listener(text))
    }
  }
}

/**
 * As `mask`, and the Sentry sink also removes the value wherever else it turns up in an event, such
 * as an exception message or a URL. On an object or array it marks every string and number inside.
 */
export const secret = /* @__PURE__ */ Object.assign(
  (value: unknown) => {
    announce(value)
    return mask(value)
  },
  { $scan: (value: unknown, other: unknown) => value === other || announce(value) },
) as unknown as Mask
