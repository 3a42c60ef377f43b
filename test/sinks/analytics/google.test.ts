// Google's scripts are only served from its own hosts. So these are tested by call shape.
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
  ['कार्ट में जोड़ें', 'कार्ट_में_जोड़ें'],
  ['เพิ่มสินค้า', 'เพิ่มสินค้า'],
  ['வண்டியில் சேர்', 'வண்டியில்_சேர்'],
  ['cafe\u0301', 'cafe\u0301'],
  ['चरण २', 'चरण_२'],
  ['❤️ liked 1️⃣', 'liked_1'],
  [`${'a'.repeat(38)}พิ่`, 'a'.repeat(38)],
  ['session_start', 'x_session_start'],
  ['first visit', 'x_first_visit'],
  ['user_engagement', 'x_user_engagement'],
  ['error', 'x_error'],
  ['query_id_set', 'x_query_id_set'],
  ['Error', 'Error'],
  ['page_view', 'page_view'],
  ['file_download', 'file_download'],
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

const fields = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`field_${index}`, index]))

test('a parameter keeps its marks, and may have the name of a reserved event', () => {
  expect(sent('a', { ราคาสินค้า: 1, error: 2 })[2]).toEqual({ ราคาสินค้า: 1, error: 2 })
})

test("GA4's own parameters get their places first, also inside ecommerce", () => {
  const own = { transaction_id: 't', value: 5, currency: 'EUR', items: [{ item_id: 'A' }] }
  const expected = { ...fields(21), ...own }
  expect(sent('purchase', { ...fields(30), ...own })[2]).toEqual(expected)
  expect(sent('purchase', { ...fields(30), ecommerce: { ...fields(30), ...own } })[2]).toEqual({
    ...fields(24),
    ecommerce: expected,
  })
})

test('an event has 200 items, and an item 27 parameters besides its own', () => {
  const own = { item_id: 'A', price: 5, quantity: 2 }
  expect(sent('a', { items: [{ ...fields(40), ...own }] })[2].items).toEqual([
    { ...fields(27), ...own },
  ])
  expect(sent('a', { items: Array(250).fill(own) })[2].items).toEqual(Array(200).fill(own))
})

test.each([
  { items: [] },
  { ecommerce: { items: [] } },
  { send_to: ['G-1', 'AW-2/label'] },
  { send_to: 'G-1' },
  { groups: ['shop'] },
  { user_properties: { plan: 'free', seats: 3 } },
])('%j keeps its shape', (properties) => {
  expect(sent('a', properties)[2]).toEqual(properties)
})

test('the same names are flat where GA4 takes nothing nested', () => {
  const item = { items: [], user_properties: { a: 1 }, 'ecommerce!': ['x'] }
  expect(sent('a', { items: [item], cart: { items: [] } })[2]).toEqual({
    items: [{ items: '[]', user_properties_a: 1, ecommerce: '["x"]' }],
    cart_items: '[]',
  })
  expect(sent('a', { items: ['A'] })[2]).toEqual({ items: '["A"]' })
})

test('user properties keep to limits of their own', () => {
  const long = 'n'.repeat(30)
  const user_properties = { [long]: 'v'.repeat(50), [`${long}2`]: 1, user_id: 2, team: { size: 3 } }
  expect(sent('a', { user_properties })[2].user_properties).toEqual({
    ['n'.repeat(24)]: 'v'.repeat(36),
    [`${'n'.repeat(21)}_2`]: 1,
    x_user_id: 2,
    team_size: 3,
  })
  expect(sent('a', { user_properties: fields(30) })[2].user_properties).toEqual(fields(25))
})

test('Tag Manager gets one event, whose event name a property cannot replace', () => {
  const dataLayer = []
  tagManagerTrack(dataLayer)('add to cart', {
    event: 'other',
    ecommerce: { items: [{ item_id: 1 }] },
  })
  expect(dataLayer).toEqual([
    { ecommerce: null },
    { event: 'add_to_cart', ecommerce: { items: [{ item_id: 1 }] } },
  ])
  expect(() => tagManagerTrack(undefined)).toThrow('invalid client')
})
