// Outside production, mattermost-redux turns every field of its state into a getter.
import { combineReducers } from 'redux'
import { enableBatching } from 'redux-batched-actions'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import {
  alias,
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  each,
  keep,
  redactSecrets,
  secret,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { checkTransformer, exposure, findLeaks, recordingSink } from 'redux-sieve/testing'
import { resetSentry, startSentry } from '../support/sentry'
import { watchWarnings } from '../support/warnings'
import { createMattermost, emailOf, idOf, reducers } from './mattermost'

const EMAIL = emailOf(2)
const profile = { email: secret, locale: keep }

let warn
beforeEach(() => void (warn = watchWarnings()))
afterEach(() => {
  vi.unstubAllEnvs()
  resetSentry()
})

function start(mode, { reducer, profiles = each(profile, { keys: alias }) } = {}) {
  vi.stubEnv('NODE_ENV', mode)
  const transformer = combineTransformers(
    [createSliceTransformer('entities', { users: { profiles } })],
    { strict: true },
  )
  const sink = recordingSink()
  const store = createMattermost(3, createReduxTransformer(transformer, sink), reducer)
  return { transformer, sink, store, state: store.getState() }
}

const keptPaths = (transformer, state) =>
  exposure(transformer, { state }).rows.flatMap(({ path, outcome }) =>
    outcome === 'kept' ? [path] : [],
  )

test.each([
  ['in production', 'production', undefined],
  [
    'in development, without its freezing',
    'development',
    enableBatching(combineReducers(reducers)),
  ],
])('%s, secrets are hunted and the checks pass', (_name, mode, reducer) => {
  const { transformer, sink, store, state } = start(mode, { reducer })
  expect(redactSecrets(store, `No user ${EMAIL}`)).toBe('No user [masked]')
  expect(findLeaks(state, EMAIL)).toHaveLength(1)
  expect(findLeaks(sink.events, EMAIL)).toEqual([])
  expect(keptPaths(transformer, state)).toEqual(['state.entities.users.profiles[*].locale'])
  checkTransformer(transformer, { state })
  expect(warn).not.toHaveBeenCalled()
})

test('in development, its getters give one warning and fail checkTransformer', () => {
  const { transformer, sink, state } = start('development')
  const message = /slice entities is a getter.*build the reducer without that step/
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]])
  expect(() => checkTransformer(transformer, { state })).toThrow(message)
  expect(sink.events.at(-1).state).toEqual({ entities: '[getter]' })
  expect(keptPaths(transformer, state)).toEqual([])
})

test('findLeaks reads through all of those getters', () => {
  const { state } = start('development')
  expect(findLeaks(state, 'https://example.com/2')).toEqual([
    { path: `entities.posts.posts.${idOf('post', 2)}.metadata.embeds[0].url` },
  ])
  expect(findLeaks(state, 'not in the state')).toEqual([])
})

test('a forgotten each is found once there are profiles', () => {
  start('development', { reducer: combineReducers(reducers), profiles: profile })
  expect(warn.mock.calls).toEqual([
    [expect.stringMatching(/secret is off at entities\.users\.profiles, .* each\(\)/)],
  ])
})

test('a report on 3,000 posts keeps the one that failed, and the open channel', async () => {
  const { capture } = startSentry()
  const transformer = combineTransformers([], { rest: keep, strict: true })
  const sieve = createReduxTransformer(transformer, sentrySink({ changes: 20 }))
  const store = createMattermost(3000, sieve, combineReducers(reducers))
  const [channel, id] = [idOf('channel', 0), idOf('post', 1500)]
  const post = store.getState().entities.posts.posts[id]
  store.dispatch({ type: 'SELECT_CHANNEL', data: channel })
  store.dispatch({ type: 'RECEIVED_POST', data: { ...post, failed: true, update_at: 2e12 } })

  const { state, attachments } = await capture()
  for (const { entities } of [state, JSON.parse(attachments['redux_state.json'])]) {
    expect(Object.keys(entities.posts.posts).length).toBeLessThan(3000)
    expect(entities.posts.posts[id].failed).toBe(true)
    expect(entities.channels.currentChannelId).toBe(channel)
  }
})
