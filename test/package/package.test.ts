// The built package, as apps outside the checkout get it. It needs `npm run build` and the registry.
import { readdirSync, readFileSync } from 'node:fs'
import { basename, join, posix } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build, transform } from 'esbuild'
import { build as buildWithVite } from 'vite'
import { describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../scripts/browser'
import { readRecipes, writeExamples } from '../../scripts/examples'
import { startServer } from '../support/server'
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

test('the links of its README and docs lead to files that it has', async () => {
  const files = (await run(`tar -tzf "${tarball}"`))
    .split(/\r?\n/)
    .map((file) => file.replace('package/', ''))
  const links = files
    .filter((file) => file.endsWith('.md'))
    .flatMap((page) =>
      Array.from(readFileSync(page, 'utf8').matchAll(/]\((?!https?:|#)([^)#\s]+)/g), ([, target]) =>
        posix.join(posix.dirname(page), target),
      ),
    )
  expect(links).toContain('docs/demo.png')
  expect(links.filter((file) => !files.includes(file))).toEqual([])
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
      const parts = [
        'createNeedleIndex',
        'createStoreSecrets',
        'createReferenceCounts',
        'findSecrets',
      ]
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

  test("the lazy recipe, built by Vite, has under 1 kB of ours in its first chunk, and a browser's first error has the trail", async () => {
    const folder = join(app, 'lazy')
    writeExamples(folder, [
      ...recipes.get('Lazy loading'),
      ['package.json', '{ "type": "module" }'],
      ['index.html', '<script type="module" src="./main.ts"></script>'],
      [
        'main.ts',
        `import { sentry, store } from './store'
        import { userSlice } from './user.slice'
        store.dispatch(userSlice.actions.signedIn({ email: 'planted@example.com', token: 'planted-token' }))
        store.dispatch(userSlice.actions.planChanged('pro'))
        sentry.then(({ captureException }) => captureException(new Error('Refused planted-token')))`,
      ],
    ])
    const files = new Map()
    const server = await startServer(({ url }) => ({
      type: url.endsWith('.js') ? 'text/javascript' : 'text/html',
      body: files.get(url.slice(1) || 'index.html') ?? '',
    }))
    const dsn = `${server.url.replace('//', '//key@')}/1`
    writeExamples(folder, [
      ['sentry.ts', recipes.get('Lazy loading').get('sentry.ts').replace('your-dsn', dsn)],
    ])
    const { output } = await buildWithVite({
      root: folder,
      logLevel: 'error',
      define: { 'process.env.NODE_ENV': '"production"' },
      build: { write: false },
    })
    for (const { fileName, code, source } of output) files.set(fileName, code ?? source)

    const loadedWith = (chunk) => [
      chunk,
      ...output.filter(({ fileName }) => chunk.imports.includes(fileName)).flatMap(loadedWith),
    ]
    const first = loadedWith(output.find(({ isEntry }) => isEntry))
      .flatMap(({ modules }) => Object.entries(modules))
      .filter(([path, { code }]) => code && /node_modules\/(redux-sieve|@sentry)\//.test(path))
    expect(first.map(([path]) => basename(path)).sort()).toEqual([
      'createLazyEnhancer.js',
      'watchStore.js',
    ])
    const { code } = await transform(first.map(([, { code }]) => code).join(';'), { minify: true })
    expect(gzipSync(code).length).toBeLessThan(1000)

    const browser = await launchBrowser()
    onTestFinished(() => browser.close().finally(server.close))
    await (await browser.newPage()).goto(server.url)
    const sent = () => server.requests.map(({ body }) => String(body)).join()
    await expect.poll(sent).toContain('Refused')
    expectSafeReport(sent())
    expect(sent()).toContain('user.plan: ')
    expect(sent()).not.toContain('planted')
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
