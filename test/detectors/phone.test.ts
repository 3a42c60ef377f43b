import { expect, test } from 'vitest'
import { scrub } from 'redux-sieve'

test.each([
  '(415) 555-0132',
  '(415)555-0132',
  '1 (415) 555-0132',
  '（４１５）５５５－０１３２',
  '415-555-0132',
  '415\u2011555\u20110132',
  '1-800-555-0132',
  '415.555.0132',
  '(020) 7946 0958',
  '020 7946 0958',
  '07700 900123',
  '06 39 98 12 34',
  '030/23125 123',
  '090-1234-5678',
  '0044 7700 9001 23',
  '+290 8999',
])('its form marks %s', (number) => {
  expect(scrub(number)).toBe('[phone]')
  expect(scrub(`Sent to ${number}. Then more`)).toBe('Sent to [phone]. Then more')
})

test.each([
  'Phone ',
  'Tel. ',
  'mobile no. ',
  'my number is ',
  'call me at ',
  'text me on ',
  'ring us on ',
  'reach me at ',
  'contact us: ',
  'Telefon ',
  '电话',
])('the label %j marks any grouping', (label) => {
  for (const number of ['4155550132', '415 555 0132', '555-0132', '0012 3456 7890'])
    expect(scrub(`${label}${number} today`)).toBe(`${label}[phone] today`)
})

test('a word such as "order" does not unmark an international number', () => {
  expect(scrub('order 0049 151 12345678')).toBe('order [phone]')
})

test.each([
  'INV 0012 3456 7890',
  'Invoice no. 0044 1234 5678',
  '0012 3456 7890',
  '0123 4567 8901',
  'Order #415-555-0132',
  'SKU 020 7946 0958',
  '4155550132',
  '01.02.2024 10:30',
  '01-02-2024 1030',
  'call me on 2024-06-11',
  'Mobile 17.4.1.2345',
  'call 12345678 failed',
  'hotel 12345678',
  '02134-1234',
  '(2024) 123-4567',
])('leaves %j alone', (text) => expect(scrub(text)).toBe(text))
