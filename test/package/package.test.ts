// The built package, as apps outside the checkout get it. It needs `npm run build` and the registry.
import { exec } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { afterAll, describe, expect, test } from 'vitest'
import { examplesOf } from '../../scripts/examples'

const timeout = 900_000
const temp = mkdtempSync(join(tmpdir(), 'redux-sieve-'))
afterAll(() => rmSync(temp, { recursive: true }))

// Without what `npm test` sets for this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^(npm_(package|lifecycle|config_(local_prefix|legacy))|NODE_ENV)/.test(key),
  ),
)
async function run(command, cwd = '.') {
  const { stdout, stderr } = await promisify(exec)(command, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`)
  })
  return stdout + stderr
}
const tool = (path) => `node "${resolve('node_modules', path)}"`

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

describe.each([
  {
    from: 'npm pack',
    locate: () => tarball,
    peers: '@reduxjs/toolkit@2 @sentry/browser@11',
    adapt: (code) => code,
  },
  {
    from: 'a git URL',
    locate: createGitUrl,
    peers: '@reduxjs/toolkit@1.9.0 redux@4.2.0 @sentry/browser@8.0.0',
    // Sentry 8.0 has no declarations for `require`.
    flags: '--noImplicitAny false',
    // Redux Toolkit 1.9 passes the default enhancers as an array, and Node cannot import it by name.
    adapt: (code, type) =>
      code
        .replace('getDefault()', 'getDefault')
        .replace(/import { (\w+).* } from '@reduxjs\/toolkit'/, (line, name) =>
          type === 'module'
            ? `import toolkit, { type PayloadAction } from '@reduxjs/toolkit'; const { ${name} } = toolkit`
            : line,
        ),
  },
])(
  'installed from $from, with $peers',
  { timeout },
  ({ from, locate, peers, adapt, flags = '' }) => {
    const app = join(temp, from.replace(/\W/g, '-'))

    test('it installs with no dependency of its own', async () => {
      mkdirSync(app)
      writeFileSync(join(app, 'package.json'), '{}')
      await run(
        `npm install --prefer-offline --no-audit --no-fund "${await locate()}" ${peers} @types/node@20`,
        app,
      )
      expect(readdirSync(join(app, 'node_modules/redux-sieve')).sort()).toEqual([
        'LICENSE',
        'README.md',
        'dist',
        'docs',
        'package.json',
      ])
    })

    test.each(['module', 'commonjs'])(
      "the README's example compiles and runs as type %s",
      async (type) => {
        const folder = join(app, type)
        mkdirSync(folder)
        writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }))
        for (const file of ['main.ts', 'exported.ts'])
          cpSync(`test/package/${file}`, join(folder, file))
        for (const [name, code] of examplesOf('README.md'))
          writeFileSync(
            join(folder, name),
            adapt(code, type).replace(/from '(\.\/[\w.]+)'/g, "from '$1.js'"),
          )
        await run(
          `${tool('typescript/bin/tsc')} --strict --declaration --skipLibCheck --module node16 --target es2022 ${flags} main.ts exported.ts`,
          folder,
        )
        const output = await run('node main.js', folder)
        expect(output).toContain('"data":{"type":"user/planChanged","payload":"pro"}')
        expect(output).toContain(
          '"value":{"user":{"plan":"pro","email":"[masked]","token":"[masked]"}}',
        )
        expect(output).toContain('Refused [masked]')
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
