// Tag Manager's script is only served from Google's hosts, so this uses Google's own model of its data layer.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { runInThisContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { tagManagerTrack } from 'redux-sieve/analytics'

describe("Tag Manager's tags", () => {
  const path = createRequire(import.meta.url).resolve('data-layer-helper/dist/data-layer-helper.js')
  const window = {}
  runInThisContext(`(window) => {${readFileSync(path, 'utf8')}\n}`)(window)

  /** What a tag reads at each of the events. */
  function read(list, toTrack = tagManagerTrack) {
    const [dataLayer, models] = [[], []]
    new window.DataLayerHelper(dataLayer, (model, message) => {
      if ('event' in message) models.push(structuredClone(model))
    })
    const track = toTrack(dataLayer)
    for (const properties of list) track('a', properties)
    expect(models).toHaveLength(list.length)
    return models
  }
  const barePush = (dataLayer) => (event, properties) => dataLayer.push({ ...properties, event })
  const [A, B, C] = [{ item_id: 'A', coupon: 'SALE' }, { item_id: 'B' }, { item_id: 'C' }]

  test.each([
    [{ ecommerce: { items: [A, B], coupon: 'SALE' } }, { ecommerce: { items: [C] } }],
    [{ ecommerce: { items: [A] } }, { ecommerce: { items: [] } }],
    [{ items: [A, B] }, { items: [C] }],
    [{ send_to: ['G-1', 'G-2'] }, { send_to: ['G-3'] }],
    [{ user_properties: { plan: 'free' } }, { user_properties: { seats: 1 } }],
  ])('read nothing of %j in %j', (first, second) => {
    expect(read([first, second], barePush)[1]).not.toEqual({ ...second, event: 'a' })
    expect(read([first, second])[1]).toEqual({ ...second, event: 'a' })
  })

  test('read an earlier value until an event replaces it or sets it to null', () => {
    const first = { plan: 'free', coupon: 'SALE', cart: { total: 1 } }
    const second = { coupon: null, cart: { total: null }, event: null }
    expect(read([first, second])[1]).toEqual({
      event: 'a',
      plan: 'free',
      coupon: null,
      cart_total: null,
    })
  })
})
