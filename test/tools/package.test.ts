// The package from a git URL, with the oldest peers and tools. It needs `npm run build` and the registry.
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { transformSync } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { writeExamples } from '../../scripts/examples'
import {
  describeInstalled,
  fixture,
  install,
  NEWEST,
  sdksAt,
  tarball,
  temp,
  testDraftWith,
  timeout,
} from '../package/apps'
import { run } from '../package/run'
import { hermes } from './hermes'

const JEST = `node "${resolve('test/compat/node_modules/jest/bin/jest.js')}"`
const oldTool = (path) => `node "${resolve('test/tools', path)}"`

/** A fresh clone of the working tree, so that uncommitted work is tested too. */
async function copyCheckout(name) {
  const folder = join(temp, name)
  const files = (await run('git ls-files --cached --others --exclude-standard')).split('\n')
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file))
  return folder
}

async function createGitUrl() {
  const repository = await copyCheckout('repository')
  await run(
    'git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm test',
    repository,
  )
  return `git+${pathToFileURL(repository)}`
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

test(
  'npm pack builds a fresh clone, ships the stubs, and leaves none behind',
  { timeout },
  async () => {
    const checkout = await copyCheckout('checkout')
    symlinkSync(resolve('node_modules'), join(checkout, 'node_modules'), 'junction')
    const before = readdirSync(checkout)
    await run('npm pack --pack-destination dist', checkout)
    expect(readdirSync(checkout).sort()).toEqual([...before, 'dist'].sort())

    // The other tests install a tarball that is packed from a staged copy, so the two must agree.
    const filesIn = async (path) => (await run(`tar -tzf "${path}"`)).split(/\r?\n/).sort()
    const files = await filesIn(join(checkout, 'dist', basename(tarball)))
    expect(files).toContain('package/sentry/package.json')
    expect(files).toEqual(await filesIn(tarball))
  },
)

describeInstalled(OLDEST)

describe.each([NEWEST, OLDEST])(
  'installed from $from, with $peers',
  { timeout },
  ({ app, locate, peers }) => {
    test('the matchers work in Jest', async () => {
      if (!existsSync(app)) await install(app, `"${await locate()}" ${peers}`)
      cpSync('test/package/matchers.cjs', join(app, 'matchers.test.js'))
      expect(await run(`${JEST} --no-colors --no-watchman matchers.test.js`, app)).toContain(
        '2 passed, 2 total',
      )
    })
  },
)

describe('the draft command', { timeout }, () => testDraftWith('typescript@5.4'))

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
      ['hermesGlobals.js', readFileSync('test/tools/hermesGlobals.js', 'utf8')],
      ['printOutcome.js', printOutcome],
    ])
    await run(`${oldTool(`${name}.cjs`)} printOutcome.js`, app)
    // Both bundlers label each module with its path.
    const bundle = readFileSync(join(app, `${name}.out.js`), 'utf8')
    return bundle.match(/node_modules[/\\]+redux-sieve[^"]+(?=")/g)
  }

  /** All these files are of one build, so that each module is there once. */
  function expectOneBuild(paths, folder, extension) {
    const files = paths.flatMap((path) => path.replace(/\\+/g, '/').split('/redux-sieve/')[1] ?? [])
    const entries = readdirSync('src').filter((file) => file.endsWith('.ts'))
    expect(files.length).toBeGreaterThanOrEqual(entries.length)
    expect(
      files.filter((file) => !file.startsWith(`${folder}/`) || !file.endsWith(extension)),
    ).toEqual([])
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

  test.each([
    [4, 'tools'],
    [5, 'compat'],
  ])(
    'with the lazy enhancer, webpack %i puts under 1 kB in the first chunk',
    async (_version, name) => {
      writeExamples(app, [
        [
          'first.js',
          `import { createLazyEnhancer } from 'redux-sieve/lazy'\nconsole.log(createLazyEnhancer, import('./everyEntry'))`,
        ],
        ['none.js', `console.log(import('./everyEntry'))`],
      ])
      const sizeOf = async (entry) =>
        Number(await run(`${oldTool('firstChunk.cjs')} ${name} ${entry}`, app))
      // The rest is webpack's own code for loading chunks.
      const ours = (await sizeOf('first.js')) - (await sizeOf('none.js'))
      expect(ours).toBeGreaterThan(300)
      expect(ours).toBeLessThan(1000)
    },
  )

  test.skipIf(!hermes)("Metro's bundle runs in Hermes 0.12, which has no WeakRef", async () => {
    writeFileSync(join(app, 'weakRef.js'), 'print(typeof WeakRef)')
    expect(await run(`${hermes} weakRef.js`, app)).toContain('undefined')
    expect(outcomeIn(await run(`${hermes} metro.out.js`, app))).toEqual(OUTCOME)
  })
})
