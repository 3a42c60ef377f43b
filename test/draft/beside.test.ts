// One app with slices of every style, drafted with their actions: beside them, and as one file.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { configureStore } from '@reduxjs/toolkit'
import { beforeAll, describe, expect, test } from 'vitest'
import { createReduxTransformer, redactSecrets } from 'redux-sieve'
import { findLeaks, recordingSink } from 'redux-sieve/testing'
import { createApp, draft, errorsIn, expectFailure, expectTidy, OPTIONS } from './app'
import { watchWarnings } from '../support/warnings'

const ALIAS = expect.stringMatching(/^#\d+$/)
const read = (file) => readFileSync(file, 'utf8')

const FILES = {
  'models.ts': 'export interface Address { street: string; isVerified: boolean }',
  'user/thunks.ts': `
    import { createAsyncThunk } from '@reduxjs/toolkit'
    export const signIn = createAsyncThunk('user/signIn', async (_form: { email: string; password: string }) =>
      ({ id: 'planted-id', isNew: true }))
    export const verify = createAsyncThunk('user/verify', async (otp: string) => void otp)`,
  // The slice object is exported, and its state's interface is not.
  'user/userSlice.ts': `
    import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
    import type { Address } from '../models'
    import { signIn, verify } from './thunks'
    enum Plan { Free = 'free', Pro = 'pro' }
    interface UserState { home: Address | null; token: string; plan: Plan; isPregnant: boolean }
    const initialState: UserState = { home: null, token: '', plan: Plan.Free, isPregnant: false }
    export const userSlice = createSlice({
      name: 'user',
      initialState,
      reducers: {
        moved(state, { payload }: PayloadAction<Address>) { state.home = payload },
        refreshed(state, action: PayloadAction<string>) { state.token = action.payload },
        answered(state, action: PayloadAction<boolean>) { state.isPregnant = action.payload },
        planChanged(state, action: PayloadAction<Plan>) { state.plan = action.payload },
        signedOut: () => initialState,
      },
      extraReducers: (builder) => builder.addCase(signIn.fulfilled, () => {}).addCase(verify.pending, () => {}),
    })`,
  // Only the reducer and one creator are exported, and the key is not the slice's name.
  'cart/index.ts': `
    import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
    import type { Address } from '../models'
    import { signIn } from '../user/thunks'
    const slice = createSlice({
      name: 'basket',
      initialState: { shipTo: null as Address | null, itemIds: [] as string[] },
      reducers: {
        added(state, { payload }: PayloadAction<{ id: string; quantity: number; note: string }>) { state.itemIds.push(payload.id) },
        setPageSize(_state, _action: PayloadAction<number>) {},
      },
      extraReducers: (builder) => builder.addCase(signIn.pending, () => {}),
    })
    export const { added } = slice.actions
    export default slice.reducer`,
  'health/slice.ts': `
    import { asyncThunkCreator, buildCreateSlice } from '@reduxjs/toolkit'
    export default buildCreateSlice({ creators: { asyncThunk: asyncThunkCreator } })({
      name: 'health',
      initialState: { isFine: true },
      reducers: (create) => ({
        toggled: create.reducer<boolean>(() => {}),
        unlock: create.asyncThunk(async (pin: string) => pin.length > 0),
      }),
    })`,
  'legacy/reducer.ts': `
    export type Action = { type: 'SET_KEY'; apiKey: string; isTest: boolean } | { type: 'RESET' }
    export default function legacy(state = { isSet: false }, action: Action) {
      return action.type === 'SET_KEY' ? { isSet: true } : state
    }`,
  'session.ts': `
    import { createAction, createReducer } from '@reduxjs/toolkit'
    const received = createAction<string>('session/received')
    export const token = createReducer('', (builder) => builder.addCase(received, (_, { payload }) => payload))`,
  'reducer.ts': `
    import { combineReducers } from '@reduxjs/toolkit'
    import undoable from 'redux-undo'
    import cart from './cart'
    import health from './health/slice'
    import legacy from './legacy/reducer'
    import { userSlice } from './user/userSlice'
    import { token } from './session'
    // IMPORTS
    export const reducer = combineReducers({
      cart: undoable(cart), [userSlice.name]: userSlice.reducer, health: health.reducer, legacy, token, // SLICES
    })
    export type RootState = ReturnType<typeof reducer>`,
  'typed.ts': `
    import type { SafeStateOf } from 'redux-sieve'
    import type { transformer } from './rules'
    export const street = (state: SafeStateOf<typeof transformer>): \`[\${string}]\` | undefined => state.user.home?.street`,
}
const BESIDE = ['user/user', 'cart/cart', 'health/health', 'legacy/legacy', 'token'].map(
  (name) => `${name}.rules.ts`,
)

describe.each([
  ['beside the slices', ['--beside'], [...BESIDE, 'rules.shared.ts', 'rules.ts']],
  ['in one file', [], ['rules.ts']],
])('%s', (_, flags, names) => {
  const at = createApp(FILES)
  let summary
  beforeAll(
    () => void (summary = draft(at('reducer.ts'), '--out', at('rules.ts'), ...flags).stderr),
  )

  test('the files compile with declarations, are formatted, and give a typed state', async () => {
    expect(errorsIn([...names, 'typed.ts'].map(at), { declaration: true })).toEqual([])
    for (const name of names) await expectTidy(read(at(name)))
  })

  test('a shared shape is written once, and the summary counts what is written', () => {
    const code = names.map((name) => read(at(name)).replace(/\/\/.*|^import [^']*/gm, '')).join('')
    expect(code.match(/street: unreviewed/g)).toHaveLength(1)
    expect(summary).toContain(` ${code.match(/unreviewed/g).length} unreviewed`)
  })

  test('actions are judged as the state is', async () => {
    const warn = watchWarnings()
    const { reducer } = await import(at('reducer.ts'))
    const { transformer } = await import(at('rules.ts'))
    const { signIn, verify } = await import(at('user/thunks.ts'))
    const health = (await import(at('health/slice.ts'))).default
    const [raw, sink] = [[], recordingSink()]
    const store = configureStore({
      reducer,
      middleware: (getDefault) =>
        getDefault().concat(() => (next) => (action) => (raw.push(action), next(action))),
      enhancers: (getDefault) => getDefault().concat(createReduxTransformer(transformer, sink)),
    })
    const cases = [
      [
        'user/moved',
        { street: 'planted street', isVerified: true },
        { street: '[string]', isVerified: true },
      ],
      ['user/refreshed', 'planted-token', '[masked]'],
      ['user/answered', true, '[boolean]'],
      ['user/planChanged', 'pro', 'pro'],
      ['user/planChanged', 'planted plan', '[unexpected string]'],
      ['user/signedOut', 'planted', undefined],
      [
        'basket/added',
        { id: 'planted-1', quantity: 2, note: 'planted' },
        { id: ALIAS, quantity: 2, note: '[string]' },
      ],
      ['basket/setPageSize', 20, 20],
      ['session/received', 'planted-session', '[masked]'],
      ['health/toggled', true, '[boolean]'],
    ]
    for (const [type, payload] of cases) store.dispatch({ type, payload })
    store.dispatch({ type: 'SET_KEY', apiKey: 'planted-key', isTest: true })
    await store.dispatch(signIn({ email: 'planted@corp.com', password: 'planted-password' }))
    await store.dispatch(verify('planted-otp'))
    await store.dispatch(health.actions.unlock('planted-pin'))

    expect(findLeaks(raw, 'planted').length).toBeGreaterThan(10)
    expect(findLeaks(sink.events, 'planted')).toEqual([])
    expect(sink.events.slice(1).map(({ action }) => action)).toEqual([
      ...cases.map(([type, , payload]) => ({ type, payload })),
      { type: 'SET_KEY', apiKey: '[masked]', isTest: true },
      { type: 'user/signIn/pending', meta: { arg: { email: '[string]', password: '[masked]' } } },
      { type: 'user/signIn/fulfilled', payload: { id: ALIAS, isNew: true } },
      { type: 'user/verify/pending', meta: { arg: '[masked]' } },
      { type: 'user/verify/fulfilled' },
      { type: 'health/unlock/pending', meta: { arg: '[masked]' } },
      { type: 'health/unlock/fulfilled', payload: '[boolean]' },
    ])
    expect(redactSecrets(store, 'planted-password, planted-key')).toBe('[masked], [masked]')
    expect(warn).not.toHaveBeenCalled()
  })
})

test('a second run drafts only the new slice, and says what to add', () => {
  const at = createApp(FILES)
  const args = [at('reducer.ts'), '--beside', '--out', at('rules.ts')]
  draft(...args)
  const kept = [...BESIDE, 'rules.shared.ts', 'rules.ts'].map(at)
  for (const file of kept) writeFileSync(file, `${read(file)}// Edited\n`)
  const before = kept.map(read)

  writeFileSync(
    at('billing.ts'),
    `import { createSlice } from '@reduxjs/toolkit'
    import type { Address } from './models'
    export const billing = createSlice({ name: 'billing', initialState: { to: [] as Address[] }, reducers: {} })`,
  )
  const reducer = FILES['reducer.ts']
    .replace('// IMPORTS', "import { billing } from './billing'")
    .replace('// SLICES', 'billing: billing.reducer')
  writeFileSync(at('reducer.ts'), reducer)

  const { stderr } = draft(...args)
  expect(kept.map(read)).toEqual(before)
  expect(stderr).toMatch(/drafted 1 slice [^]* 0 unreviewed/)
  expect(stderr).toContain("import { billingTransformer } from './billing.rules'")
  expect(read(at('billing.rules.ts'))).toContain("import { addressShape } from './rules.shared'")
  expect(errorsIn([at('billing.rules.ts')])).toEqual([])
})

test('with declaration in the tsconfig, every exported type is written out', () => {
  const compilerOptions = { ...OPTIONS, declaration: true }
  const at = createApp({ ...FILES, 'tsconfig.json': JSON.stringify({ compilerOptions }) })
  draft(at('reducer.ts'), '--beside', '--out', at('rules.ts'))
  expect(read(at('cart/cart.rules.ts'))).toContain('const cartTransformer: CartTransformer')
  expect(errorsIn([...BESIDE, 'rules.ts'].map(at), compilerOptions)).toEqual([])
})

test('a field that is added later is a type error that names it', () => {
  const at = createApp(FILES)
  draft(at('reducer.ts'), '--beside', '--out', at('rules.ts'))
  writeFileSync(at('models.ts'), FILES['models.ts'].replace('street:', 'floor?: number; street:'))
  expect(errorsIn([at('user/user.rules.ts')]).join()).toContain("Property 'floor' is missing")
})

test('a file that is in the way is an error, and nothing is written', () => {
  const at = createApp({ ...FILES, 'cart/cart.rules.ts': 'export const maxItems = 5' })
  expectFailure(
    ['draft', at('reducer.ts'), '--beside', '--out', at('rules.ts')],
    /cart\.rules\.ts exists, and exports no cartTransformer/,
  )
  expect(existsSync(at('user/user.rules.ts'))).toBe(false)
})
