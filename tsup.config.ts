import { defineConfig, type Options } from 'tsup'
import { ownCopyForReportSink } from './scripts/ownCopyForReportSink'

const common: Options = {
  entry: ['src/*.ts'],
  // Shared chunks give all entries one copy of each marker and cache, in CJS too.
  splitting: true,
  treeshake: true,
  esbuildPlugins: [ownCopyForReportSink],
}

export default defineConfig([
  {
    ...common,
    format: ['esm', 'cjs'],
    target: 'es2022',
    dts: true,
    clean: ['!legacy/**', '!bin/**'],
  },
  // For bundlers that do not read `exports`. ES2019 is the newest syntax that webpack 4 parses. Below
  // ES2018 a `/\p{L}/u` would become a `new RegExp`, which Babel cannot rewrite for Hermes.
  { ...common, format: 'esm', target: 'es2019', outDir: 'dist/legacy', clean: true },
  // The command shares no chunk with the entries, so none of it can reach an app's bundle.
  { entry: ['src/draft/cli.ts'], format: 'esm', target: 'node18', outDir: 'dist/bin', clean: true },
])
