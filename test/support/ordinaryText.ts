// Text that reports are full of. Most of it is read from the installed packages, or from the engine itself.
import { readdirSync, readFileSync } from 'node:fs'
import { createAsyncThunk, createSlice } from '@reduxjs/toolkit'
import { IS_COMPAT } from './tier'

const PACKAGES = [
  'redux/dist',
  '@reduxjs/toolkit/dist',
  'react/cjs',
  'react-dom/cjs',
  'react-redux/dist',
  'immer/dist',
  'immutable/dist',
  'redux-persist/es',
  '@redux-saga/core/dist',
  '@sentry/core/build/esm',
  '@sentry/browser/build/npm/esm',
  'luxon/src',
]
const FOLDERS = [
  ...PACKAGES.map((folder) => `node_modules/${folder}`),
  ...(IS_COMPAT ? ['test/compat/node_modules/posthog-js/lib/src'] : []),
]
const scripts = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => /\.[cm]?js$/.test(file))
    .map((file) => `${folder}/${file}`),
)
const MESSAGE = /(?:Error|\.(?:warn|error))\(\s*(["'`])((?:\\.|(?!\1).){12,})\1/g
export const MESSAGES = [
  ...new Set(
    scripts.flatMap((file) =>
      Array.from(readFileSync(file, 'utf8').matchAll(MESSAGE), (match) => match[2]),
    ),
  ),
  "Cannot read properties of undefined (reading 'id')",
  'could not disable the attachment: [object Object] is not a Strict object',
]
export const SCRIPT_URLS = [...scripts, 'js/components/Inbox.js', 'js/i18next.min.js'].map(
  (file) => `https://app.acmewidgets.com/assets/${file}`,
)
export const ACTION_TYPES = [
  'notifications',
  'subscriptions',
  'customerSupport',
  'acme-widgets',
  'users',
  'documents',
  'report',
].flatMap((name) => {
  const { pending, fulfilled } = createAsyncThunk(`${name}/disable`, () => {})
  const { opened } = createSlice({ name, initialState: 0, reducers: { opened() {} } }).actions
  return [pending, fulfilled, opened].map(String)
})

/** Each throws one of the engine's own errors. */
const MISTAKES = [
  (nothing) => nothing.map(),
  (nothing) => (nothing.id = 1),
  () => null.id,
  () => ({}).go(),
  () => new Math.max(),
  () => [...{}],
  ({ id }) => id,
  () => Object.keys(null),
  () => (Object.freeze({ id: 1 }).id = 2),
  () => (Object.freeze({}).id = 2),
  () => JSON.parse('<'),
  () => JSON.parse(''),
  () => JSON.parse('{"id":1}x'),
  () => JSON.stringify(((cycle) => (cycle.id = cycle))({})).id,
  () => Array(-1),
  () => new Date(NaN).toISOString(),
  () => [].reduce(Math.max),
  function recurse() {
    return 1 + recurse()
  },
]

export const ENGINE_MESSAGES = [
  ...MISTAKES.map((mistake) => {
    try {
      return mistake()
    } catch ({ message }) {
      return message.split('\n')[0]
    }
  }),
  // Those of Safari and Firefox, and of requests.
  "undefined is not an object (evaluating 'a.map')",
  "Can't find variable: x",
  'can\'t access property "map", a is undefined',
  'Failed to fetch',
  'Failed to fetch dynamically imported module: /a.js',
  'NetworkError when attempting to fetch resource.',
  'Load failed',
]

export const USER_AGENTS = [
  'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Mobile Safari/537.36',
  'Mozilla/5.0 (iPhone; CPU iPhone OS 18_1 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.1 Mobile/15E148 Safari/604.1',
  'Mozilla/5.0 (Android 14; Mobile; rv:133.0) Gecko/133.0 Firefox/133.0',
  'Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/131.0.0.0 Safari/537.36 Edg/131.0.0.0',
  'Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:133.0) Gecko/20100101 Firefox/133.0',
]

export const BUILT_IN = [...ENGINE_MESSAGES, ...USER_AGENTS]
