import type { Change } from './diff'
import { fit } from '../fit/fit'
import { cutText, sizeOfText } from '../fit/fitText'
import { isObject } from '../values/kinds'
import { CUT } from '../values/markers'
import { membersOf } from '../values/members'
import type { Rewrite } from '../redact/rewrite'
import { changesOf, MANY } from './changesOf'
import type { StoreEvent } from './types'

const MAX_LINES = 10
const MAX_PART_BYTES = 320
/**
 * Sentry allows a breadcrumb's message 2,048 characters. The rest is for a line such as `Last of 490 in a
 * row`.
 */
const MAX_BYTES = 1900
const NONE = '(none)'

/** A value as JSON of at most `bytes`. */
export const show = (value: unknown, bytes: number, rewrite: Rewrite | undefined): string =>
  String(JSON.stringify(fit(value, bytes, 20, { rewrite })))

/** Such as `cart.items.0`. Its keys may be data. */
export const showPath = ({ path }: Change, rewrite: Rewrite = String): string =>
  path.map((key) => rewrite(String(key))).join('.') || 'state'

const within = (text: string, bytes: number): string =>
  sizeOfText(text) > bytes ? cutText(text, bytes) : text

/** What an action changed, a line each, such as `cart.checkout: "paying" → "failed"`. */
export function describeChanges(event: StoreEvent, rewrite: Rewrite | undefined): string[] {
  const text = (value: unknown): string => show(value, MAX_PART_BYTES, rewrite)

  function describe(value: unknown): string {
    const whole = text(value)
    const {
      keys,
      values: [first] = [],
      size = 0,
    } = (whole.includes(CUT) && membersOf(value, 1)) || {}
    return size > MANY && (!keys || isObject(first))
      ? `${size} items, such as ${text(first)}`
      : whole
  }

  const changes = changesOf(event, rewrite)
  if (!changes.length) return nameSlices(event, 'updated, with no visible change', rewrite)
  if (event.predatesForgottenSecret) return [CUT]
  const lines = changes.slice(0, MAX_LINES).map((change) => {
    const { kind, before, after, count } = change
    const path = within(showPath(change, rewrite), MAX_PART_BYTES)
    if (count)
      return `${path}: ${count} ${kind}, such as ${text(kind === 'removed' ? before : after)}`
    return `${path}: ${kind === 'added' ? NONE : describe(before)} → ${kind === 'removed' ? NONE : describe(after)}`
  })
  if (changes.length > MAX_LINES) lines.push(CUT)
  return within(lines.join('\n'), MAX_BYTES).split('\n')
}

/** For an action whose changes there was no time to work out, such as `quotes: ...[cut]`. */
export const describeCut = (event: StoreEvent, rewrite: Rewrite | undefined): string[] =>
  event.listedSlicesChanged ? nameSlices(event, CUT, rewrite) : [CUT]

function nameSlices(event: StoreEvent, remark: string, rewrite: Rewrite = String): string[] {
  const slices = event.listedSlicesChanged ?? []
  return slices.slice(0, MAX_LINES).map((slice) => `${rewrite(slice)}: ${remark}`)
}
