import { combineReducers, legacy_createStore } from 'redux'
import { expectTypeOf } from 'vitest'
import {
  alias,
  combineTransformers,
  count,
  createReduxTransformer,
  createSliceTransformer,
  createSliceTransformerFor,
  each,
  ignore,
  keep,
  kind,
  mask,
  rest,
  when,
  type SafeStateOf,
  type Shape,
  type SieveAction,
} from 'redux-sieve'

type Todo = { text: string; done: boolean }
const rootReducer = combineReducers({
  session: (state: { locale: string; email: string } | null = null) => state,
  todos: (state: Todo[] = []) => state,
  entities: combineReducers({ tags: (state: Record<string, Todo> = {}) => state }),
})
type RootState = ReturnType<typeof rootReducer>
const createAppTransformer = createSliceTransformerFor<RootState>()

const session = createAppTransformer('session', rest(kind, { locale: (locale) => locale.length }), [
  { SET_LOCALE: keep },
  when('SIGN_IN', { data: mask }),
])
const todos = createAppTransformer(
  'todos',
  each((todo) => todo.done),
)
const tags = createSliceTransformerFor<RootState['entities']>()('tags', each({ done: keep }))
const transformer = combineTransformers([
  session,
  todos,
  combineTransformers([tags], { name: 'entities' }),
])
expectTypeOf<SafeStateOf<typeof transformer>>().toEqualTypeOf<{
  session: { locale: number; email: `[${string}]` } | null
  todos: boolean[]
  entities: { tags: Record<string, { done: boolean }> }
}>()
const store = legacy_createStore(
  rootReducer,
  createReduxTransformer(transformer, (action) =>
    expectTypeOf(action).toEqualTypeOf<SieveAction>(),
  ),
)
transformer.transformState(store.getState())

const quiet = createAppTransformer('todos', count, { TICK: ignore })
expectTypeOf(quiet.transformAction({ type: 'TICK' })).toEqualTypeOf<SieveAction | undefined>()

// @ts-expect-error misspelt key
createAppTransformer('sesion', keep)
// @ts-expect-error misspelt field
createAppTransformer('session', { locale: keep, emial: mask })
// @ts-expect-error misspelt field under each
createAppTransformer('todos', each({ done: keep, txet: mask }))
// @ts-expect-error a shape on an array
createAppTransformer('todos', { done: keep })
// @ts-expect-error a value rule in place of the actions would claim every slice's
createAppTransformer('todos', count, mask)

// A slice that is injected later.
export const lazy = createSliceTransformerFor<{ draft?: Todo }>()('draft', (draft) => draft.done)
expectTypeOf<SafeStateOf<typeof lazy>>().toEqualTypeOf<boolean>()

// A recursive type: a declared shape leaves the output's fields unknown, and a function does not.
type Post = { id: string; text: string; replies: Post[] }
type SafePost = { id: string; replies: SafePost[] }
const createThreadTransformer = createSliceTransformerFor<{ thread: Post }>()
const postShape = (depth: number): Shape<Post> => ({
  id: alias,
  replies: depth > 0 ? each(postShape(depth - 1)) : count,
})
export const shaped = createThreadTransformer('thread', postShape(3))
expectTypeOf<SafeStateOf<typeof shaped>>().toEqualTypeOf<{
  id: unknown
  text: unknown
  replies: unknown
}>()
const safePost = (post: Post): SafePost => ({
  id: alias(post.id),
  replies: post.replies.map(safePost),
})
export const walked = createThreadTransformer('thread', safePost)
expectTypeOf<SafeStateOf<typeof walked>>().toEqualTypeOf<SafePost>()

// A wrapper needs nothing but the call signature to stand in for the function.
export const wrapped: typeof createSliceTransformer = (slice, state, actions) =>
  createSliceTransformer(slice, state, actions)

// A record whose keys are a string enum takes a shape with their values as names.
enum Theme {
  Dark = 'dark',
  Light = 'light',
}
const createThemeTransformer = createSliceTransformerFor<{ themes: Record<Theme, Todo[]> }>()
export const themes = createThemeTransformer('themes', { dark: each({ done: keep }), light: count })
expectTypeOf<SafeStateOf<typeof themes>['dark']>().toEqualTypeOf<{ done: boolean }[]>()
expectTypeOf<SafeStateOf<typeof themes>['light']>().toEqualTypeOf<number>()
createThemeTransformer('themes', rest(count, { [Theme.Dark]: each({ done: keep }) }))
// @ts-expect-error no such member
createThemeTransformer('themes', { dark: count, dim: count })
// @ts-expect-error misspelt field
createThemeTransformer('themes', { dark: each({ done: keep, txet: mask }) })
