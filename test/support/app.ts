import { configureStore, createSlice } from '@reduxjs/toolkit'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  keep,
  mask,
} from 'redux-sieve'

export const EMAIL = 'planted@example.com'

export const user = createSlice({
  name: 'user',
  initialState: { plan: 'free', email: EMAIL },
  reducers: {
    planChanged: (state, { payload }) => void (state.plan = payload),
    emailChanged: (state, { payload }) => void (state.email = payload),
    crashed: () => {
      throw new RangeError('reducer crashed')
    },
  },
})

/** A slice that holds whatever it is given. */
export const box = createSlice({
  name: 'box',
  initialState: { value: 0 },
  reducers: { set: (_state, { payload }) => ({ value: payload }) },
})

export const { planChanged, emailChanged, crashed } = user.actions
export const { set } = box.actions
export const reducer = { user: user.reducer, box: box.reducer }

export const createTransformer = (userRule = { plan: keep, email: mask }, boxRule = keep) =>
  combineTransformers(
    [
      createSliceTransformer(user, userRule, { planChanged: keep }),
      createSliceTransformer(box, boxRule, { set: keep }),
    ],
    { strict: true },
  )

/** The control of a leak test. */
export const unsanitized = { transformState: (state) => state, transformAction: (action) => action }

export const createStore = (
  sinks,
  { transformer = createTransformer(), onError, middleware = [], ...rest } = {},
) =>
  configureStore({
    reducer,
    middleware: (getDefault) =>
      getDefault({ serializableCheck: false, immutableCheck: false }).concat(middleware),
    enhancers: (getDefault) =>
      getDefault().concat(createReduxTransformer(transformer, sinks, onError)),
    ...rest,
  })

/** A sink that keeps its events unread. */
export function collector() {
  const events = []
  const types = () => events.slice(1).map((event) => event.action?.type)
  return { name: 'collector', onEvent: (event) => events.push(event), events, types }
}

export const throwing =
  (error = new Error('planned')) =>
  () => {
    throw error
  }
