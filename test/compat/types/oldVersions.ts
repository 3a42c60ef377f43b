import * as redux4 from 'redux4'
import * as rtk1 from 'rtk1'
import * as sentryNode10 from 'sentry-node10'
import * as sentry10 from 'sentry10'
import * as sentry8 from 'sentry8'
import * as sentry9 from 'sentry9'
import { expectTypeOf } from 'vitest'
import { createReduxTransformer, scrub } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { sentrySinkFor } from 'redux-sieve/sentry-sdk'
import { transformer, type Safe } from '../../types/sinks'
import { enhancer, reducer, user } from '../../types/store'

expectTypeOf(redux4.createStore(user.reducer, enhancer).getState().plan).toEqualTypeOf<string>()
expectTypeOf(
  rtk1.configureStore({ reducer, enhancers: [enhancer] }).dispatch(() => 1),
).toEqualTypeOf<number>()

createReduxTransformer(transformer, [
  sentrySink({ scrub, sdk: sentry8 }),
  sentrySinkFor(sentry8, { user: (state) => expectTypeOf(state).toEqualTypeOf<Safe>() && null }),
  sentrySinkFor(sentry9),
  sentrySinkFor(sentry10),
  sentrySinkFor(sentryNode10),
])
