import { createAsyncThunk, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import {
  count,
  createSliceTransformer,
  each,
  ignore,
  keepNumber,
  keepOneOf,
  safeError,
  secret,
  when,
  type CompleteShape,
} from 'redux-sieve'
import { post } from './backend'
import type { Account } from './user.slice'

export type Item = { sku: string; price: number }
type CartState = {
  items: Item[]
  giftNote: string
  checkout: 'open' | 'paying' | 'paid' | 'failed'
}

/** The token is in the URL, so a failure puts it in the error's message and in a fetch breadcrumb. */
export const checkOut = createAsyncThunk(
  'cart/checkOut',
  (payment: { card: string }, { getState }) => {
    const { account } = (getState() as { user: { account: Account | null } }).user
    return post(`/shop/pay/${encodeURIComponent(account?.token ?? '')}`, payment)
  },
)

export const cartSlice = createSlice({
  name: 'cart',
  initialState: { items: [], giftNote: '', checkout: 'open' } as CartState,
  reducers: {
    itemAdded(state, { payload }: PayloadAction<Item>) {
      state.items.push(payload)
      state.checkout = 'open'
    },
    noteTyped(state, { payload }: PayloadAction<string>) {
      state.giftNote = payload
    },
  },
  extraReducers: (builder) =>
    builder
      .addCase(checkOut.pending, (state) => ({ ...state, checkout: 'paying' }))
      .addCase(checkOut.rejected, (state) => ({ ...state, checkout: 'failed' }))
      .addCase(checkOut.fulfilled, () => ({ items: [], giftNote: '', checkout: 'paid' })),
})

export const { itemAdded, noteTyped } = cartSlice.actions

const item = {
  sku: keepOneOf('sieve', 'whisk', 'tin'),
  price: keepNumber,
} satisfies CompleteShape<Item>

export const cartTransformer = createSliceTransformer(
  cartSlice,
  {
    items: each(item),
    giftNote: count,
    checkout: keepOneOf('open', 'paying', 'paid', 'failed'),
  } satisfies CompleteShape<CartState>,
  [
    { itemAdded: item, noteTyped: ignore },
    when(checkOut, { meta: { arg: { card: secret } }, error: safeError }),
  ],
)
