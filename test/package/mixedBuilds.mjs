// Rules and transformers of the CommonJS build, with the enhancer and the sink of the ES build.
import assert from 'node:assert'
import { createRequire } from 'node:module'
import * as Sentry from '@sentry/browser'
import { alias, createReduxTransformer } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'

const require = createRequire(import.meta.url)
const { configureStore } = require('@reduxjs/toolkit')
const commonJs = require('redux-sieve')
assert.notEqual(commonJs.createReduxTransformer, createReduxTransformer)
assert.deepEqual([alias('one'), commonJs.alias('two'), commonJs.alias('one')], ['#1', '#2', '#1'])

const { combineTransformers, createSliceTransformer, keep, secret } = commonJs
const shape = { plan: keep, token: secret, key: (key) => secret(key) }
const transformer = combineTransformers([createSliceTransformer('user', shape)], { strict: true })

Sentry.init({
  dsn: 'http://key@127.0.0.1:1/1',
  defaultIntegrations: false,
  sendClientReports: false,
  transport: () => ({
    send: async (envelope) => (console.log(JSON.stringify(envelope)), {}),
    flush: async () => true,
  }),
})

const store = configureStore({
  reducer: { user: (state = {}, { payload = state }) => payload },
  enhancers: () => [createReduxTransformer(transformer, sentrySink())],
})
const user = { plan: 'pro', token: 'planted-token', key: 'planted-key', address: 'planted-street' }
store.dispatch({ type: 'signedIn', payload: user })
Sentry.captureException(new Error(`Refused ${user.token} and ${user.key}`))
