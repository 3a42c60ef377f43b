// Apps outside the checkout that install the built package. They need `npm run build` and the registry.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { afterAll, describe, expect, test } from 'vitest'
import { examplesOf, writeExamples } from '../../scripts/examples'
import { run } from './run'
import { stagePackage } from './stage'

export const timeout = 900_000
export const temp = mkdtempSync(join(tmpdir(), 'redux-sieve-'))
afterAll(() => rmSync(temp, { recursive: true }))

const tool = (path) => `node "${resolve('node_modules', path)}"`
export const fixture = (name) => [name, readFileSync(`test/package/${name}`, 'utf8')]

stagePackage(join(temp, 'staged'))
await run(`npm pack --pack-destination "${temp}"`, join(temp, 'staged'))
export const tarball = join(
  temp,
  readdirSync(temp).find((file) => file.endsWith('.tgz')),
)

const readme = examplesOf('README.md')
const [, README_SDK] = /from '(@sentry\/[\w-]+)/.exec([...readme.values()].join()) ?? [
  undefined,
  '@sentry/browser',
]
export const sdksAt = (version) =>
  [...new Set([README_SDK, '@sentry/browser'])].map((name) => `${name}@${version}`).join(' ')

export async function install(app, packages) {
  writeExamples(app, [['package.json', '{}']])
  await run(`npm install --prefer-offline --no-audit --no-fund ${packages} @types/node@20`, app)
}

/** A program that reports an error of the store in this file through this SDK. */
export const mainFor = (sdk, store) => `import * as Sentry from '${sdk}'
  import { report } from './report.js'
  import { store } from './${store}.js'
  report(Sentry, store)`

/** Writes a folder of an app, and compiles the entries with what they import. */
export async function compile(folder, { type, files, entries, flags }) {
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

export function expectSafeReport(output) {
  expect(output).toContain('"data":{"type":"user/planChanged","payload":"pro"}')
  expect(output).toContain('"value":{"user":{"plan":"pro","email":"[masked]","token":"[masked]"}}')
  expect(output).toContain('Refused [masked]')
}

export const NEWEST = {
  from: 'npm pack',
  app: join(temp, 'newest'),
  locate: () => tarball,
  peers: `@reduxjs/toolkit@2 ${sdksAt('11')}`,
  flagsFor: () => '--module node16',
  adapt: (code) => code,
}

/** The tests that every way of installing must pass. Later tests use the app that they leave. */
export const describeInstalled = (way) =>
  describe.each([way])(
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
          ['CONTRIBUTING.md', 'LICENSE', 'README.md', 'dist', 'docs', ...subpaths].sort(),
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
    },
  )

export function testDraftWith(...compilersToTry) {
  const app = join(temp, 'drafted')
  const state = { user: { id: 'planted-id', token: 'planted-token', isAdmin: true } }

  test.each(compilersToTry)(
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
}
