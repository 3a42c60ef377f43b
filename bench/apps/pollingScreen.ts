// A screen that polls. Each answer replaces all of its rows, and each row has a new price.
import { base, en, Faker } from '@faker-js/faker'
import { createSlice, freeze, type PayloadAction } from '@reduxjs/toolkit'
import { createSliceTransformer, each, keep } from 'redux-sieve'
import { createAppStore, type Hide, type Sinks } from './ordinaryApp'

export type Quote = { id: number; symbol: string; price: number; volume: number; trader: string }

export function createQuotes(count = 10_000): Quote[] {
  const faker = new Faker({ locale: [en, base], seed: 1 })
  return Array.from({ length: count }, (_, id) => ({
    id,
    symbol: faker.string.alpha({ length: 4, casing: 'upper' }),
    price: faker.number.float({ min: 1, max: 900, fractionDigits: 2 }),
    volume: faker.number.int(9_000_000),
    trader: faker.internet.email(),
  }))
}

const slice = createSlice({
  name: 'quotes',
  initialState: { rows: [] as readonly Quote[], page: 0 },
  reducers: {
    received: (quotes, { payload }: PayloadAction<readonly Quote[]>) => ({
      ...quotes,
      rows: payload,
    }),
    paged: (quotes) => void quotes.page++,
  },
})

export function createPollingScreen(hide: Hide, sinks: Sinks = [], quotes = createQuotes()) {
  const row = { id: keep, symbol: keep, price: keep, volume: keep, trader: hide }
  const transformer = createSliceTransformer(slice, { rows: each(row), page: keep })
  const store = createAppStore(slice.reducer, transformer, sinks)
  let polls = 0

  function poll(): void {
    const rows = quotes.map((quote) => ({ ...quote, price: quote.price + polls }))
    polls++
    store.dispatch(slice.actions.received(freeze(rows, true)))
  }
  poll()
  return { store, quotes, poll, turnPage: () => store.dispatch(slice.actions.paged()) }
}
