import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { expectTypeOf } from 'vitest'
import {
  alias,
  count,
  createSliceTransformer,
  drop,
  each,
  keepBoolean,
  keepNumber,
  keepOneOf,
  kind,
  mask,
  recursive,
  rest,
  secret,
  unreviewed,
  type CompleteShape,
  type Rule,
  type SafeStateOf,
} from 'redux-sieve'

type Card = { brand: 'visa' | 'amex'; holder?: string }
type User = {
  isAdmin: boolean
  visits: number | null
  address?: { city: string; zip: string }
  cards: Card[]
  byId: Record<string, Card>
}
const slice = createSlice({
  name: 'user',
  initialState: {} as User,
  reducers: { visited(_state, _action: PayloadAction<number>) {} },
})

const card = { brand: keepOneOf('visa', 'amex'), holder: drop } satisfies CompleteShape<Card>
const shape = {
  isAdmin: keepBoolean,
  visits: keepNumber,
  address: { city: unreviewed, zip: (zip) => zip.slice(0, 2) },
  cards: each({ brand: keepOneOf('visa'), holder: (holder) => holder?.length }),
  byId: each(card, { keys: alias }),
} satisfies CompleteShape<User>

export const transformer = createSliceTransformer(slice, shape, { visited: keepNumber })
type Safe = SafeStateOf<typeof transformer>
expectTypeOf<Safe['isAdmin']>().toEqualTypeOf<boolean>()
expectTypeOf<Safe['visits']>().toEqualTypeOf<number | null>()
expectTypeOf<Safe['cards'][number]['brand']>().toEqualTypeOf<'visa' | 'amex'>()

// A level that is not opened needs no names.
void ({ ...shape, address: mask, cards: count, byId: each(kind) } satisfies CompleteShape<User>)

// @ts-expect-error -- an optional field is missing
void ({ brand: mask } satisfies CompleteShape<Card>)
// @ts-expect-error -- a nested field is missing
void ({ ...shape, address: { city: mask } } satisfies CompleteShape<User>)
// @ts-expect-error -- a field of a list's members is missing
void ({ ...shape, cards: each({ brand: mask }) } satisfies CompleteShape<User>)
// @ts-expect-error -- a field of a record's members is missing
void ({ ...shape, byId: each({ brand: mask }) } satisfies CompleteShape<User>)
// @ts-expect-error -- `rest` names no field
void ({ ...shape, address: rest(kind, { city: mask }) } satisfies CompleteShape<User>)
// @ts-expect-error -- undefined is no decision
void ({ brand: mask, holder: undefined } satisfies CompleteShape<Card>)
// @ts-expect-error -- there is no such field
void ({ ...card, brnad: mask } satisfies CompleteShape<Card>)

// A slice may be a list or a record.
const cards = createSlice({ name: 'cards', initialState: [] as Card[], reducers: {} })
createSliceTransformer(cards, each({ brand: mask, holder: drop }) satisfies CompleteShape<Card[]>)
void (each(card, { keys: alias }) satisfies CompleteShape<Record<string, Card>>)
// @ts-expect-error -- a field of the members is missing
void (each({ brand: mask }) satisfies CompleteShape<Card[]>)
// @ts-expect-error -- a field of the members is missing
void (each({ brand: mask }) satisfies CompleteShape<Record<string, Card>>)
// @ts-expect-error -- it opens nothing
void (mask satisfies CompleteShape<Card>)

// @ts-expect-error -- it would claim the actions of every slice
createSliceTransformer(slice, shape, keepNumber)
// @ts-expect-error -- a list must be spread
keepOneOf(['visa', 'amex'])

type Employee = { phone: string; reports: Employee[]; boss?: Employee }
export const employee: Rule<Employee> = recursive<Employee>((self) => ({
  phone: secret,
  reports: each(self),
  boss: self,
}))
// @ts-expect-error -- there is no such field
recursive<Employee>((self) => ({ reprots: each(self) }))
recursive<Employee>(
  (self) => ({ phone: secret, reports: each(self), boss: self }) satisfies CompleteShape<Employee>,
)
// @ts-expect-error -- a field is missing
recursive<Employee>((self) => ({ phone: secret, boss: self }) satisfies CompleteShape<Employee>)
