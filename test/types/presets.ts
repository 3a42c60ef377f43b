import { createSlice } from '@reduxjs/toolkit'
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query'
import undoable from 'redux-undo'
import { expectTypeOf } from 'vitest'
import {
  combineTransformers,
  count,
  createSliceTransformer,
  each,
  keep,
  mask,
  persistActions,
  requestActions,
  rtkQueryTransformer,
  safeError,
  undoHistory,
  type SafeStateOf,
} from 'redux-sieve'

type Order = { total: number; address: string }
const api = createApi({
  baseQuery: fetchBaseQuery(),
  endpoints: (build) => ({
    order: build.query<Order, string>({ query: String }),
    feed: build.infiniteQuery<Order, void, number>({
      query: String,
      infiniteQueryOptions: { initialPageParam: 0, getNextPageParam: () => 1 },
    }),
  }),
})

const queries = rtkQueryTransformer(api, {
  endpoints: {
    order: { args: (id) => id.length, data: { total: keep }, error: safeError },
    feed: { data: { pages: each({ total: keep }), pageParams: count } },
  },
})
const slices = [queries]
export const combined = combineTransformers(slices, { actions: persistActions(slices) })
for (const request of combined.transformState({ api: {} }).api.queries) {
  if (request.endpoint === 'order')
    expectTypeOf(request.data).toEqualTypeOf<{ total: number } | undefined>()
}
expectTypeOf(rtkQueryTransformer(api).transformState({}).mutations[0]?.httpStatus).toEqualTypeOf<
  number | undefined
>()
// @ts-expect-error misspelt endpoint
rtkQueryTransformer(api, { endpoints: { order: {}, fead: {} } })
// @ts-expect-error misspelt field
rtkQueryTransformer(api, { endpoints: { order: { data: { total: keep, adress: mask } } } })

const editor = createSlice({ name: 'editor', initialState: {} as Order, reducers: {} })
const history = { ...editor, reducer: undoable(editor.reducer) }
export const undo = createSliceTransformer(
  history,
  undoHistory({ total: keep }),
  requestActions(['a']),
)
expectTypeOf<SafeStateOf<typeof undo>>().toEqualTypeOf<{
  past: number
  present: { total: number }
  future: number
}>()
// @ts-expect-error misspelt field of the present
createSliceTransformer(history, undoHistory({ total: keep, adress: mask }))

// The reducer may be wrapped in the call itself.
export const inline = createSliceTransformer(
  { name: 'doc', reducer: undoable(editor.reducer) },
  { present: { total: (total) => total.toFixed() }, past: each({ total: keep }) },
)
expectTypeOf(inline.name).toEqualTypeOf<'doc'>()
expectTypeOf<SafeStateOf<typeof inline>>().toEqualTypeOf<{
  past: { total: number }[]
  present: { total: string }
}>()
createSliceTransformer(
  { name: 'doc', reducer: undoable(editor.reducer) },
  undoHistory({ total: keep }),
)
createSliceTransformer(
  { reducerPath: 'doc', reducer: undoable(editor.reducer) },
  { past: each((order) => order.total) },
)
createSliceTransformer(
  { ...editor, reducer: undoable(editor.reducer) },
  { past: each((order) => order.total) },
)
createSliceTransformer(
  { name: 'doc', reducer: undoable(editor.reducer) },
  // @ts-expect-error misspelt field of the present
  undoHistory({ totl: keep }),
)
createSliceTransformer(
  { name: 'doc', reducer: undoable(editor.reducer) },
  // @ts-expect-error misspelt field of the past
  { past: each({ total: keep, adress: mask }) },
)
