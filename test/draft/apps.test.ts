// Drafts of whole apps, used by their own stores.
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { persistStore } from 'redux-persist'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { redactSecrets } from 'redux-sieve'
import { checkTransformer, findLeaks, recordingSink } from 'redux-sieve/testing'
import { createApp, draft, errorsIn, expectTidy, OPTIONS } from './app'
import { IS_COMPAT } from '../support/tier'
import { watchWarnings } from '../support/warnings'

const ALIAS = expect.stringMatching(/^#\d+$/)
const BROWSER = { lib: ['ES2022', 'DOM', 'DOM.Iterable'], types: ['node'] }
const read = (file) => readFileSync(file, 'utf8')

let warn
beforeEach(() => void (warn = watchWarnings()))
afterEach(() => {
  vi.unstubAllGlobals()
  expect(warn).not.toHaveBeenCalled()
})

test.runIf(IS_COMPAT)("the demo's store runs on its draft", async () => {
  const at = createApp({})
  cpSync('demo/shop', at('.'), { recursive: true, filter: (file) => !file.includes('.test.') })
  draft(at('store.ts'), '--type', 'State', '--out', at('rules.ts'))
  const store = read(at('store.ts'))
    .replace(/^export const transformer = .*/m, "import { transformer } from './rules'")
    .replace('  combineTransformers,\n', '')
  writeFileSync(at('store.ts'), store)
  // Its sinks read the sanitized state, so this also shows that the draft's output is typed.
  expect(errorsIn([at('store.ts'), at('rules.ts')], BROWSER)).toEqual([])
  await expectTidy(read(at('rules.ts')))

  const account = { id: 'user-planted', email: 'planted@corp.com', token: 'planted-token' }
  vi.stubGlobal('fetch', async (request) =>
    Response.json(String(request.url ?? request).includes('products') ? [] : account),
  )
  ;(await import(at('backend.ts'))).backend.origin = 'http://127.0.0.1:1'
  const { createStore } = await import(at('store.ts'))
  const { signIn } = await import(at('user.slice.ts'))
  const { catalogApi } = await import(at('catalog.api.ts'))
  const sink = recordingSink()
  const shop = createStore([sink])
  await shop.dispatch(signIn({ email: account.email, password: 'planted-password' }))
  await shop.dispatch(catalogApi.endpoints.recommended.initiate(account.email))

  expect(findLeaks(shop.getState(), account).length).toBeGreaterThan(3)
  expect(redactSecrets(shop, 'planted-password')).toBe('[masked]')
  expect(findLeaks(sink.events, [account, 'planted-password'])).toEqual([])
  expect(sink.events.at(-1).state).toMatchObject({
    user: { account: { id: ALIAS, email: '[string]', token: '[masked]' }, consent: false },
    cart: { items: [], checkout: 'open' },
    catalog: { queries: [{ endpoint: 'recommended', status: 'fulfilled', args: '[string]' }] },
  })
  expect(redactSecrets(shop, `Refused ${account.token}`)).toBe('Refused [masked]')
})

describe("an app laid out as Vite's template is", () => {
  const FILES = {
    'tsconfig.json': `{
      "files": [],
      "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }]
    }`,
    'tsconfig.node.json': '{ "include": ["vite.config.ts"] }',
    'vite.config.ts': 'export default {};',
    'src/features/types.ts': 'export interface Todo { id: string; text: string; done: boolean }',
    'src/features/todos.ts': `
      import { createEntityAdapter, createSlice, type PayloadAction } from "@reduxjs/toolkit";
      import type { Todo } from "@/features/types";
      const adapter = createEntityAdapter<Todo>();
      export const todos = createSlice({
        name: "todos",
        initialState: adapter.getInitialState({ filter: "all" as "all" | "open" }),
        reducers: { added: (state, { payload }: PayloadAction<Todo>) => adapter.addOne(state, payload) },
      });`,
    'src/features/api.ts': `
      import { createApi, fakeBaseQuery } from "@reduxjs/toolkit/query";
      export default createApi({ baseQuery: fakeBaseQuery(), endpoints: () => ({}) });`,
    'src/features/session.ts': `
      import api from "./api";
      export const { endpoints } = api.injectEndpoints({
        endpoints: (build) => ({
          logIn: build.mutation<{ token: string; isNew: boolean }, { password: string }>({
            queryFn: () => ({ data: { token: "planted-token", isNew: true } }),
          }),
          feed: build.infiniteQuery<{ seen: boolean; text: string }[], void, number>({
            infiniteQueryOptions: { initialPageParam: 0, getNextPageParam: () => 1 },
            queryFn: () => ({ data: [{ seen: true, text: "planted feed" }] }),
          }),
        }),
      });`,
    // The state's type comes from the store, which also has an api of its own that it keeps to itself.
    'src/app/store.ts': `
      import { combineReducers, configureStore } from "@reduxjs/toolkit";
      import { createApi, fakeBaseQuery } from "@reduxjs/toolkit/query";
      import { persistReducer } from "redux-persist";
      import undoable from "redux-undo";
      import api from "../features/api";
      import { todos } from "../features/todos";
      // IMPORTS
      export const search = createApi({
        reducerPath: "search",
        baseQuery: fakeBaseQuery(),
        endpoints: (build) => ({ hitCount: build.query<number, string>({ queryFn: () => ({ data: 4 }) }) }),
      });
      const storage = { getItem: async () => null, setItem: async () => {}, removeItem: async () => {} };
      const reducer = combineReducers({ todos: undoable(todos.reducer), api: api.reducer, search: search.reducer });
      const persisted = persistReducer({ key: "root", storage, timeout: 0 }, reducer);
      export const store = configureStore({
        reducer: persisted,
        middleware: (getDefault) => getDefault({ serializableCheck: false }).concat(api.middleware, search.middleware),
        // ENHANCERS
      });
      type AppStore = typeof store;
      export type RootState = ReturnType<AppStore["getState"]>;`,
  }

  test('its store uses the draft, with no circle of imports or of types', async () => {
    const at = createApp(FILES)
    const options = {
      ...BROWSER,
      verbatimModuleSyntax: true,
      paths: { ...OPTIONS.paths, '@/*': [at('src/*')] },
    }
    const config = { compilerOptions: { ...OPTIONS, ...options }, include: ['src'] }
    writeFileSync(at('tsconfig.app.json'), `// With a comment\n${JSON.stringify(config)}`)

    const [file, rules] = [at('src/app/store.ts'), at('src/privacy/rules.ts')]
    draft(file, '--out', rules)
    const imports = `import { createReduxTransformer } from "redux-sieve";
      import { transformer } from "../privacy/rules";
      import { recordingSink } from "redux-sieve/testing";
      export const sink = recordingSink();`
    const enhancers =
      'enhancers: (getDefault) => getDefault().concat(createReduxTransformer(transformer, sink)),'
    writeFileSync(
      file,
      read(file).replace('// IMPORTS', imports).replace('// ENHANCERS', enhancers),
    )
    expect(errorsIn([file, rules], options)).toEqual([])
    await expectTidy(read(rules), {})

    const { store, search, sink } = await import(file)
    const { todos } = await import(at('src/features/todos.ts'))
    const { endpoints } = await import(at('src/features/session.ts'))
    await new Promise((resolve) => persistStore(store, null, resolve))
    store.dispatch(todos.actions.added({ id: 'planted-1', text: 'planted todo', done: true }))
    await store.dispatch(endpoints.logIn.initiate({ password: 'planted-password' }))
    await store.dispatch(endpoints.feed.initiate())
    await store.dispatch(search.endpoints.hitCount.initiate('planted search'))

    expect(findLeaks(store.getState(), 'planted').length).toBeGreaterThan(5)
    expect(findLeaks(sink.events, 'planted')).toEqual([])
    expect(redactSecrets(store, 'planted-token, planted-password')).toBe('[masked], [masked]')
    expect(sink.events.map(({ action }) => action)).toContainEqual({
      type: 'persist/REHYDRATE',
      key: 'root',
    })
    const { state } = sink.events.at(-1)
    const [id] = state.todos.present.ids
    expect(state).toMatchObject({
      todos: {
        past: 1,
        present: { entities: { [id]: { id, text: '[string]', done: true } }, filter: 'all' },
      },
      api: {
        mutations: [{ endpoint: 'logIn', data: { token: '[masked]', isNew: true } }],
        queries: [{ endpoint: 'feed', data: { pages: [[{ seen: true, text: '[string]' }]] } }],
      },
      search: { queries: [{ endpoint: 'hitCount', args: '[string]', data: 4 }] },
      _persist: { rehydrated: true },
    })
    const { transformer } = await import(rules)
    checkTransformer(transformer, { state: store.getState(), actions: [] })
  })
})
