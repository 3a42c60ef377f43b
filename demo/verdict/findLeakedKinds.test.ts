import { expect, test } from 'vitest'
import { noteTyped } from '../shop/cart.slice'
import { findLeakedKinds } from './findLeakedKinds'
import { collectPersonalData } from './personalData'

const PAGE_TEXT = 'message,password,masked,failed with,flour sieve,shop,user,com,sample,street'

function judge(actions, event, state = {}) {
  const data = new Map()
  for (const action of actions) collectPersonalData(data, action)
  const lines = [{}, { type: 'event' }, event, { type: 'attachment', filename: 'state' }, state]
  return findLeakedKinds(lines.map((line) => JSON.stringify(line)).join('\n'), data, PAGE_TEXT)
}

const crumb = (data, message = '') => ({
  breadcrumbs: [{ category: 'redux.action', data, message }],
})

test.each(['a', '7', ' ', 'message', 'Flour sieve', 'say "hi"\\', '🎂'])(
  'the note %j is a leak in its own field, wherever that is',
  (note) => {
    const actions = [noteTyped(note), noteTyped('')]
    const json = JSON.stringify(note)
    const events = [
      crumb(noteTyped(note)),
      crumb({}, `cart.giftNote: "" → ${json}`),
      crumb({}, `cart.giftNote: ${json} → ""`),
      crumb({ 'redux.changes': [`cart: null → {"giftNote":${json}}`] }),
      { contexts: { state: { cart: { giftNote: note } } } },
    ]
    for (const event of events) expect(judge(actions, event)).toEqual(['note'])
    expect(judge(actions, {}, { cart: { giftNote: note } })).toEqual(['note'])
  },
)

test.each(['a', '402', 'message', 'password', 'ssword', 'failed with 402', '[masked]'])(
  'the password %j is no leak where the page wrote the same',
  (password) => {
    const event = { message: 'failed with 402', ...crumb({ arg: { password: '[masked]' } }) }
    expect(judge([{ password }], event)).toEqual([])
  },
)

test.each([
  ['street', '12 Sample Street'],
  ['street', 'Тверская 7'],
  ['email', 'user@shop.com'],
  ['card', '4000 0000 0000 0002'],
])('the %s %j is a leak in a URL and in a key', (kind, value) => {
  const actions = [{ [kind]: value }]
  expect(judge(actions, { message: `/${encodeURIComponent(value)}` })).toEqual([kind])
  expect(judge(actions, {}, { [`query("${value}")`]: 1 })).toEqual([kind])
  expect(judge(actions, { message: 'failed' })).toEqual([])
})
