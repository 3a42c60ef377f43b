import { combineReducers, legacy_createStore } from 'redux'
import { persistReducer, persistStore } from 'redux-persist'
import undoable, { ActionCreators } from 'redux-undo'
import { expect, test } from 'vitest'
import {
  combineTransformers,
  createSliceTransformer,
  keep,
  persistActions,
  undoHistory,
} from 'redux-sieve'
import { box, emailChanged, planChanged, user } from '../support/app'
import { expectNoLeak, PLANTED } from '../support/leaks'

const slices = [createSliceTransformer(user, { plan: keep }, { planChanged: keep })]
const stored = { plan: 'pro', email: PLANTED.response }

const rehydrate = (key, fields, toRoot) => async (enhancer) => {
  const item = JSON.stringify(
    Object.fromEntries(
      Object.entries(fields).map(([name, value]) => [name, JSON.stringify(value)]),
    ),
  )
  const storage = { getItem: async () => item, setItem: async () => {} }
  const store = legacy_createStore(
    toRoot((reducer) => persistReducer({ key, storage, timeout: 0 }, reducer)),
    enhancer,
  )
  await new Promise((resolve) => persistStore(store, null, resolve))
}
const atRoot = (key) =>
  rehydrate(key, { user: stored, box: { value: PLANTED.response } }, (persist) =>
    persist(combineReducers({ user: user.reducer, box: box.reducer })),
  )
const atSlice = rehydrate('user', stored, (persist) =>
  combineReducers({ user: persist(user.reducer) }),
)

test.each([
  ['the root', atRoot('root'), {}, { key: 'root', payload: { user: { plan: 'pro' } } }],
  [
    'a root with its own key',
    atRoot('app'),
    { rootKey: 'app' },
    { key: 'app', payload: { user: { plan: 'pro' } } },
  ],
  ['one slice', atSlice, {}, { key: 'user', payload: { plan: 'pro' } }],
  ['an unknown key', atRoot(PLANTED.response), {}, {}],
])('redux-persist: the stored state of %s', async (_name, play, options, fields) => {
  const transformer = combineTransformers(slices, persistActions(slices, options))
  const { actions } = await expectNoLeak(transformer, play, ['response'])
  expect(actions).toStrictEqual([
    { type: 'persist/PERSIST' },
    { type: 'persist/REHYDRATE', ...fields },
  ])
})

test('redux-undo: the present goes through its rule, and history leaves as counts', async () => {
  const transformer = combineTransformers(
    [createSliceTransformer(user, undoHistory({ plan: keep }))],
    { strict: true },
  )
  const play = (enhancer) => {
    const store = legacy_createStore(combineReducers({ user: undoable(user.reducer) }), enhancer)
    for (const action of [
      emailChanged(PLANTED.body),
      planChanged('pro'),
      planChanged('max'),
      ActionCreators.undo(),
    ])
      store.dispatch(action)
  }
  const { state } = await expectNoLeak(transformer, play, ['body'])
  expect(state).toEqual({ user: { past: 2, present: { plan: 'pro' }, future: 1 } })
})
