// The built package, as apps outside the checkout get it. It needs `npm run build` and the registry.
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build, transformSync } from 'esbuild'
import { build as buildWithVite } from 'vite'
import { afterAll, describe, expect, test } from 'vitest'
import { examplesOf, readRecipes, writeExamples } from '../../scripts/examples'
import { run } from './run'
import { hermes } from './tools/hermes'

const timeout = 900_000
const temp = mkdtempSync(join(tmpdir(), 'redux-sieve-'))
afterAll(() => rmSync(temp, { recursive: true }))

const tool = (path) => `node "${resolve('node_modules', path)}"`
const oldTool = (path) => `node "${resolve('test/package/tools', path)}"`
const fixture = (name) => [name, readFileSync(`test/package/${name}`, 'utf8')]

await run(`npm pack --ignore-scripts --pack-destination "${temp}"`)
const tarball = join(temp, readdirSync(temp)[0])

/** A repository of the working tree, so that uncommitted work is tested too. */
async function createGitUrl() {
  const repository = join(temp, 'repository')
  const files = (await run('git ls-files --cached --others --exclude-standard')).split('\n')
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file))
  await run(
    'git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm test',
    repository,
  )
  return `git+${pathToFileURL(repository)}`
}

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

const readme = examplesOf('README.md')
const [, README_SDK] = /from '(@sentry\/[\w-]+)/.exec([...readme.values()].join()) ?? [
  undefined,
  '@sentry/browser',
]
const sdksAt = (version) =>
  [...new Set([README_SDK, '@sentry/browser'])].map((name) => `${name}@${version}`).join(' ')

async function install(app, packages) {
  writeExamples(app, [['package.json', '{}']])
  await run(`npm install --prefer-offline --no-audit --no-fund ${packages} @types/node@20`, app)
}

/** A program that reports an error of the store in this file through this SDK. */
const mainFor = (sdk, store) => `import * as Sentry from '${sdk}'
  import { report } from './report.js'
  import { store } from './${store}.js'
  report(Sentry, store)`

/** Writes a folder of an app, and compiles the entries with what they import. */
async function compile(folder, { type, files, entries, flags }) {
  writeExamples(folder, [
    ['package.json', JSON.stringify({ type })],
    ...files.map(([name, code]) => [
      name,
      code.replace(/from '(\.\/[\w.]+)(?<!\.js)'/g, "from '$1.js'"),
    ]),
  ])
  await run(
    `${tool('typescript/bin/tsc')} --strict --declaration --target es2022 ${flags} ${entries}`,
    folder,
  )
}

function expectSafeReport(output) {
  expect(output).toContain('"data":{"type":"user/planChanged","payload":"pro"}')
  expect(output).toContain('"value":{"user":{"plan":"pro","email":"[masked]","token":"[masked]"}}')
  expect(output).toContain('Refused [masked]')
}

const NEWEST = {
  from: 'npm pack',
  app: join(temp, 'newest'),
  locate: () => tarball,
  peers: `@reduxjs/toolkit@2 ${sdksAt('11')}`,
  flagsFor: () => '--module node16',
  adapt: (code) => code,
}
const OLDEST = {
  from: 'a git URL',
  app: join(temp, 'oldest'),
  locate: createGitUrl,
  peers: `@reduxjs/toolkit@1.9.0 redux@4.2.0 ${sdksAt('8.0.0')}`,
  // TypeScript finds the declarations of Sentry 8.0 only if it does not read `exports`.
  flagsFor: (type) =>
    `--module ${type === 'module' ? 'es2022' : type} --moduleResolution node10 --esModuleInterop`,
  // Redux Toolkit 1.9 passes the default enhancers as an array, and Node cannot import it by name.
  adapt: (code, type) =>
    code
      .replace('getDefault()', 'getDefault')
      .replace(/import { (\w+).* } from '@reduxjs\/toolkit'/, (line, name) =>
        type === 'module'
          ? `import toolkit, { type PayloadAction } from '@reduxjs/toolkit'; const { ${name} } = toolkit`
          : line,
      ),
}

describe.each([NEWEST, OLDEST])(
  'installed from $from, with $peers',
  { timeout },
  ({ app, locate, peers, adapt, flagsFor }) => {
    test('it installs with no dependency of its own', async () => {
      await install(app, `"${await locate()}" ${peers}`)
      const installed = join(app, 'node_modules/redux-sieve')
      const manifest = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'))
      expect(manifest.dependencies).toBeUndefined()
      // Each subpath of `exports` is also a folder or file, for the tools that do not read that field.
      const subpaths = Object.keys(manifest.exports).flatMap((key) => key.slice(2) || [])
      expect(readdirSync(installed).sort()).toEqual(
        ['LICENSE', 'README.md', 'dist', 'docs', ...subpaths].sort(),
      )
    })

    test.each(['module', 'commonjs'])(
      "the README's example and plain sentrySink() compile and run as type %s",
      async (type) => {
        const folder = join(app, type)
        const stores = [...readme, fixture('plainStore.ts')]
        await compile(folder, {
          type,
          files: [
            ...stores.map(([name, code]) => [name, adapt(code, type)]),
            fixture('report.ts'),
            fixture('exported.ts'),
            ['main.ts', mainFor(README_SDK, 'store')],
            ['plain.ts', mainFor('@sentry/browser', 'plainStore')],
          ],
          entries: 'main.ts plain.ts exported.ts',
          flags: `--skipLibCheck ${flagsFor(type)}`,
        })
        expectSafeReport(await run('node main.js', folder))
        expectSafeReport(await run('node plain.js', folder))
      },
    )

    test('the matchers work in Jest', async () => {
      cpSync('test/package/matchers.cjs', join(app, 'matchers.test.js'))
      expect(
        await run(`${tool('jest/bin/jest.js')} --no-colors --no-watchman matchers.test.js`, app),
      ).toContain('2 passed, 2 total')
    })
  },
)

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
      const parts = ['createNeedleIndex', 'createRemover', 'createSecretMemory', 'redactTree']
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
      flags: '--module node16',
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
  const app = join(temp, 'drafted')
  const state = { user: { id: 'planted-id', token: 'planted-token', isAdmin: true } }

  // TypeScript 7 has no compiler API, so the command needs that of 6 beside it.
  test.each(['typescript@5.4', 'typescript@7 @typescript/typescript6@6'])(
    'writes a module that compiles and runs, with %s',
    async (compilers) => {
      rmSync(app, { recursive: true, force: true })
      await install(app, `"${tarball}" ${compilers}`)
      const compilerOptions = { strict: true, module: 'node16', skipLibCheck: true, types: [] }
      writeExamples(app, [
        ['tsconfig.json', JSON.stringify({ compilerOptions })],
        [
          'state.ts',
          `const state = ${JSON.stringify(state)}\nexport type RootState = typeof state`,
        ],
        [
          'main.js',
          `console.log(require('./rules').transformer.transformState(${JSON.stringify(state)}))`,
        ],
      ])
      expect(await run('npx --no redux-sieve draft state.ts --out rules.ts', app)).toContain(
        '1 kept',
      )
      await run('node node_modules/typescript/bin/tsc', app)
      expect(await run('node main.js', app)).toContain("id: '#1', token: '[masked]', isAdmin: true")
    },
  )

  test('is in no file that an entry can load', () => {
    const holders = readdirSync('dist', { recursive: true }).filter(
      (file) =>
        /\.c?[jt]s$/.test(file) && /DraftError|bin\/cli/.test(readFileSync(`dist/${file}`, 'utf8')),
    )
    expect(holders).toEqual([join('bin', 'cli.js')])
  })
})

describe('with tools that do not read exports', { timeout }, () => {
  const { app } = OLDEST
  const [, everyEntry] = fixture('everyEntry.js')
  const printOutcome = `import './hermesGlobals'
    import { outcome } from './everyEntry'
    outcome.then((value) => console.log(JSON.stringify(value)), (error) => console.log(error.stack))`
  const state = { user: { token: '[masked]', note: 'to [email]' } }
  const OUTCOME = {
    message: 'Refused [masked] and [masked]',
    states: [state, state],
    recorded: { type: 'signedIn' },
    tracked: ['Signed in'],
    failures: [],
  }

  const outcomeIn = (output) => JSON.parse(/^{.*}$/m.exec(output)?.[0] ?? JSON.stringify(output))

  async function bundleWith(name) {
    writeExamples(app, [
      ['everyEntry.js', everyEntry],
      ['hermesGlobals.js', fixture('tools/hermesGlobals.js')[1]],
      ['printOutcome.js', printOutcome],
    ])
    await run(`${oldTool(`${name}.cjs`)} printOutcome.js`, app)
    // Both bundlers label each module with its path.
    const bundle = readFileSync(join(app, `${name}.out.js`), 'utf8')
    return bundle.match(/node_modules[/\\]+redux-sieve[^"]+(?=")/g)
  }

  /** Every entry is among these files, and all are of one build, so that each chunk is there once. */
  function expectOneBuild(paths, folder, extension) {
    const files = paths.flatMap((path) => path.replace(/\\+/g, '/').split('/redux-sieve/')[1] ?? [])
    const entries = readdirSync('src').filter((file) => file.endsWith('.ts'))
    expect(files).toEqual(
      expect.arrayContaining(entries.map((file) => `${folder}/${file.replace('.ts', extension)}`)),
    )
    expect(files.filter((file) => dirname(file) !== folder || !file.endsWith(extension))).toEqual(
      [],
    )
  }

  test('every entry runs in Jest 27', async () => {
    const entries = [...everyEntry.matchAll(/'redux-sieve.*'/g)]
    writeExamples(join(app, 'jest27'), [
      ['package.json', '{}'],
      ['everyEntry.js', transformSync(everyEntry, { format: 'cjs' }).code],
      [
        'everyEntry.test.js',
        `test('every entry', async () => {
          const paths = [${entries.map(([name]) => `require.resolve(${name})`)}]
          const outcome = await require('./everyEntry').outcome
          require('fs').writeFileSync('result.json', JSON.stringify({ paths, outcome }))
        })`,
      ],
    ])
    await run(`${oldTool('node_modules/jest/bin/jest.js')} --no-watchman`, join(app, 'jest27'))
    const { paths, outcome } = JSON.parse(readFileSync(join(app, 'jest27/result.json'), 'utf8'))
    expectOneBuild(paths, 'dist', '.cjs')
    expect(outcome).toEqual(OUTCOME)
  })

  test.each(['webpack', 'metro'])('every entry runs when bundled by the old %s', async (name) => {
    expectOneBuild(await bundleWith(name), 'dist/legacy', '.js')
    expect(outcomeIn(await run(`node ${name}.out.js`, app))).toEqual(OUTCOME)
  })

  test.skipIf(!hermes)("Metro's bundle runs in Hermes 0.12, which has no WeakRef", async () => {
    writeFileSync(join(app, 'weakRef.js'), 'print(typeof WeakRef)')
    expect(await run(`${hermes} weakRef.js`, app)).toContain('undefined')
    expect(outcomeIn(await run(`${hermes} metro.out.js`, app))).toEqual(OUTCOME)
  })
})
