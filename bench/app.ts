// The app under test, with the same policy written three ways.
import pinoRedact from '@pinojs/redact'
import {
  configureStore,
  freeze,
  type Reducer,
  type StoreEnhancer,
  type UnknownAction,
} from '@reduxjs/toolkit'
import { combineTransformers, createSliceTransformer, each, keep, mask, secret } from 'redux-sieve'

export interface Variant {
  size: number
  layout: 'array' | 'entities'
  frozen: boolean
}

const createUser = (id: number) => ({
  id,
  name: `User ${id}`,
  email: `user${id}@example.com`,
  plan: id % 3 ? 'free' : 'pro',
  visits: 0,
  address: { street: `${id} High Street`, country: 'NO' },
})
type User = ReturnType<typeof createUser>
type Users = User[] | { ids: number[]; entities: Record<string, User> }
export interface State {
  users: Users
  session: { token: string; page: number }
}

export function createState({ size, layout, frozen }: Variant): State {
  const list = Array.from({ length: size }, (_, id) => createUser(id))
  const users =
    layout === 'array'
      ? list
      : {
          ids: list.map(({ id }) => id),
          entities: Object.fromEntries(list.map((user) => [user.id, user])),
        }
  const state = { users, session: { token: 'a-session-token', page: 0 } }
  return frozen ? freeze(state, true) : state
}

/** Hand-written, and so as cheap as a reducer gets. It freezes what Redux Toolkit's would. */
function createReducer({ frozen }: Variant): Reducer<State, UnknownAction, State> {
  const seal = <T>(value: T): T => (frozen ? Object.freeze(value) : value)
  const visit = (user: User): User => seal({ ...user, visits: user.visits + 1 })
  return (state, { type, payload }) => {
    const { users, session } = state as State
    if (type.startsWith('session/'))
      return { users, session: seal({ ...session, page: session.page + 1 }) }
    if (type !== 'users/visited') return state as State
    const id = payload as number
    if (!Array.isArray(users)) {
      const entities = seal({ ...users.entities, [id]: visit(users.entities[id] as User) })
      return { session, users: seal({ ...users, entities }) }
    }
    const list = [...users]
    list[id] = visit(list[id] as User)
    return { session, users: seal(list) }
  }
}

export const createStore = (
  variant: Variant,
  preloadedState: State,
  ...enhancers: StoreEnhancer[]
) =>
  configureStore({
    reducer: createReducer(variant),
    preloadedState,
    enhancers: (getDefault) => getDefault().concat(enhancers),
  })

const userRule = {
  id: keep,
  name: mask,
  email: mask,
  plan: keep,
  visits: keep,
  address: { street: mask, country: keep },
}
export const SESSION_ACTIONS = ['opened', 'scrolled', 'filtered', 'sorted', 'searched', 'closed']

export const createSieve = ({ layout }: Variant) =>
  combineTransformers(
    [
      createSliceTransformer(
        'users',
        layout === 'array' ? each(userRule) : { ids: keep, entities: each(userRule) },
      ),
      createSliceTransformer(
        'session',
        { token: secret, page: keep },
        Object.fromEntries(SESSION_ACTIONS.map((name) => [name, { page: keep, query: mask }])),
      ),
    ],
    { strict: true },
  )

const MASKED = '[masked]'
const sanitizeUser = (user: User): User => ({
  ...user,
  name: MASKED,
  email: MASKED,
  address: { ...user.address, street: MASKED },
})

function sanitizeUsers(users: Users): Users {
  if (Array.isArray(users)) return users.map(sanitizeUser)
  const entities: Record<string, User> = {}
  for (const id of users.ids) entities[id] = sanitizeUser(users.entities[id] as User)
  return { ...users, entities }
}

/** The usual hand-written transformer; `wrap` may memoize it for each slice. */
export function createHandWritten(
  wrap = <In, Out>(transform: (slice: In) => Out) => transform,
): (state: State) => State {
  const users = wrap(sanitizeUsers)
  const session = wrap((slice: State['session']) => ({ ...slice, token: MASKED }))
  return (state) => ({ users: users(state.users), session: session(state.session) })
}

export function memoizeOne<In, Out>(transform: (slice: In) => Out): (slice: In) => Out {
  let input: In
  let output: Out
  return (slice) => (slice === input ? output : (output = transform((input = slice))))
}

export function createPino({ layout }: Variant): (state: State) => unknown {
  const rows = layout === 'array' ? 'users[*]' : 'users.entities.*'
  const paths = [
    'session.token',
    ...['name', 'email', 'address.street'].map((field) => `${rows}.${field}`),
  ]
  return pinoRedact({ paths, censor: MASKED, serialize: false })
}
