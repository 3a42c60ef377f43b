// Uses every entry of the package. Old tools run it in an app outside the checkout, so its syntax is ES2019.
import { configureStore } from '@reduxjs/toolkit'
import * as Sentry from '@sentry/browser'
import * as sieve from 'redux-sieve'
import { analyticsSink } from 'redux-sieve/analytics'
import { createLazyEnhancer } from 'redux-sieve/lazy'
import { sentrySink } from 'redux-sieve/sentry'
import { sentrySinkFor } from 'redux-sieve/sentry-sdk'
import { recordingSink } from 'redux-sieve/testing'

const envelopes = []
const tracked = []
const failures = []

Sentry.init({
  dsn: 'http://key@127.0.0.1:1/1',
  defaultIntegrations: false,
  sendClientReports: false,
  transport: () => ({
    send: (envelope) => (envelopes.push(envelope), Promise.resolve({})),
    flush: () => Promise.resolve(true),
  }),
})

function signIn(token, sinks, isLazy) {
  const onError = (error) => failures.push(String(error))
  const user = sieve.createSliceTransformer('user', { token: sieve.secret, note: sieve.scrub })
  const transformer = sieve.combineTransformers([user], { strict: true })
  const store = configureStore({
    reducer: { user: (state = {}, { payload = state }) => payload },
    enhancers: [
      isLazy ? createLazyEnhancer() : sieve.createReduxTransformer(transformer, sinks, onError),
    ],
  })
  store.dispatch({ type: 'signedIn', payload: { token, note: 'to zoë@example.com' } })
  if (isLazy) sieve.addTransformer(store, transformer, sinks, onError)
}

const recording = recordingSink()
const tokens = ['Crème-4417-brûlée', 'planted-token']
signIn(tokens[0], sentrySink({ name: 'first' }), true)
signIn(tokens[1], [
  sentrySinkFor(Sentry, { name: 'second' }),
  recording,
  analyticsSink({
    track: (name) => tracked.push(name),
    events: { signedIn: () => ({ name: 'Signed in' }) },
  }),
])
Sentry.captureMessage(`Refused ${tokens[0].toUpperCase()} and ${encodeURIComponent(tokens[1])}`)

export const outcome = new Promise((resolve) => setTimeout(resolve)).then(() => {
  const { message, contexts } = envelopes[0][1][0][1]
  return {
    message,
    states: [contexts.state_first.state.value, contexts.state_second.state.value],
    recorded: recording.events[recording.events.length - 1].action,
    tracked,
    failures,
  }
})
