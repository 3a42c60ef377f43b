import { createAction, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import * as v5 from 'immutable'
import * as v3 from 'immutable3'
import * as v4 from 'immutable4'
import { expectTypeOf } from 'vitest'
import {
  alias,
  combineTransformers,
  count,
  createSliceTransformer,
  each,
  keep,
  kind,
  mask,
  rest,
  secret,
  when,
  type Sanitized,
} from 'redux-sieve'
import { sliceOf, safeStateOf } from '../../types/helpers'

type Card = { brand: string; number: string }
type Brand = { brand: string }

// Collections of each version.
interface Collections3 {
  list: v3.List<Card>
  stack: v3.Stack<Card>
  set: v3.Set<Card>
  map: v3.Map<number, Card>
  ordered: v3.OrderedMap<string, Card>
  settings: v3.Map<string, string>
  sized: v3.OrderedSet<Card>
}
interface Collections4 {
  list: v4.List<Card>
  stack: v4.Stack<Card>
  set: v4.Set<Card>
  map: v4.Map<number, Card>
  ordered: v4.OrderedMap<string, Card>
  settings: v4.Map<string, string>
  sized: v4.OrderedSet<Card>
}
interface Collections5 {
  list: v5.List<Card>
  stack: v5.Stack<Card>
  set: v5.Set<Card>
  map: v5.Map<number, Card>
  ordered: v5.OrderedMap<string, Card>
  settings: v5.Map<string, string>
  sized: v5.OrderedSet<Card>
}
// A version that was misread would add a member of its own to the output, or to a parameter.
const anyVersion = sliceOf<Collections3 | Collections4 | Collections5>()
const collections = createSliceTransformer(anyVersion, {
  list: each({ brand: keep }),
  stack: each((card) => card.brand),
  set: each({ brand: keep }),
  map: each({ brand: keep }, { keys: (id) => id.toFixed() }),
  ordered: each((card) => card.brand, { keys: alias }),
  settings: { theme: keep, token: secret },
  sized: count,
})
expectTypeOf(safeStateOf(collections)).toEqualTypeOf<{
  list: Brand[]
  stack: string[]
  set: Brand[]
  map: Record<string, Brand>
  ordered: Record<string, string>
  settings: { theme?: string; token?: '[masked]' }
  sized: number
}>()
expectTypeOf(safeStateOf(createSliceTransformer(anyVersion, { list: keep })).list).toEqualTypeOf<
  v3.List<Card> | v4.List<Card> | v5.List<Card>
>()
// @ts-expect-error misspelt field of a member
createSliceTransformer(anyVersion, { list: each({ brand: keep, nmber: mask }) })
// @ts-expect-error a shape on a List
createSliceTransformer(anyVersion, { list: { brand: keep } })
// @ts-expect-error a shape on a Set
createSliceTransformer(anyVersion, { set: { size: keep } })

// A Map's keys are a shape's names.
expectTypeOf(
  safeStateOf(createSliceTransformer(sliceOf<v5.Map<number, Card>>(), { 7: { brand: keep } })),
).toEqualTypeOf<{ 7?: Brand }>()
const flags = sliceOf<v4.Map<'beta' | 'admin', boolean>>()
expectTypeOf(safeStateOf(createSliceTransformer(flags, { beta: keep })).beta).toEqualTypeOf<
  boolean | undefined
>()
// @ts-expect-error not one of its keys
createSliceTransformer(flags, { beta: keep, admn: keep })
createSliceTransformer(sliceOf<v5.Map<string, unknown>>(), { anything: { goes: keep } })

// A Seq is never read.
expectTypeOf<
  Sanitized<ReturnType<typeof each<unknown, typeof keep>>, v5.Seq.Indexed<Card>>
>().toEqualTypeOf<`[unexpected ${string}]`>()

// Records, in each way of declaring one.
type Fields = { plan: string; size: number; token: string | null; card: Card }
declare const defaults: Fields
class User3 extends v3.Record(defaults) {
  declare plan: string
  declare token: string | null
  declare card: Card
  greet = (): string => this.plan
}
class User4 extends v4.Record(defaults) {
  greet(): string {
    return this.plan
  }
}
class User5 extends v5.Record(defaults) {
  get title(): string {
    return this.plan
  }
}
type AnyUser = User3 | User4 | User5 | v4.RecordOf<Fields> | v5.RecordOf<Fields> | v5.MapOf<Fields>
const user = sliceOf<AnyUser>()
const records = createSliceTransformer(user, {
  plan: (plan) => plan.length,
  token: secret,
  card: { brand: keep },
})
expectTypeOf(safeStateOf(records)).toEqualTypeOf<{
  plan: number
  token: '[masked]' | null
  card: Brand
}>()
// @ts-expect-error misspelt field
createSliceTransformer(user, { plan: keep, tokne: secret })
// @ts-expect-error a method of the library
createSliceTransformer(user, { plan: keep, toJS: keep })
// @ts-expect-error a method of the class
createSliceTransformer(user, { plan: keep, greet: keep })
// @ts-expect-error a getter is not data
createSliceTransformer(user, { plan: keep, title: keep })

const record = sliceOf<v5.RecordOf<Fields>>()
expectTypeOf(
  safeStateOf(createSliceTransformer(record, rest(kind, { size: keep }))),
).toEqualTypeOf<{
  plan: `[${string}]`
  size: number
  token: `[${string}]` | null
  card: `[${string}]`
}>()
expectTypeOf(safeStateOf(createSliceTransformer(record, each(mask)))).toEqualTypeOf<
  Record<string, '[masked]' | null>
>()
expectTypeOf(safeStateOf(createSliceTransformer(record, keep))).toEqualTypeOf<v5.RecordOf<Fields>>()

// Version 3 does not know the fields of a Record without a class.
const createUser3 = v3.Record(defaults)
createSliceTransformer(
  { name: 'user', reducer: () => createUser3() },
  { plan: keep, card: { brand: keep } },
)

// As a field, a member and a payload.
const team = createSlice({
  name: 'team',
  initialState: { lead: null as User5 | null, members: v5.List<v5.RecordOf<Fields>>() },
  reducers: { joined(_state, _action: PayloadAction<User4>) {} },
})
const teamTransformer = createSliceTransformer(
  team,
  { lead: { plan: keep }, members: each({ card: { brand: keep } }) },
  { joined: { plan: (plan) => plan.length } },
)
type SafeTeam = { lead: { plan: string } | null; members: { card: Brand }[] }
expectTypeOf(safeStateOf(teamTransformer)).toEqualTypeOf<SafeTeam>()
// @ts-expect-error misspelt field of a payload
createSliceTransformer(team, keep, { joined: { plan: keep, tokne: secret } })
const loaded = createAction<v5.MapOf<Fields>>('loaded')
when(loaded, { payload: { token: secret } })
// @ts-expect-error a method of a payload
when(loaded, { payload: { token: secret, get: keep } })

// As the root.
const root = combineTransformers([teamTransformer])
const slices = { team: team.getInitialState(), other: 1 }
expectTypeOf(root.transformState(v5.Map(slices))).toEqualTypeOf<{ team: SafeTeam }>()
expectTypeOf(root.transformState(v5.Record(slices)())).toEqualTypeOf<{ team: SafeTeam }>()
expectTypeOf(root.transformState(v4.Map(slices))).toEqualTypeOf<{ team: SafeTeam }>()
expectTypeOf(root.transformState(v3.Map<string, unknown>())).toEqualTypeOf<{ team: SafeTeam }>()
combineTransformers([teamTransformer], { name: 'nested' }).transformState(v5.OrderedMap(slices))
// @ts-expect-error the slice has another type
root.transformState(v5.Map({ team: 1 }))
// @ts-expect-error the slice has another type
root.transformState(v4.Record({ team: 1 })())
// @ts-expect-error a List has no slices
root.transformState(v5.List([1]))

// `where` gets a Map's key, and the index in anything else.
createSliceTransformer(sliceOf<Collections3 | Collections4 | Collections5>(), {
  list: each(mask, { where: (card, index) => card.brand.length > index }),
  set: each(mask, { where: (card, index) => card.brand.length > index }),
  ordered: each(mask, { where: (card, key) => card.brand === key }),
})
