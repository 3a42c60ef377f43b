import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { COMPAT_FOLDERS } from './scripts/tiers.mjs'

const src = fileURLToPath(new URL('src', import.meta.url))

const isApart = (file: string) => COMPAT_FOLDERS.some((folder) => file.startsWith(`${folder}/`))
const isInBoth = (file: string) => readFileSync(file, 'utf8').includes("/support/tier'")

/** The test files in a folder, but for those of installed packages and generated apps. */
const testsIn = (folder: string): string[] =>
  readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`
    if (!entry.isDirectory()) return path.endsWith('.test.ts') ? [path] : []
    return ['node_modules', '.cache'].includes(entry.name) ? [] : testsIn(path)
  })

const tests = ['test', 'demo'].flatMap(testsIn)

// `--mode compat` chooses the tier of `npm run test:compat`.
export default defineConfig(({ mode }) => ({
  resolve: {
    alias: [
      { find: /^redux-sieve$/, replacement: `${src}/index.ts` },
      { find: /^redux-sieve\/(.+)$/, replacement: `${src}/$1.ts` },
    ],
  },
  test: {
    include: tests.filter((file) =>
      mode === 'compat' ? isApart(file) || isInBoth(file) : !isApart(file),
    ),
    // By default one core is left idle, which is half of a small machine.
    maxWorkers: '100%',
    // A compile job in the background holds on to objects, which would upset the memory tests.
    execArgv: ['--expose-gc', '--no-concurrent-recompilation'],
    // Published as ES modules with no "type", which Node cannot load.
    server: { deps: { inline: ['@weavedev/redux-async'] } },
    restoreMocks: true,
    // The default of one second is too short for a busy machine.
    expect: { poll: { timeout: 40_000 } },
    testTimeout: 60_000,
    hookTimeout: 300_000,
  },
}))
