// Removes secrets from an envelope, the SDK's unit of sending. Every item passes here just before the
// network.
import { attempt } from '../../../reports/attempt'
import { createCleaner, createSecretsCleaner } from '../../../reports/cleaner'
import { cleanValue } from '../../../reports/cleanValue'
import { fieldOf } from '../../../values/fields'
import { byteLengthOf, isPayload } from '../envelopeSize'
import type { Envelope, Item, Store } from '../types'
import { cleanedEventOf } from './cleanEvent'
import { cleanFile } from './cleanFile'
import { cleanRecording } from './cleanRecording'
import type { CleanMember } from './followItems'
import { ENVELOPE_HEADER, EVENT, ITEM_HEADER, ITEMS, UNKNOWN_ITEM } from './layouts'

/**
 * Returns the cleaned envelope, or a promise of it if it has a compressed recording. An item whose cleaning
 * throws is dropped.
 *
 * @param stores The stores of its event, or else of the scope that is sending.
 */
export function cleanEnvelope(
  envelope: Envelope,
  stores: Store[],
  batches: ReadonlyMap<unknown, CleanMember>,
): Envelope | Promise<Envelope> {
  const [header, items] = envelope
  /** The stores of all its items. The headers lose the secrets of all of these. */
  const met = new Set<Store>()

  function cleanPayload([{ type, filename }, payload]: Item): unknown {
    const members = fieldOf(payload, 'items')
    const cleanMember = batches.get(type)
    if (cleanMember && Array.isArray(members)) {
      const cleaned = members.map((member, at) => cleanMember(member, at === members.length - 1))
      for (const [, owners] of cleaned) owners.forEach((store) => met.add(store))
      return { ...Object(payload), items: cleaned.map(([member]) => member) }
    }
    stores.forEach((store) => met.add(store))
    // `cleanEvent` has cleaned and scrubbed an event, but a later listener may have added a secret.
    if (cleanedEventOf(payload)) return cleanValue(payload, EVENT, createSecretsCleaner(stores))
    const isOurFile = items.some(([, other]) => cleanedEventOf(other)?.files?.has(filename))
    if (isOurFile) return payload
    if (!isPayload(payload)) {
      const layout = ITEMS.has(type) ? ITEMS.get(type) : UNKNOWN_ITEM
      return cleanValue(payload, layout, createCleaner(stores))
    }
    const cleaner = createSecretsCleaner(stores)
    return cleaner && type === 'replay_recording'
      ? cleanRecording(payload, cleaner)
      : cleanFile(payload, cleaner)
  }

  function assemble(payloads: readonly unknown[]): Envelope {
    const cleaner = createCleaner([...met])
    if (!cleaner && items.every(([, payload], at) => payload === payloads[at])) return envelope
    const cleaned = items.flatMap(([itemHeader, original], at): Item[] => {
      const payload = payloads[at]
      const hasNewLength =
        payload !== undefined && payload !== original && itemHeader.length !== undefined
      const sized = hasNewLength ? { ...itemHeader, length: byteLengthOf(payload) } : itemHeader
      return payload === undefined
        ? []
        : [[Object(cleanValue(sized, ITEM_HEADER, cleaner)), payload]]
    })
    return [Object(cleanValue(header, ENVELOPE_HEADER, cleaner)), cleaned]
  }

  const payloads = items.map((item) => attempt(stores[0], () => cleanPayload(item)))
  if (!payloads.some((payload) => payload instanceof Promise)) return assemble(payloads)
  const settle = (payload: unknown): unknown =>
    payload instanceof Promise ? payload.catch(stores[0]?.fail) : payload
  return Promise.all(payloads.map(settle)).then(assemble)
}
