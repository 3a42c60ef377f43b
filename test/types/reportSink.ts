import { legacy_createStore } from 'redux'
import {
  addSink,
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  keep,
  reportSink,
  scrub,
  type SafeStateOf,
  type StoreReport,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { expectTypeOf } from 'vitest'
import { sliceOf } from './helpers'

const transformer = combineTransformers([
  createSliceTransformer(sliceOf<{ agreed: boolean; email: string }>(), { agreed: keep }),
])
type Safe = SafeStateOf<typeof transformer>

const sink = reportSink({
  scrub,
  breadcrumb(type, action) {
    expectTypeOf(type).toEqualTypeOf<string>()
    expectTypeOf(action.type).toEqualTypeOf<string>()
  },
})
expectTypeOf(sink.report(1000)).toEqualTypeOf<StoreReport | undefined>()
expectTypeOf<StoreReport['state']>().toBeUnknown()
expectTypeOf(sink.redact(new Error())).toEqualTypeOf<Error>()
// @ts-expect-error: there is no such option.
reportSink({ breadcrumbs: false })

createReduxTransformer(transformer, [sink, reportSink({ consent: ({ slice }) => slice.agreed })])
// @ts-expect-error: consent gets the sanitized state.
createReduxTransformer(transformer, reportSink({ consent: ({ slice }) => !slice.email }))

const store = legacy_createStore(() => 0, createReduxTransformer(transformer, []))
addSink(store, sink)
addSink(store, sentrySink())
addSink(store, reportSink<Safe>({ consent: ({ slice }) => slice.agreed }))
addSink(store, (_, state) => expectTypeOf(state).toBeUnknown())
addSink<Safe>(store, (_, state) => expectTypeOf(state.slice.agreed).toEqualTypeOf<boolean>())
// @ts-expect-error: it takes one sink.
addSink(store, [sink])
