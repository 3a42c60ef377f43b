import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { runCommand } from '../../src/draft/runCommand'
import { createApp, draft, expectFailure, OPTIONS } from './app'

const STATE = `export type RootState = {
  user: { id: string; token: string; isAdmin: boolean; name: string; extra: any; tags: string[] }
}`

/** Outside the checkout, where no TypeScript and no tsconfig is found unless it is put there. */
const createLoneApp = (files) => createApp({ 'store.ts': STATE, ...files }, tmpdir())

function linkCompiler(path) {
  mkdirSync(dirname(path), { recursive: true })
  symlinkSync(resolve('node_modules/typescript'), path, 'junction')
}

const packageWith = (exports) => ({
  'node_modules/typescript/package.json': '{}',
  'node_modules/typescript/index.js': `module.exports = ${exports}`,
})

test('it prints the module, and a summary apart from it', () => {
  const { stdout, stderr } = draft(createApp({ 'store.ts': STATE })('store.ts'))
  expect(stdout).toContain("import type { RootState } from './store'")
  expect(stdout).toContain('  extra: unreviewed, // untyped\n')
  expect(stderr).toMatch(
    /1 slice\b[^]*1 kept\s+1 aliased\s+1 secret\s+3 unreviewed.*\s+1 .*untyped/,
  )
})

test('--out makes a new file, with imports that Node resolves, and overwrites nothing', () => {
  const compilerOptions = { ...OPTIONS, module: 'NodeNext', moduleResolution: 'NodeNext' }
  const at = createApp({ 'store.ts': STATE, 'tsconfig.json': JSON.stringify({ compilerOptions }) })
  const out = at('new/rules.ts')
  expect(draft(at('store.ts'), '--out', out).stdout).toBe('')
  expect(readFileSync(out, 'utf8')).toContain("from '../store.js'")

  writeFileSync(out, 'edited')
  expectFailure(['draft', at('store.ts'), '--out', out], /exists.*new name/)
  expectFailure(['draft', at('store.ts'), '--out', `${out}/below.ts`], /cannot write/)
  expect(readFileSync(out, 'utf8')).toBe('edited')
})

test('the type may be the default export, and a slice says why it is hidden', () => {
  const at = createApp({
    'store.ts': 'export default interface State { patient: { ok: boolean } }',
  })
  const { stdout } = draft(at('store.ts'), '--type', 'default')
  expect(stdout).toContain("import type RootState from './store'")
  expect(stdout).toMatch(/\/\/ personal\nconst patientTransformer = .*, unreviewed\)/)
})

test('an api is not imported if that would load the store', () => {
  const apiWith = (line) => `${line}
    import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query'
    export const api = createApi({ baseQuery: fakeBaseQuery(), endpoints: () => ({}) })`
  const at = createApp({
    'state.ts': `import type { api } from './api'
      export type RootState = { api: ReturnType<typeof api.reducer> }`,
    'store.ts': `import { configureStore } from '@reduxjs/toolkit'
      export const store = configureStore({ reducer: {} })
      export type Store = typeof store`,
    'client.ts': "export { store } from './store'",
    'api.ts': apiWith("import { Store } from './store'"),
  })
  expect(draft(at('state.ts')).stdout).toContain("import { api } from './api'")
  writeFileSync(at('api.ts'), apiWith("import { store } from './client'"))
  expect(draft(at('state.ts')).stdout).not.toContain("'./api'")
})

test.each([['--help'], ['draft', '-h']])('%s shows the usage', (...args) => {
  expect(runCommand(args)).toEqual({
    stdout: expect.stringMatching(/^Usage: redux-sieve draft FILE[^]*--type[^]*--out[^]*--beside/),
    stderr: '',
    exitCode: 0,
  })
})

test.each([
  [[], /expected the command draft.*Usage/],
  [['draft'], /expected one file.*Usage/],
  [['draft', 'a.ts', 'b.ts'], /expected one file/],
  [['draft', 'a.ts', '--typo'], /--typo.*Usage/],
  [['draft', 'a.ts', '--type'], /--type.*Usage/],
  [['draft', 'missing.ts'], /no file missing\.ts.*such as src\/store\.ts/],
  [['draft', 'a.ts', '--beside'], /--beside needs --out/],
  [['draft', 'src'], /no file src/],
])('the arguments %j are refused', expectFailure)

test.each([
  ['export type State = {}', /no type RootState.*one of State with --type/],
  ['type RootState = {}', /no type RootState.*export type RootState =/],
  ['export type RootState<T> = { a: T }', /type parameters/],
  ["export type { RootState } from 'missing'", /module 'missing'.*Install the app's dependencies/],
  ['export type RootState = string[]', /names no slices.*plain object/],
])('%s is refused', (code, message) => {
  expectFailure(['draft', createApp({ 'store.ts': code })('store.ts')], message)
})

test('a file that is not code, or exports no state, is refused', () => {
  const at = createApp({ 'store.txt': '', 'store.js': 'export const size = 1' })
  expectFailure(['draft', at('store.txt')], /not a TypeScript or JavaScript file/)
  expectFailure(['draft', at('store.js')], /no type RootState, store or root reducer/)
})

test.each([
  ['{ "compilerOptions": ', /tsconfig\.json has an error/],
  ['{ "extends": "./missing.json" }', /has an error.*missing\.json/],
  ['{ "files": [], "references": [{ "path": "./gone.json" }] }', /gone\.json has an error/],
])('the tsconfig %s is refused', (config, message) => {
  const at = createLoneApp({ 'tsconfig.json': config })
  linkCompiler(at('node_modules/typescript'))
  expectFailure(['draft', at('store.ts')], message)
})

test.each([
  ['none', {}, /not installed.*npm install --save-dev typescript/],
  ['7', packageWith("{ version: '7.0.0' }"), /no compiler API.*@typescript\/typescript6/],
  [
    '4.9',
    packageWith("{ version: '4.9.5', versionMajorMinor: '4.9', createProgram() {} }"),
    /4\.9\.5 is too old.*5\.4/,
  ],
])('the compiler %s is refused', (_, files, message) => {
  expectFailure(['draft', createLoneApp(files)('store.ts')], message)
})

test('beside a TypeScript with no compiler API, the package that the message names is used', () => {
  const at = createLoneApp(packageWith("{ version: '7.0.0' }"))
  linkCompiler(at('node_modules/@typescript/typescript6'))
  expect(draft(at('store.ts')).stdout).toContain('token: secret')
})

test.each([{ target: 'es2099' }, { lib: ['es2099'] }, { module: 'node99' }])(
  'the option %j of a newer TypeScript is accepted',
  (compilerOptions) => {
    const at = createApp({
      'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, types: [] } }),
      'store.ts': 'export type RootState = { flags: Map<string, boolean> }',
    })
    expect(draft(at('store.ts')).stdout).toContain('each(keepBoolean, { keys: alias })')
  },
)
