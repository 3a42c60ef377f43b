// An import that fails makes types `any`. That is an error if the state depends on it, and only then.
import { existsSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createApp, draft, expectFailure } from './app'

const RTK =
  "import { combineReducers, combineSlices, configureStore, createSlice } from '@reduxjs/toolkit'"
const USER = `${RTK}
  export const user = createSlice({ name: 'user', initialState: { token: '' }, reducers: {} })`
const storeWith = (imports, reducer) => `${USER}
  ${imports}
  export const store = configureStore({ reducer: ${reducer} })
  export type RootState = ReturnType<typeof store.getState>`
const stateWith = (code) => `${code}\nexport interface RootState { user: User }`

const UNTYPED = {
  'node_modules/untyped/package.json': '{ "name": "untyped" }',
  'node_modules/untyped/index.js': 'exports.wrap = (value) => value',
}

test.each([
  ['a field', stateWith("import type { Id } from 'gone'\ninterface User { id?: Id }")],
  ['the members of a list', stateWith("type User = { cards: import('gone').Card[] }")],
  [
    'a base type',
    stateWith("import * as gone from 'gone'\ninterface User extends gone.Base { ok: boolean }"),
  ],
  [
    'an intersection',
    stateWith("import type { Base } from 'gone'\ntype User = Base & { ok: boolean }"),
  ],
  ['a re-export', stateWith("import type { User } from './models'")],
  ['a wrapped slice', storeWith("import { wrap } from 'gone'", '{ user: wrap(user.reducer) }')],
  [
    'a wrapped root',
    storeWith("import wrap from 'gone'", 'wrap(combineReducers({ user: user.reducer }))'),
  ],
  ['a reducer', storeWith("import { router } from 'gone'", '{ user: user.reducer, router }')],
  ['a slice object', storeWith("import { other } from 'gone'", 'combineSlices(user, other)')],
  ['a spread', storeWith("import { others } from 'gone'", '{ user: user.reducer, ...others }')],
  [
    'an initial state',
    storeWith("import { cart } from './cart'", '{ user: user.reducer, cart: cart.reducer }'),
  ],
  [
    'Redux itself',
    "import { configureStore } from 'gone'\nexport const store = configureStore({})",
  ],
])('a missing module is named if %s depends on it', (_, code) => {
  const at = createApp({
    'store.ts': code,
    'models.ts': "export * from 'gone'",
    'cart.ts': `${RTK}
      import { load } from 'gone'
      const initialState = load()
      export const cart = createSlice({ name: 'cart', initialState, reducers: {} })`,
  })
  expectFailure(
    ['draft', at('store.ts'), '--out', at('rules.ts')],
    /module 'gone', which \S+\.ts imports/,
  )
  expect(existsSync(at('rules.ts'))).toBe(false)
})

test.each([
  [
    stateWith('interface User { timer: Gone.Timeout }'),
    /cannot find the type Gone in \S*store\.ts/,
  ],
  [stateWith('interface User extends Gone { ok: boolean }'), /cannot find the type Gone/],
  [stateWith("import type { User } from './empty'"), /'\.\/empty' has no export User/],
  [
    storeWith("import { wrap } from 'untyped'", '{ user: wrap(user.reducer) }'),
    /no types for the module 'untyped'/,
  ],
])('other causes are named too: %#', (code, message) => {
  const at = createApp({ 'store.ts': code, 'empty.ts': 'export {}', ...UNTYPED })
  expectFailure(['draft', at('store.ts')], message)
})

test('an import that the state does not depend on may fail, and a field may be untyped', () => {
  const at = createApp({
    ...UNTYPED,
    'store.ts': `${RTK}
      import { logger, track } from 'gone'
      import { wrap } from 'untyped'
      import { transformer } from './rules'
      const user = createSlice({
        name: 'user',
        initialState: { token: wrap(''), extra: track() as any, mode: 'on' as const },
        reducers: { seen: () => track() },
      })
      export const store = configureStore({
        reducer: { user: user.reducer, loose: (state: any = null, _action: unknown) => state },
        middleware: (getDefault) => getDefault().concat(logger),
        enhancers: (getDefault) => getDefault().concat(transformer),
      })`,
  })
  expect(draft(at('store.ts')).stdout).toMatch(/token: secret,\s+extra: unreviewed, \/\/ untyped/)
})

test("a mistake inside a package's own types leaves a field untyped", () => {
  const at = createApp({
    'store.ts': stateWith("import type { User } from 'sloppy'"),
    'node_modules/sloppy/other.d.ts': 'export {}',
    'node_modules/sloppy/index.d.ts': `import { Field } from './other'
      export interface User { field: Field; format: Undeclared; token: string }`,
  })
  expect(draft(at('store.ts')).stdout).toMatch(
    /field: unreviewed, \/\/ untyped\s+format: unreviewed, \/\/ untyped\s+token: secret/,
  )
})
