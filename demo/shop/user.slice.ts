import { createAsyncThunk, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { alias, createSliceTransformer, keep, mask, safeError, secret, when } from 'redux-sieve'
import { post } from './backend'

export type Account = { id: string; email: string; plan: string; token: string }
export type Profile = { street: string; country: string }
type UserState = { account: Account | null; profile: Profile | null; consent: boolean }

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

export const userTransformer = createSliceTransformer(
  userSlice,
  {
    account: { id: alias, email: mask, plan: keep, token: secret },
    profile: { country: keep },
    consent: keep,
  },
  [
    { profileSaved: { country: keep }, consentChanged: keep },
    when(signIn, {
      meta: { arg: { password: secret } },
      payload: { plan: keep },
      error: safeError,
    }),
  ],
)
