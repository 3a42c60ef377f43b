import { createAsyncThunk, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import {
  alias,
  createSliceTransformer,
  drop,
  keepBoolean,
  keepOneOf,
  mask,
  safeError,
  secret,
  when,
  type CompleteShape,
} from 'redux-sieve'
import { post } from './backend'

export type Account = { id: string; email: string; plan: string; token: string }
export type Profile = { street: string; country: string }
type UserState = { account: Account | null; profile: Profile | null; consent: boolean }

export const COUNTRIES = ['NO', 'DE', 'IN', 'JP', 'US']

export const signIn = createAsyncThunk(
  'user/signIn',
  (credentials: { email: string; password: string }) => post<Account>('/shop/sign-in', credentials),
)

export const userSlice = createSlice({
  name: 'user',
  initialState: { account: null, profile: null, consent: false } as UserState,
  reducers: {
    profileSaved(state, { payload }: PayloadAction<Profile>) {
      state.profile = payload
    },
    consentChanged(state, { payload }: PayloadAction<boolean>) {
      state.consent = payload
    },
    signedOut(state) {
      state.account = state.profile = null
    },
  },
  extraReducers: (builder) =>
    builder.addCase(signIn.fulfilled, (state, { payload }) => {
      state.account = payload
    }),
})

export const { profileSaved, consentChanged, signedOut } = userSlice.actions

const plan = keepOneOf('free', 'pro')
const profile = { street: drop, country: keepOneOf(...COUNTRIES) } satisfies CompleteShape<Profile>

export const userTransformer = createSliceTransformer(
  userSlice,
  {
    account: { id: alias, email: mask, plan, token: secret },
    profile,
    consent: keepBoolean,
  } satisfies CompleteShape<UserState>,
  [
    { profileSaved: profile, consentChanged: keepBoolean },
    when(signIn, {
      meta: { arg: { password: secret } },
      payload: { plan },
      error: safeError,
    }),
  ],
)
