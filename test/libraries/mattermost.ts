// A real mattermost-redux store, filled by its own actions with invented users and posts.
import { createRequire } from 'node:module'

const load = createRequire(import.meta.url)
const { legacy_createStore } = createRequire(load.resolve('mattermost-redux/store'))('redux')
const { createReducer } = load('mattermost-redux/store/helpers')
const { PostTypes, UserTypes } = load('mattermost-redux/action_types')

export const reducers = load('mattermost-redux/reducers').default

export const idOf = (kind, index) => `${kind}${String(index).padStart(4, '0')}`.padEnd(26, 'x')
export const emailOf = (index) => `person${index}@example.com`

const userOf = (index) => ({
  id: idOf('user', index),
  create_at: 1_700_000_000_000 + index,
  update_at: 1_700_000_500_000 + index,
  delete_at: 0,
  username: `person${index}`,
  email: emailOf(index),
  nickname: '',
  first_name: `First${index}`,
  last_name: `Last${index}`,
  position: 'Engineer',
  roles: 'system_user',
  locale: 'en',
  auth_service: '',
  notify_props: { desktop: 'mention', email: 'true', push: 'all', mention_keys: `person${index}` },
  timezone: { useAutomaticTimezone: 'true', automaticTimezone: 'Europe/Oslo', manualTimezone: '' },
})

const postOf = (index) => ({
  id: idOf('post', index),
  create_at: 1_700_001_000_000 + index,
  update_at: 1_700_001_000_000 + index,
  edit_at: 0,
  delete_at: 0,
  is_pinned: false,
  user_id: idOf('user', index),
  channel_id: idOf('channel', 0),
  root_id: '',
  message: `Message number ${index}`,
  type: '',
  props: {},
  hashtags: '',
  pending_post_id: '',
  reply_count: 0,
  metadata: { embeds: [{ type: 'link', url: `https://example.com/${index}` }] },
})

/** Its own root reducer freezes the state by way of getters, unless NODE_ENV is production. */
export function createMattermost(size, enhancer, reducer = createReducer(reducers)) {
  const store = legacy_createStore(reducer, enhancer)
  const indexes = [...Array(size).keys()]
  const posts = Object.fromEntries(indexes.map(postOf).map((post) => [post.id, post]))
  store.dispatch({ type: UserTypes.RECEIVED_PROFILES_LIST, data: indexes.map(userOf) })
  store.dispatch({ type: PostTypes.RECEIVED_POSTS, data: { posts, order: Object.keys(posts) } })
  return store
}
