import { cutText, sizeOfText } from '../../values/fitText'
import { CUT } from '../../values/markers'
import { firstChanges, show, showPath } from '../diffState'
import type { Cleaner } from './cleaner'
import type { StoreEvent } from './types'

const MAX_CHANGES = 10
const MAX_PART_BYTES = 320
/** The SDK allows a breadcrumb's message 2,048 characters. A line that tells of a flood takes some. */
const MAX_BYTES = 1900
const NONE = '(none)'

/** What an action changed, a line each, such as `cart.checkout: "paying" → "failed"`. */
export function describeChanges(event: StoreEvent, cleaner: Cleaner | undefined): string {
  const rewrite = cleaner?.text
  const text = (value: unknown): string => show(value, MAX_PART_BYTES, rewrite)
  const lines = firstChanges(event, MAX_CHANGES).map((change) => {
    if (change === CUT) return CUT
    const { kind, before, after } = change
    const path = within(showPath(change, rewrite), MAX_PART_BYTES)
    return `${path}: ${kind === 'added' ? NONE : text(before)} → ${kind === 'removed' ? NONE : text(after)}`
  })
  return within(lines.join('\n'), MAX_BYTES)
}

const within = (text: string, bytes: number): string =>
  sizeOfText(text) > bytes ? cutText(text, bytes) : text
