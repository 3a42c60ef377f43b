import { createAction, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { BATCH, batchActions } from 'redux-batched-actions'
import { expectTypeOf } from 'vitest'
import {
  combineTransformers,
  createSliceTransformer,
  drop,
  keep,
  kind,
  mask,
  when,
  type ActionTransformer,
  type CombineOptions,
  type NamedTransformer,
  type SafeStateOf,
  type SieveAction,
  type Transformer,
} from 'redux-sieve'
import { safeStateOf, sliceOf } from './helpers'

const auth = createSlice({
  name: 'auth',
  initialState: { plan: '', token: '' },
  reducers: { signedIn(_state, _action: PayloadAction<{ token: string }>) {} },
})
const cart = createSlice({ name: 'cart', initialState: { total: 0 }, reducers: {} })
const list = [createSliceTransformer(auth, { plan: keep }), createSliceTransformer(cart, keep)]
type Safe = { auth: { plan: string }; cart: { total: number } }

// rest
const open = safeStateOf(combineTransformers(list, { rest: kind }))
expectTypeOf(open.auth).toEqualTypeOf<{ plan: string }>()
expectTypeOf(open.router).toEqualTypeOf<`[${string}]` | null | undefined>()
expectTypeOf(
  safeStateOf(combineTransformers(list, { rest: (slice) => slice !== undefined })).router,
).toEqualTypeOf<boolean | undefined>()
expectTypeOf(
  safeStateOf(combineTransformers(list, { rest: { status: mask } })).router?.status,
).toEqualTypeOf<'[masked]' | null | undefined>()
expectTypeOf(safeStateOf(combineTransformers(list, { rest: drop }))).toEqualTypeOf<Safe>()
expectTypeOf(safeStateOf(combineTransformers(list, { rest: undefined }))).toEqualTypeOf<Safe>()
expectTypeOf(safeStateOf(combineTransformers(list, { strict: true }))).toEqualTypeOf<Safe>()

// lazy
type LazySafe = { auth: { plan: string }; cart?: { total: number } }
expectTypeOf(safeStateOf(combineTransformers(list, { lazy: ['cart'] }))).toEqualTypeOf<LazySafe>()
expectTypeOf(safeStateOf(combineTransformers(list, { lazy: [] }))).toEqualTypeOf<Safe>()
// @ts-expect-error not a listed slice
combineTransformers(list, { lazy: ['cart', 'crat'] })
const shop = combineTransformers(list, { name: 'shop', lazy: ['cart'], rest: kind })
const outer = safeStateOf(combineTransformers([shop]))
expectTypeOf(outer.shop.cart).toEqualTypeOf<{ total: number } | undefined>()
expectTypeOf(outer.shop.router).toEqualTypeOf<`[${string}]` | null | undefined>()

// batches
combineTransformers(list, { batches: BATCH })
combineTransformers(list, { batches: batchActions })
combineTransformers(list, { batches: [batchActions, createAction<unknown[]>('many'), Symbol()] })
combineTransformers(list, { batches: (action) => action.type.endsWith('/batch') })
combineTransformers(list, { batches: ({ meta }) => meta?.batch })
combineTransformers(list, { batches: [BATCH, ({ meta }) => meta?.batch === true] })
// Any other `meta` can still be narrowed, compared or cast.
interface Grouped {
  isGroup: boolean
}
combineTransformers(list, { batches: ({ meta }) => (meta as Grouped).isGroup })
combineTransformers(list, { batches: ({ meta }) => meta === 'group' || meta === true })
combineTransformers(list, { batches: ({ meta }) => typeof meta === 'string' && meta.length })
combineTransformers(list, { batches: ({ meta }) => meta && 'isGroup' in meta && meta.isGroup })
combineTransformers(list, { batches: (action: SieveAction) => action.meta })
when(batchActions, { meta: keep })
// @ts-expect-error neither a predicate nor an action creator
combineTransformers(list, { batches: (size: number) => size })
// @ts-expect-error misspelt option
combineTransformers(list, { strict: true, batchs: BATCH })

// Declared options and explicit type arguments.
declare const options: CombineOptions
expectTypeOf(safeStateOf(combineTransformers(list, options))).toEqualTypeOf<Safe>()
declare const named: CombineOptions<'shop', ActionTransformer<SieveAction>>
expectTypeOf(combineTransformers(list, named).name).toEqualTypeOf<'shop'>()
combineTransformers<typeof list, 'shop', null>(list, { name: 'shop', actions: () => null })

// The result is a `Transformer`, and one of those can take its place.
declare function wrap<State, SafeState>(
  inner: Transformer<State, SafeState>,
): Transformer<State, SafeState>
const plain = combineTransformers(list)
export const wrapped: typeof plain = wrap(plain)
expectTypeOf(safeStateOf(wrap(plain))).toEqualTypeOf<Safe>()
export const member: NamedTransformer<'shop', object, Safe> = combineTransformers(list, named)

// A slice under another key keeps its types.
const session = createSliceTransformer(
  { ...auth, reducerPath: 'session' },
  { plan: keep, token: (token) => token.length },
  { signedIn: (payload) => payload.token.length },
)
expectTypeOf(session.name).toEqualTypeOf<'session'>()
const renamed = combineTransformers([session])
expectTypeOf<SafeStateOf<typeof renamed>>().toEqualTypeOf<{
  session: { plan: string; token: number }
}>()
expectTypeOf(renamed.transformState({ session: auth.getInitialState() }).session.plan).toBeString()
// @ts-expect-error misspelt field
createSliceTransformer({ ...auth, reducerPath: 'session' }, { plan: keep, tokne: mask })
// @ts-expect-error misspelt action
createSliceTransformer({ ...auth, reducerPath: 'session' }, keep, { singedIn: keep })

// Without creators, a map's keys are plain types. Symbols are keys too.
const ADD_TODO = 'ADD_TODO'
const OWNER = Symbol('owner')
const OTHER = Symbol('other')
const todos = sliceOf<{ done: number; [OWNER]: string }>()
createSliceTransformer('todos', {}, { ADD_TODO: mask, [OWNER]: keep })
createSliceTransformer(todos, keep, { [ADD_TODO]: { id: keep }, EDIT: (id: number) => id })
expectTypeOf(
  safeStateOf(createSliceTransformer(todos, { [OWNER]: (owner) => owner.length })),
).toEqualTypeOf<{ [OWNER]: number }>()
expectTypeOf(safeStateOf(createSliceTransformer('todos', { [OWNER]: keep }))).toEqualTypeOf<{
  [OWNER]?: unknown
}>()
// @ts-expect-error the state has no such symbol
createSliceTransformer(todos, { done: keep, [OTHER]: keep })

// A rule that is one of two keeps both.
declare const isVerbose: boolean
createSliceTransformer(auth, isVerbose ? keep : { plan: keep })

// A type guard that declares its parameter may say anything of `meta`.
type Batch = { type: string; meta: unknown }
combineTransformers(list, { batches: (action: SieveAction): action is Batch => 'meta' in action })
