import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const src = fileURLToPath(new URL('src', import.meta.url))

export default defineConfig({
  resolve: {
    alias: [
      { find: /^redux-sieve$/, replacement: `${src}/index.ts` },
      { find: /^redux-sieve\/(.+)$/, replacement: `${src}/$1.ts` },
    ],
  },
  test: {
    include: ['{test,demo}/**/*.test.ts'],
    // A compile job in the background holds on to objects, which would upset the memory tests.
    execArgv: ['--expose-gc', '--no-concurrent-recompilation'],
    // Published as ES modules with no "type", which Node cannot load.
    server: { deps: { inline: ['@weavedev/redux-async'] } },
    restoreMocks: true,
    testTimeout: 60_000,
    hookTimeout: 300_000,
  },
})
