import { rmSync } from 'node:fs'
import { defineConfig, type Options } from 'tsup'
import { oneModulePerFile } from './scripts/oneModulePerFile'

const ENTRIES = ['src/*.ts']

// Bundlers split an app by whole files, so with one module for each they load only what a chunk uses.
const modules: Options = {
  entry: ['src/**/*.ts', '!src/draft/**'],
  format: 'esm',
  splitting: false,
  esbuildPlugins: [oneModulePerFile],
}

// The builds run side by side, so none of them can clean the folder.
rmSync('dist', { recursive: true, force: true })

export default defineConfig([
  { ...modules, target: 'es2022' },
  // For bundlers that do not read `exports`. ES2019 is the newest syntax that webpack 4 parses. Below
  // ES2018 a `/\p{L}/u` would become a `new RegExp`, which Babel cannot rewrite for Hermes.
  { ...modules, target: 'es2019', outDir: 'dist/legacy' },
  // Shared chunks give all entries one copy of each marker and cache.
  { entry: ENTRIES, format: 'cjs', target: 'es2022', splitting: true, treeshake: true },
  // The command shares no file with the entries, so none of it can reach an app's bundle.
  { entry: ['src/draft/cli.ts'], format: 'esm', target: 'node18', outDir: 'dist/bin' },
  ...(process.argv.includes('--no-dts')
    ? []
    : [{ entry: ENTRIES, format: ['esm', 'cjs'], dts: { only: true } } satisfies Options]),
])
