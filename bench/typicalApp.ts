// An app for `bench:types`: a file for each slice, with a thunk, nested types and rules of every sort.
const SLICES = 60

/** Each slice declares types of its own, so that no slice is answered from the cache of another. */
const sliceSource = (n: number): string => `
import { createAsyncThunk, createSlice, type PayloadAction } from '@reduxjs/toolkit'

interface Row { id: string; title: string; price: number; tags: string[]; owner: { name: string; email: string }; extra${n}?: string }
interface Filter { text: string; sort: 'new' | 'price'; page: number }
interface State {
  status: 'idle' | 'loading' | 'failed'
  error: string | null
  token: string | null
  selectedId?: string
  filter: Filter
  rows: Row[]
  byId: Record<string, Row>
  profile: { plan: string; email: string; address: { country: string; street: string } } | null
}

const initialState: State = {
  status: 'idle', error: null, token: null, rows: [], byId: {}, profile: null,
  filter: { text: '', sort: 'new', page: 1 },
}

export const load = createAsyncThunk('slice${n}/load', async (query: { page: number; token: string }) => {
  const response = await fetch('/rows?page=' + query.page)
  return (await response.json()) as Row[]
})

export const slice = createSlice({
  name: 'slice${n}',
  initialState,
  reducers: {
    added(state, { payload }: PayloadAction<Row>) {
      state.rows.push(payload)
      state.byId[payload.id] = payload
    },
    removed(state, { payload }: PayloadAction<string>) {
      state.rows = state.rows.filter((row) => row.id !== payload)
    },
    filtered(state, { payload }: PayloadAction<Partial<Filter>>) {
      state.filter = { ...state.filter, ...payload }
    },
    selected(state, { payload }: PayloadAction<string>) {
      state.selectedId = payload
    },
    reset: () => initialState,
  },
  extraReducers(builder) {
    builder
      .addCase(load.pending, (state) => { state.status = 'loading' })
      .addCase(load.fulfilled, (state, { payload }) => { state.rows = payload })
      .addCase(load.rejected, (state, { error }) => { state.error = error.message ?? null })
  },
})
`

const RULES_SOURCE = `
import { alias, count, createSliceTransformer, each, ignore, keep, mask, secret, when } from 'redux-sieve'

export const transformer = createSliceTransformer(
  slice,
  {
    status: keep,
    error: mask,
    token: secret,
    filter: { text: (text) => text.length, sort: keep, page: keep },
    rows: each({ id: alias, price: keep, tags: count, owner: { email: mask } }),
    byId: count,
    profile: { plan: keep, address: { country: keep } },
  },
  [
    { added: { id: alias, price: keep }, removed: alias, filtered: ignore },
    when(load, { meta: { arg: { page: keep, token: secret } }, error: { name: keep } }),
  ],
)
`

const numbers = Array.from({ length: SLICES }, (_, n) => n)
const list = (item: (n: number) => string): string => numbers.map(item).join(', ')

const ENHANCER_SOURCE = `
import { combineTransformers, createReduxTransformer } from 'redux-sieve'

const transformer = combineTransformers([${list((n) => `file${n}.transformer`)}], { strict: true })
const sieve = createReduxTransformer(transformer, (action, state) =>
  console.log(action?.type, state.slice0.rows[0]?.price, state.slice1.profile?.plan),
)
`

const storeSource = (hasRules: boolean): string => `
import { configureStore } from '@reduxjs/toolkit'
${numbers.map((n) => `import * as file${n} from './slice${n}'`).join('\n')}
${hasRules ? ENHANCER_SOURCE : ''}
export const store = configureStore({
  reducer: { ${list((n) => `slice${n}: file${n}.slice.reducer`)} },
  ${hasRules ? 'enhancers: (getDefault) => getDefault().concat(sieve),' : ''}
})
export type RootState = ReturnType<typeof store.getState>
`

/** The text of each file, by its name. */
export const typicalApp = (hasRules: boolean): Record<string, string> => ({
  ...Object.fromEntries(
    numbers.map((n) => [`slice${n}.ts`, sliceSource(n) + (hasRules ? RULES_SOURCE : '')]),
  ),
  'store.ts': storeSource(hasRules),
})
