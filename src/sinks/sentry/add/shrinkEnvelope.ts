// Takes back what the sink has added to an error, so that the error itself gets through.
import type { Breadcrumb, Event } from '@sentry/browser'
import { fieldOf } from '../../../values/fields'
import { CUT } from '../../../values/markers'
import { byteLengthOf, envelopeSize } from '../envelopeSize'
import type { Envelope, Files, Item } from '../types'
import { REDUX_CATEGORY } from './note'

/** An error's envelope without these attachments. To fit `maxBytes`, it also loses what `shrinkEvent` removes. */
export function shrinkEnvelope([header, all]: Envelope, files: Files, maxBytes: number): Envelope {
  const items = all.filter(([{ filename }]) => !files.has(filename))
  const excess = envelopeSize([header, items]) - maxBytes
  const shrinkItem = ([itemHeader, payload]: Item): Item =>
    itemHeader.type === 'event' || itemHeader.type === 'feedback'
      ? [itemHeader, shrinkEvent(payload as Event, excess)]
      : [itemHeader, payload]
  return [header, excess > 0 ? items.map(shrinkItem) : items]
}

const withoutPayload = (crumb: Breadcrumb): Breadcrumb => ({
  ...crumb,
  data: { type: crumb.data?.type, payload: CUT },
})

/** Removes as many bytes as it must: the oldest payloads of the trail, then its oldest actions, then the state. */
function shrinkEvent(event: Event, excess: number): Event {
  let { breadcrumbs = [], contexts = {} } = event
  for (const shrink of [withoutPayload, () => undefined]) {
    breadcrumbs = breadcrumbs.flatMap((crumb) => {
      const smaller = excess > 0 && crumb.category === REDUX_CATEGORY ? shrink(crumb) : crumb
      const saved = byteLengthOf(crumb) - byteLengthOf(smaller)
      excess -= Math.max(0, saved)
      return saved > 0 ? (smaller ?? []) : crumb
    })
  }
  const isState = (context: unknown): boolean =>
    fieldOf(fieldOf(context, 'state'), 'type') === 'redux'
  if (excess > 0)
    contexts = Object.fromEntries(
      Object.entries(contexts).filter(([, context]) => !isState(context)),
    )
  return { ...event, breadcrumbs, contexts }
}
