// The draft of a large real app, used by its own store.
import { readFileSync } from 'node:fs'
import { combineReducers } from 'redux'
import { expect, test } from 'vitest'
import { createReduxTransformer } from 'redux-sieve'
import { checkTransformer, findLeaks, recordingSink } from 'redux-sieve/testing'
import { createApp, draft, errorsIn, expectTidy } from '../draft/app'
import { createMattermost, emailOf, idOf, reducers } from './mattermost'
import { watchWarnings } from '../support/warnings'

test("Mattermost's GlobalState", async () => {
  const warn = watchWarnings()
  const at = createApp(
    { 'state.ts': "export type { GlobalState } from '@mattermost/types/store'" },
    'test/libraries/.cache',
  )
  draft(at('state.ts'), '--type', 'GlobalState', '--out', at('rules.ts'))
  expect(errorsIn([at('rules.ts')], { declaration: true })).toEqual([])
  await expectTidy(readFileSync(at('rules.ts'), 'utf8'))

  const { transformer } = await import(at('rules.ts'))
  const sink = recordingSink()
  const enhancer = createReduxTransformer(transformer, sink)
  const state = createMattermost(3, enhancer, combineReducers(reducers)).getState()
  const planted = [emailOf(2), idOf('user', 2), idOf('post', 2), 'First2', 'Message number', 'Oslo']
  for (const text of planted) expect(findLeaks(state, text)).not.toEqual([])
  expect(findLeaks(sink.events, planted)).toEqual([])

  const { users, posts } = sink.events.at(-1).state.entities
  const post = Object.values(posts.posts)[2]
  expect(post).toMatchObject({
    create_at: 1_700_001_000_002,
    is_pinned: false,
    message: '[string]',
  })
  expect(users.profiles[post.user_id].notify_props.desktop).toBe('mention')
  checkTransformer(transformer, { state, actions: [] })
  expect(warn).not.toHaveBeenCalled()
})
