// A chat of a team that builds software, so its messages are close to the words of error messages.
import { base, en, Faker, ru } from '@faker-js/faker'
import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { createSliceTransformer, each, keep } from 'redux-sieve'
import { createAppStore, type Hide, type Sinks } from './ordinaryApp'

const OPENINGS = [
  'not found anything yet',
  'failed to load for me too',
  'is not a big deal',
  'cannot be reached until Monday',
  'must be a caching problem',
  'undefined is what I get for the name',
  'the request is on its way',
  'no longer supported on my phone',
  'invalid for some of the users',
  'I’ll look at it after lunch',
  'try again in an hour',
]
const TOOLS = ['i18next', 'redux-persist', 'react-dom', 'base64url', 'useSyncExternalStore']
const REPLIES = ['ok', 'thanks!', 'sounds good', 'will do', 'see you tomorrow', 'good morning 👋']

export function createMessages(count = 2000, seed = 1): string[] {
  const faker = new Faker({ locale: [en, base], seed })
  const russian = new Faker({ locale: [ru, en, base], seed })
  const pick = faker.helpers.arrayElement
  const kinds = [
    () => `${pick(OPENINGS)}${pick([', sorry', '?', '.', ` ${faker.internet.emoji()}`])}`,
    () => `${pick(OPENINGS)}, ${faker.person.firstName()}`,
    () => `is ${pick(TOOLS)} still needed${pick(['?', ` for the ${faker.hacker.noun()}?`])}`,
    () =>
      `${faker.person.firstName()}, we ${faker.company.buzzPhrase()} on ${faker.date.weekday()}`,
    () => faker.hacker.phrase(),
    () => faker.food.description(),
    () => russian.hacker.phrase(),
    () => pick(REPLIES),
  ]
  return Array.from({ length: count }, () => pick(kinds)())
}

const slice = createSlice({
  name: 'chat',
  initialState: { draft: '', messages: [] as { id: number; text: string }[] },
  reducers: {
    loaded(chat, { payload }: PayloadAction<string[]>) {
      chat.messages = payload.map((text, id) => ({ id, text }))
    },
    typed: (chat, { payload }: PayloadAction<string>) => ({ ...chat, draft: payload }),
    sent(chat) {
      chat.messages.push({ id: chat.messages.length, text: chat.draft })
      chat.draft = ''
    },
  },
})

export function createChat(hide: Hide, sinks: Sinks = [], messages = createMessages()) {
  const transformer = createSliceTransformer(
    slice,
    { draft: hide, messages: each({ id: keep, text: hide }) },
    { typed: hide },
  )
  const store = createAppStore(slice.reducer, transformer, sinks)
  store.dispatch(slice.actions.loaded(messages))

  /** Types a message key by key, and sends it. */
  function write(message: string): void {
    for (let length = 1; length <= message.length; length++)
      store.dispatch(slice.actions.typed(message.slice(0, length)))
    store.dispatch(slice.actions.sent())
  }
  return { store, messages, write }
}
