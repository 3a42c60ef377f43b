// Bundles the built package as an app would, and fails if it is over budget.
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

const CORE = `export { createSliceTransformer, combineTransformers, combineActionTransformers,
  stripPayload, DEFAULT_COMBINED_ACTION_TRANSFORMER, createReduxTransformer } from './dist/index.js'`
const WITH_SENTRY = `${CORE}
  export { keep, mask, drop, count, each, alias, secret, when, ignore } from './dist/index.js'
  export { sentrySink } from './dist/sentry.js'`

const BUNDLES: [name: string, source: string, budget: number][] = [
  ['the six core exports', CORE, 3000],
  ['with rules and the Sentry sink', WITH_SENTRY, 7000],
]

for (const [name, contents, budget] of BUNDLES) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    external: ['@sentry/browser'],
    define: { 'process.env.NODE_ENV': '"production"' },
  })
  const bytes = gzipSync(outputFiles[0]?.contents ?? '', { level: 9 }).length
  console.log(`${name}: ${bytes} B min+gzip (budget ${budget})`)
  if (bytes > budget) process.exitCode = 1
}
