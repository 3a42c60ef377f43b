// Values that have no field name of their own are judged by what the code around them calls them.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createApp, createLoneApp, draft, errorsIn } from './app'

const onOneLine = (code) => code.replace(/\s*\/\/.*/g, '').replace(/\s+/g, ' ')

const IMPORTS = `
  import { createAsyncThunk, createEntityAdapter, createSlice } from '@reduxjs/toolkit'
  import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'`
const STORE = `
  import { configureStore } from '@reduxjs/toolkit'
  import { api, loose, users } from './slices'
  export default configureStore({ reducer: { users: users.reducer, loose, api: api.reducer } })`

test('in TypeScript', async () => {
  const slices = `${IMPORTS}
    import type { PayloadAction } from '@reduxjs/toolkit'
    const adapter = createEntityAdapter<{ id: string; phone: string }>()
    export const changePassword = createAsyncThunk('users/changePassword',
      async (body: { current: string; next: string }) => void body)
    export const users = createSlice({
      name: 'users',
      initialState: adapter.getInitialState({ token: '', isPregnant: false }),
      reducers: {
        received: adapter.setAll,
        renewed(state, { payload: value }: PayloadAction<string>) { state.token = value },
        answered(state, action: PayloadAction<boolean>) { const answer = action.payload; state.isPregnant = answer },
      },
    })
    export const loose = (state = { isOpen: false }, action: any) => action.payload ?? state
    export const api = createApi({
      baseQuery: fetchBaseQuery(),
      endpoints: (build) => ({
        verify: build.mutation<void, string>({ invalidatesTags: (_result) => [], query: (token) => token }),
        getUser: build.query<void, string>({ query(id) { return id } }),
        setSmoker: build.mutation<void, boolean>({ query: (answer) => String(answer) }),
      }),
    })`
  const at = createApp({ 'slices.ts': slices, 'store.ts': STORE })
  draft(at('store.ts'), '--out', at('rules.ts'))
  expect(errorsIn([at('rules.ts')])).toEqual([])
  const code = onOneLine(readFileSync(at('rules.ts'), 'utf8'))
  const { transformer } = await import(at('rules.ts'))
  const payloadOf = (name, payload) =>
    transformer.transformAction({ type: `users/${name}`, payload }).payload

  const user = { id: expect.stringMatching(/^#\d+$/), phone: '[masked]' }
  expect(payloadOf('received', [{ id: 'a', phone: 'x' }])).toEqual([user])
  expect(Object.entries(payloadOf('received', { a: { id: 'a', phone: 'x' } }))).toEqual([
    [user.id, user],
  ])
  expect(payloadOf('renewed', 'x')).toBe('[masked]')
  expect(payloadOf('answered', true)).toBe('[boolean]')
  expect(code).toContain('arg: { current: secret, next: secret, }')
  expect(code).toContain('verify: { args: secret, }, getUser: { args: alias, }')
  expect(code).toContain('setSmoker: { args: unreviewed, }')
  expect(code).toContain('isOpen: keepBoolean')
})

test('in JavaScript, with endpoints that the store does not import', () => {
  const slices = `${IMPORTS}
    export const signIn = createAsyncThunk('users/signIn', async ({ email, password: typed }) => {})
    export const verify = createAsyncThunk('users/verify', async (otp) => {})
    export const users = createSlice({ name: 'users', initialState: { isIn: false }, reducers: {} })
    export const loose = (state = { token: '', isOpen: false }, action) => action.payload ?? state
    export const api = createApi({ baseQuery: fetchBaseQuery(), endpoints: () => ({}) })`
  const injected = `import { api } from '../slices'
    api.injectEndpoints({ endpoints: (build) => ({ unlock: build.mutation({ query: ({ pin }) => pin }) }) })`
  const at = createLoneApp({
    'package.json': '{}',
    'src/slices.js': slices,
    'src/store.js': STORE,
    'src/lock/api.js': injected,
  })
  const code = onOneLine(draft(at('src/store.js')).stdout)
  expect(code).toContain('arg: { email: unreviewed, password: secret, }')
  expect(code).toContain('when(verify.pending, { meta: { arg: secret, }')
  expect(code).toContain("'loose', { token: secret, isOpen: keepBoolean, }")
  expect(code).toContain('unlock: { args: { pin: secret, }')
})
