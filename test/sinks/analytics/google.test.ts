// By call shape: Google's scripts are only served from its own hosts.
import { expect, test, vi } from 'vitest'
import { ga4Track, tagManagerTrack } from 'redux-sieve/analytics'

function sent(name, properties = {}) {
  const gtag = vi.fn()
  ga4Track(gtag)(name, properties)
  return gtag.mock.calls[0]
}

test.each([
  ['Cart/item added!', 'Cart_item_added'],
  ['2fa', 'x_2fa'],
  ['ga_event', 'x_ga_event'],
  ['a'.repeat(50), 'a'.repeat(40)],
])('the name %s becomes %s', (name, expected) => {
  expect(sent(name)).toEqual(['event', expected, {}])
})

test('parameters are flat, few and short, and none overwrites another', () => {
  const properties = {
    cart: { total: 1 },
    'cart total': 2,
    none: null,
    tags: ['a'],
    text: `${'x'.repeat(99)}😀`,
    page_title: 'x'.repeat(400),
    items: [{ item: { id: 1 } }],
  }
  expect(sent('a', properties)[2]).toEqual({
    cart_total: 1,
    cart_total_2: 2,
    tags: '["a"]',
    text: 'x'.repeat(99),
    page_title: 'x'.repeat(300),
    items: [{ item_id: 1 }],
  })
  expect(Object.keys(sent('a', { ...Array(40).fill(1) })[2])).toHaveLength(25)
})

test('Tag Manager gets one message, whose event name a property cannot replace', () => {
  const dataLayer = []
  tagManagerTrack(dataLayer)('add to cart', {
    event: 'other',
    ecommerce: { items: [{ item_id: 1 }] },
  })
  expect(dataLayer).toEqual([{ event: 'add_to_cart', ecommerce: { items: [{ item_id: 1 }] } }])
  expect(() => tagManagerTrack(undefined)).toThrow('invalid client')
})
