// The built package, as apps outside the checkout get it. It needs `npm run build` and the registry.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { build as buildWithVite } from 'vite'
import { describe, expect, test } from 'vitest'
import { readRecipes, writeExamples } from '../../scripts/examples'
import { IS_COMPAT } from '../support/tier'
import {
  compile,
  describeInstalled,
  expectSafeReport,
  fixture,
  install,
  mainFor,
  NEWEST,
  tarball,
  temp,
  testDraftWith,
  timeout,
} from './apps'
import { run } from './run'

test('it is clean under publint and attw', { timeout }, async () => {
  expect(await run(`npx publint run --strict "${tarball}"`)).toContain('All good')
  expect(await run(`npx attw "${tarball}"`)).toContain('No problems found')
})

test('its declarations give users no any', () => {
  const declarations = readdirSync('dist')
    .filter((file) => file.endsWith('.d.ts'))
    .map((file) => readFileSync(`dist/${file}`, 'utf8'))
  const code = declarations.join('').replace(/\/\*[^]*?\*\//g, '')
  // The one exception is a pattern that a user's type guard is matched against.
  expect(code.match(/.{9}\bany\b/g)).toEqual(['(action: any'])
})

describeInstalled(NEWEST)

describe('with the newest peers', { timeout }, () => {
  const { app } = NEWEST

  test('a CommonJS transformer works with the ES enhancer, secrets included', async () => {
    writeExamples(app, [fixture('mixedBuilds.mjs')])
    const output = await run('node mixedBuilds.mjs', app)
    expect(output).toContain('Refused [masked] and [masked]')
    expect(output).toContain('"value":{"user":{"plan":"pro","token":"[masked]","key":"[masked]"}}')
    expect(output).not.toContain('planted')
  })

  test('a bundler that reads exports gets the ES2022 build, and the remover only with secret', async () => {
    async function bundle(rules) {
      const contents = `export { ${rules}, combineTransformers, createReduxTransformer,
          createSliceTransformer, redactSecrets } from 'redux-sieve'
        export * from 'redux-sieve/analytics'
        export * from 'redux-sieve/sentry-sdk'`
      const { outputFiles, metafile } = await build({
        stdin: { contents, resolveDir: app },
        bundle: true,
        format: 'esm',
        metafile: true,
        write: false,
      })
      expect(Object.keys(metafile.inputs).join()).not.toMatch(/legacy|\.cjs|@sentry/)
      const parts = ['createNeedleIndex', 'createStoreSecrets', 'createHolder', 'findSecrets']
      return parts.filter((name) => outputFiles[0].text.includes(`function ${name}(`))
    }
    expect(await bundle('each, keep, mask, secret')).toHaveLength(4)
    expect(await bundle('each, keep, mask')).toEqual([])
  })
})

describe('with @sentry/react alone', { timeout }, () => {
  const app = join(temp, 'nested')
  const recipes = readRecipes()

  test('the React recipe compiles and runs where @sentry/browser cannot be found', async () => {
    await install(
      app,
      `--install-strategy=nested "${tarball}" @reduxjs/toolkit@2 @sentry/react@11 @types/react@19`,
    )
    expect(readdirSync(join(app, 'node_modules/@sentry'))).toEqual(['react'])

    const folder = join(app, 'react')
    await compile(folder, {
      type: 'module',
      files: [
        ...recipes.get('React'),
        fixture('report.ts'),
        ['main.ts', mainFor('@sentry/react', 'store')],
      ],
      entries: 'main.ts',
      // The package's declarations are checked too: none may need the missing SDK.
      // That checks the SDK's as well, which is slow, so it is left to the compat tier.
      flags: `--module node16 --skipLibCheck ${!IS_COMPAT}`,
    })
    expectSafeReport(await run('node main.js', folder))
  })

  test('the lazy recipe has no code of the SDK or the sink in its first chunk, and its reports are safe', async () => {
    const folder = join(app, 'lazy')
    const transport = `defaultIntegrations: false, transport: () => ({
      send: async (envelope) => (console.log(JSON.stringify(envelope)), {}), flush: async () => true }),`
    const files = new Map(recipes.get('Lazy loading'))
    writeExamples(folder, [
      ...files.set('sentry.ts', files.get('sentry.ts').replace('init({', `$& ${transport}`)),
      ['package.json', '{ "type": "module" }'],
      [
        'main.ts',
        `import { sentry, store } from './store'
        import { userSlice } from './user.slice'
        store.dispatch(userSlice.actions.signedIn({ email: 'planted@example.com', token: 'planted-token' }))
        sentry.then(({ captureException }) => {
          store.dispatch(userSlice.actions.planChanged('pro'))
          captureException(new Error('Refused planted-token'))
        })`,
      ],
    ])
    const { output: chunks } = await buildWithVite({
      root: folder,
      logLevel: 'error',
      define: { 'process.env.SENTRY_DSN': '"http://key@127.0.0.1:1/1"' },
      build: {
        outDir: 'out',
        minify: false,
        modulePreload: false,
        rollupOptions: { input: join(folder, 'main.ts'), output: { entryFileNames: 'main.js' } },
      },
    })
    const loadedWith = (name) =>
      chunks
        .filter(({ fileName }) => fileName === name)
        .flatMap((chunk) => [chunk, ...chunk.imports.flatMap(loadedWith)])
    const parts = ['captureException', 'connectStore', 'createReporter', 'fit', 'createDelivery']
    const partsIn = (list) =>
      parts.filter((name) =>
        list.some(({ code }) => RegExp(`function ${name}[$\\d]*\\(`).test(code)),
      )
    expect(partsIn(chunks)).toEqual(parts)
    expect(partsIn(loadedWith('main.js'))).toEqual(['createDelivery'])

    const output = await run('node out/main.js', folder)
    expectSafeReport(output)
    expect(output).not.toContain('planted')
  })
})

describe('the draft command', { timeout }, () => {
  // TypeScript 7 has no compiler API, so the command needs that of 6 beside it.
  testDraftWith('typescript@7 @typescript/typescript6@6')

  test('is in no file that an entry can load', () => {
    const holders = readdirSync('dist', { recursive: true }).filter(
      (file) =>
        /\.c?[jt]s$/.test(file) && /DraftError|bin\/cli/.test(readFileSync(`dist/${file}`, 'utf8')),
    )
    expect(holders).toEqual([join('bin', 'cli.js')])
  })
})
