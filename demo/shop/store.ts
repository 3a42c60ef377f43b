import { combineSlices, configureStore, type Middleware } from '@reduxjs/toolkit'
import {
  combineTransformers,
  createReduxTransformer,
  type SafeStateOf,
  type Sink,
} from 'redux-sieve'
import { analyticsSink } from 'redux-sieve/analytics'
import { sentrySink } from 'redux-sieve/sentry'
import { cartSlice, cartTransformer, checkOut, itemAdded } from './cart.slice'
import { catalogApi, catalogTransformer } from './catalog.api'
import { track } from './reporting'
import { userSlice, userTransformer } from './user.slice'

export const reducer = combineSlices(userSlice, cartSlice, catalogApi)
export const sliceTransformers = [userTransformer, cartTransformer, catalogTransformer]
export const transformer = combineTransformers(sliceTransformers, { strict: true })

type SafeState = SafeStateOf<typeof transformer>

const sentry = sentrySink<SafeState>({
  changes: 20,
  tags: ({ user }) => ({ plan: user.account?.plan }),
})

const analytics = analyticsSink<SafeState>({
  track,
  consent: ({ user }) => user.consent,
  events: (on) => [
    on(itemAdded, ({ action }) => ({ name: 'Item Added', properties: action.payload })),
    on(checkOut.rejected, ({ state }) => ({
      name: 'Checkout Failed',
      properties: { items: state.cart.items.length, country: state.user.profile?.country },
    })),
  ],
})

/** The arguments are for the inspector and the tests. An app needs neither. */
export const createStore = (sinks: Sink[] = [], middleware: Middleware[] = []) =>
  configureStore({
    reducer,
    middleware: (getDefault) => getDefault().concat(catalogApi.middleware, ...middleware),
    enhancers: (getDefault) =>
      getDefault().concat(createReduxTransformer(transformer, [sentry, analytics, ...sinks])),
  })

export type Store = ReturnType<typeof createStore>
export type State = ReturnType<typeof reducer>
