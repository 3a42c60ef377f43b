import {
  createAsyncThunk,
  createEntityAdapter,
  createSlice,
  isAnyOf,
  type PayloadAction,
} from '@reduxjs/toolkit'
import { expectTypeOf } from 'vitest'
import {
  alias,
  count,
  createSliceTransformer,
  drop,
  each,
  ignore,
  keep,
  mask,
  scrub,
  secret,
  when,
  type SafeStateOf,
  type Shape,
} from 'redux-sieve'

type Card = { brand: string; number: string }
interface User {
  id: number
  email: string
  token: string | null
  nick?: string
  cards: readonly Card[]
  byName: Record<string, Card>
  lookup: Map<number, Card>
  tags: Set<string>
  address: { city: string; street: string } | null
  payment: { kind: 'card'; last4: string } | { kind: 'iban'; iban: string }
}
export const user = createSlice({
  name: 'user',
  initialState: {} as User,
  reducers: {
    saved(_state, _action: PayloadAction<{ country: string; street: string }>) {},
    moved() {},
  },
})

// The output type is inferred.
export const whole = createSliceTransformer(user, {
  id: alias,
  email: (email) => email.length,
  token: secret,
  nick: mask,
  cards: each({ brand: keep, number: drop }),
  byName: each((card) => card.brand, { keys: mask }),
  lookup: each({ brand: keep }, { keys: (id) => id % 2 }),
  tags: count,
  address: { city: keep },
  payment: { kind: keep, iban: mask },
})
expectTypeOf(whole.name).toEqualTypeOf<'user'>()
expectTypeOf<SafeStateOf<typeof whole>>().toEqualTypeOf<{
  id: string
  email: number
  token: '[masked]' | null
  nick?: '[masked]' | undefined
  cards: { brand: string }[]
  byName: Record<string, string>
  lookup: Map<unknown, { brand: string }>
  tags: number
  address: { city: string } | null
  payment: { kind: 'card' } | { kind: 'iban'; iban: '[masked]' }
}>()

// @ts-expect-error misspelt field
createSliceTransformer(user, { id: keep, emial: mask })
// @ts-expect-error misspelt nested field
createSliceTransformer(user, { address: { city: keep, stret: mask } })
// @ts-expect-error misspelt field under each
createSliceTransformer(user, { cards: each({ brand: keep, nmber: mask }) })
const card = each({ brand: keep, nmber: mask })
// @ts-expect-error misspelt field in a rule that was made elsewhere
createSliceTransformer(user, { cards: card })
// @ts-expect-error a shape on an array
createSliceTransformer(user, { cards: { brand: keep } })
// @ts-expect-error each on a number
createSliceTransformer(user, { id: each(keep) })
// @ts-expect-error count on a number
createSliceTransformer(user, { id: count })
// @ts-expect-error a function for another type
createSliceTransformer(user, { token: (token: string) => token.length })
// @ts-expect-error misspelt action
createSliceTransformer(user, keep, { saved: keep, moevd: ignore })
// @ts-expect-error misspelt payload field
createSliceTransformer(user, keep, [{ saved: { country: keep, stret: mask } }])

// @ts-expect-error a value rule in place of the actions would claim every slice's
createSliceTransformer(user, keep, scrub)

// Shapes can be shared.
const cardShape = { brand: keep } satisfies Shape<Card>
createSliceTransformer(user, { cards: each(cardShape), byName: each(cardShape) })

// So can one that is declared as a `Shape`, in rules that do not know their slice yet.
const declaredCard: Shape<Card> = { brand: keep }
const declaredUser: Shape<User> = { cards: each(declaredCard) }
const loose = { cards: each(declaredCard), byName: each(declaredCard, { keys: alias }) }
createSliceTransformer(user, loose)
createSliceTransformer(user, declaredUser)
createSliceTransformer('legacy', { card: declaredCard, users: each(declaredUser) })
// @ts-expect-error the members are of another type
createSliceTransformer(user, { tags: loose.cards })
// @ts-expect-error a field without a rule
createSliceTransformer('legacy', { card: { brand: undefined } })
// @ts-expect-error a field that may be without one
createSliceTransformer('legacy', { card: Date.now() ? keep : undefined })
// @ts-expect-error a text is no rule
createSliceTransformer('legacy', { card: 'keep' })

// Matchers type their rules.
const signIn = createAsyncThunk('signIn', async (_: { password: string }) => ({ id: 1 }))
createSliceTransformer(user, keep, [
  { saved: (payload) => payload.country, moved: ignore },
  when(signIn, {
    meta: { arg: { password: secret } },
    error: { name: keep },
    payload: { id: keep },
  }),
  when([user.actions.saved, 'other'], { payload: keep }),
  when(isAnyOf(user.actions.saved), (action) => ({ country: action.payload.country })),
  when((action) => action.type.startsWith('x'), { anything: { goes: keep } }),
  (action) => (action.type === 'x' ? null : action),
])
// @ts-expect-error misspelt field of a thunk's argument
when(signIn, { meta: { arg: { pasword: secret } } })

// Nullable slices and entity state.
const session = createSlice({ name: 'session', initialState: null as Card | null, reducers: {} })
export const nullable = createSliceTransformer(session, { brand: keep })
expectTypeOf<SafeStateOf<typeof nullable>>().toEqualTypeOf<{ brand: string } | null>()

const adapter = createEntityAdapter<Card & { id: string }>()
const cards = createSlice({
  name: 'cards',
  initialState: adapter.getInitialState({ busy: false }),
  reducers: { added: adapter.addOne },
})
export const entities = createSliceTransformer(
  cards,
  { ids: each(alias), entities: each({ brand: keep }, { keys: alias }), busy: keep },
  { added: { brand: keep } },
)
expectTypeOf<SafeStateOf<typeof entities>>().toEqualTypeOf<{
  ids: string[]
  entities: Record<string, { brand: string }>
  busy: boolean
}>()

// Slices from generic factories, with the transformer made outside or inside.
function createResource<T, Name extends string>(name: Name, data: T[]) {
  const slice = createSlice({
    name,
    initialState: { data, status: 'idle' },
    reducers: { reset() {} },
  })
  return { slice, transformer: createSliceTransformer(slice, { data: count, status: keep }) }
}
export const resource = createResource('orders', [] as Card[])
expectTypeOf(resource.transformer.name).toEqualTypeOf<'orders'>()
expectTypeOf<SafeStateOf<typeof resource.transformer>>().toEqualTypeOf<{
  data: number
  status: string
}>()
createSliceTransformer(resource.slice, { data: each({ brand: keep }) }, { reset: ignore })

// A slice without a type takes any shape, or a function that declares one.
export const untyped = createSliceTransformer(
  'legacy',
  { a: keep, b: each({ c: mask }) },
  { anyName: keep },
)
expectTypeOf<SafeStateOf<typeof untyped>>().toEqualTypeOf<{ a?: unknown; b?: unknown }>()
export const declared = createSliceTransformer({ name: 'legacy' }, (state: Card) => state.brand)
expectTypeOf(declared.transformState({ brand: '', number: '' })).toEqualTypeOf<string>()
expectTypeOf(each({ brand: keep })([] as Card[])).toEqualTypeOf<{ brand: string }[]>()

// `each` knows its members at the top of a slice, inside itself, and in a list of action rules.
const grid = createSlice({
  name: 'grid',
  initialState: [] as Card[][],
  reducers: { loaded(_state, _action: PayloadAction<Card[]>) {} },
})
export const rows = createSliceTransformer(grid, each(each((card) => card.brand)), [
  { loaded: each((card) => card.brand) },
])
expectTypeOf<SafeStateOf<typeof rows>>().toEqualTypeOf<string[][]>()

// `where` gets the raw member and its key or index, and changes no output type.
export const picked = createSliceTransformer(user, {
  cards: each({ brand: keep }, { where: (card, index) => card.number.length > index, from: 'end' }),
  byName: each((card) => card.brand, { where: (card, name) => card.brand === name.trim() }),
  lookup: each(mask, { where: (_card, id) => expectTypeOf(id).toEqualTypeOf<number>() }),
  tags: each(keep, { where: (tag, index) => tag.length > index, limit: 3 }),
})
expectTypeOf<SafeStateOf<typeof picked>>().toEqualTypeOf<{
  cards: { brand: string }[]
  byName: Record<string, string>
  lookup: Map<unknown, '[masked]'>
  tags: string[]
}>()
createSliceTransformer(
  grid,
  each(each(mask, { where: (card) => card.brand }), { where: (row) => row.length }),
)
createSliceTransformer(user, {
  address: each(mask, { where: (text, key) => text.length > key.length }),
})
createSliceTransformer('legacy', each(mask, { where: (card: Card, at: number) => card.brand[at] }))
// @ts-expect-error misspelt field in where
createSliceTransformer(user, { cards: each(mask, { where: (card) => card.brnd }) })
// @ts-expect-error a where for another type
createSliceTransformer(user, { cards: each(mask, { where: (name: string) => name }) })
// @ts-expect-error no such end
createSliceTransformer(user, { cards: each(mask, { from: 'last' }) })

// @ts-expect-error an empty shape on an array
createSliceTransformer(user, { cards: {} })
// @ts-expect-error an empty shape on a string
createSliceTransformer(user, { email: {} })
