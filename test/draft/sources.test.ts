// Apps that export no `RootState`, and have no tsconfig.
import { readFileSync } from 'node:fs'
import { runInThisContext } from 'node:vm'
import { createRequire } from 'node:module'
import { expect, test } from 'vitest'
import * as sieve from 'redux-sieve'
import { findLeaks } from 'redux-sieve/testing'
import { createApp, createLoneApp, draft, errorsIn, expectTidy } from './app'

const SLICE = `createSlice({
  name: 'user',
  initialState: { token: null, name: '', isAdmin: false },
  reducers: {
    tokenReceived(state, action) { state.token = action.payload },
    renamed(state, action) { state.name = action.payload },
  },
})`
const STATE = { user: { token: 'planted-token', name: 'planted name', isAdmin: true } }

function expectSafe(transformer) {
  const action = { type: 'user/tokenReceived', payload: 'planted-token' }
  expect(findLeaks([STATE, action], 'planted')).toHaveLength(3)
  expect(transformer.transformState(STATE)).toEqual({
    user: { token: '[masked]', name: '[string]', isAdmin: true },
  })
  expect(transformer.transformAction(action)).toEqual({ ...action, payload: '[masked]' })
}

const IMPORTS = `import { combineReducers, configureStore } from '@reduxjs/toolkit'
  import user from './user.js'`

test.each([
  'export default configureStore({ reducer: { user } })',
  'export const rootReducer = combineReducers({ user }); export { user }',
])('JavaScript: %s', async (code) => {
  const at = createLoneApp({
    'user.js': `import { createSlice } from '@reduxjs/toolkit'
      const slice = ${SLICE}
      export const { tokenReceived } = slice.actions
      export default slice.reducer`,
    'store.js': `${IMPORTS}\n${code}`,
  })
  draft(at('store.js'), '--beside', '--out', at('rules.js'))
  expect(readFileSync(at('user.rules.js'), 'utf8')).toContain(
    "import { tokenReceived } from './user.js'",
  )
  expectSafe((await import(at('rules.js'))).transformer)
})

test('CommonJS gets a draft in CommonJS', () => {
  const at = createLoneApp({
    'user.js': `const { createSlice } = require('@reduxjs/toolkit')\nmodule.exports = ${SLICE}`,
    'store.js': `const { configureStore } = require('@reduxjs/toolkit')
      const user = require('./user')
      module.exports = configureStore({ reducer: { user: user.reducer } })`,
  })
  const module = { exports: {} }
  const require = (name) => (name === 'redux-sieve' ? sieve : createRequire(at('store.js'))(name))
  runInThisContext(`(module, require) => {${draft(at('store.js')).stdout}}`)(module, require)
  expectSafe(module.exports.transformer)
})

test('TypeScript takes the type from a store, a function that makes one, or a reducer', async () => {
  const exports = {
    store: 'export const store = configureStore({ reducer: { user } })',
    factory:
      'export const makeStore = () => configureStore({ reducer: combineReducers({ user }) })',
    reducer: 'export default combineReducers({ user })',
  }
  const names = Object.keys(exports)
  const at = createApp({
    'user.ts': `import { createSlice } from '@reduxjs/toolkit'\nexport default ${SLICE}.reducer`,
    ...Object.fromEntries(names.map((name) => [`${name}.ts`, `${IMPORTS}\n${exports[name]}`])),
  })
  for (const name of names) {
    draft(at(`${name}.ts`), '--out', at(`${name}.rules.ts`))
    await expectTidy(readFileSync(at(`${name}.rules.ts`), 'utf8'))
    expectSafe((await import(at(`${name}.rules.ts`))).transformer)
  }
  expect(
    errorsIn(
      names.map((name) => at(`${name}.rules.ts`)),
      { declaration: true },
    ),
  ).toEqual([])
})

test('a store with no type does not stand in the way of a typed reducer', () => {
  const at = createApp({
    'reducer.ts': `import type { Store } from 'redux'
      export declare function store(): Store<any>
      export default (state = { isOpen: false }, _action: unknown) => state`,
  })
  expect(draft(at('reducer.ts')).stdout).toContain("'isOpen', keepBoolean")
})
