// A contact list: people with business emails, real cities, and names in several scripts.
import { base, en, Faker, ar, de, el, ja, pl, ru, vi, zh_CN } from '@faker-js/faker'
import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { createSliceTransformer, each, keep } from 'redux-sieve'
import { createAppStore, type Hide, type Sinks } from './ordinaryApp'

export type Contact = { id: number; name: string; email: string; city: string }

/** Real places whose names are also words of error messages and user agents. */
const WORD_CITIES = ['Reading', 'Mobile']
/** Words of business that programmers use too. */
const TRADES =
  `properties components notifications management applications solutions technologies consulting
  collections connections extensions interfaces operations performance production statements
  subscriptions transactions integration development engineering information`.split(/\s+/)
const DESKS = ['billing', 'sales', 'support', 'accounts', 'customer', 'office']

const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '')

export function createContacts(count = 5000, seed = 1): Contact[] {
  const english = new Faker({ locale: [en, base], seed })
  const fakers = [en, en, en, de, pl, vi, ru, el, ar, ja, zh_CN].map(
    (locale) => new Faker({ locale: [locale, en, base], seed: english.number.int() }),
  )
  const pick = english.helpers.arrayElement
  const cities = [...english.definitions.location.city_name, ...WORD_CITIES]

  return Array.from({ length: count }, (_, id) => {
    const [first, last] = [english.person.firstName(), english.person.lastName()].map(letters)
    const mailbox = pick([
      `${first}.${last}`,
      `${first}${last}`,
      `${first?.[0]}${last}`,
      `${first}${last}${english.number.int({ min: 1960, max: 2005 })}`,
      `${pick(DESKS)}${pick(TRADES)}`,
      `${pick(TRADES)}${last}`,
    ])
    const firm = letters(pick([english.person.lastName(), english.word.adjective()]))
    const domain = `${firm}${pick(['', '-'])}${pick(TRADES)}.${pick(['com', 'io', 'de', 'co.uk'])}`
    const name = pick(fakers).person.fullName()
    return { id, name, email: `${mailbox}@${domain}`, city: pick(cities) }
  })
}

const slice = createSlice({
  name: 'contacts',
  initialState: [] as Contact[],
  reducers: { loaded: (_, { payload }: PayloadAction<Contact[]>) => payload },
})

export function createContactList(hide: Hide, sinks: Sinks = [], contacts = createContacts()) {
  const rule = each({ id: keep, name: hide, email: hide, city: hide })
  const store = createAppStore(slice.reducer, createSliceTransformer('contacts', rule), sinks)
  store.dispatch(slice.actions.loaded(contacts))
  return { store, contacts }
}
