// Bundles the built package as an app would, and fails if a bundle has grown too much.
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

interface Bundle {
  readonly name: string
  readonly source: string
  /** In bytes, minified and gzipped. docs/performance.md says what they are for. */
  readonly ceiling: number
  /** For a bundle that is over its ceiling: the miss is printed, and only growth past this fails. */
  readonly guard?: number
}

const CORE = `export { createSliceTransformer, combineTransformers, combineActionTransformers,
  stripPayload, DEFAULT_COMBINED_ACTION_TRANSFORMER, createReduxTransformer } from './dist/index.js'`
const WITH_RULES = `${CORE}
  export { keep, mask, drop, count, each, alias, kind, rest, when, ignore } from './dist/index.js'`
const WITH_SECRET = `${WITH_RULES}
  export { secret } from './dist/index.js'`
const WITHOUT_SINK = `export { createSliceTransformer, keep, mask, secret, combineTransformers,
  createReduxTransformer } from './dist/index.js'`

const BUNDLES: Bundle[] = [
  // More than a few bytes here are a top-level statement that bundlers cannot drop.
  {
    name: 'keep alone',
    source: "export { keep } from './dist/index.js'",
    ceiling: 100,
  },
  { name: 'the six core exports', source: CORE, ceiling: 7500 },
  { name: 'with the rules but secret, scrub and safeError', source: WITH_RULES, ceiling: 9500 },
  {
    name: 'with secret',
    source: WITH_SECRET,
    ceiling: 15_000,
    guard: 18_500,
  },
  {
    name: 'with the Sentry sink',
    source: `${WITH_SECRET}\nexport { sentrySink } from './dist/sentry.js'`,
    ceiling: 30_500,
    guard: 33_900,
  },
  {
    name: "the README's imports, with addSink in place of the sink",
    source: `${WITHOUT_SINK}\nexport { addSink } from './dist/index.js'`,
    ceiling: 13_500,
    guard: 16_700,
  },
  {
    name: "the README's imports",
    source: `${WITHOUT_SINK}\nexport { sentrySinkFor } from './dist/sentry-sdk.js'`,
    ceiling: 29_000,
    guard: 32_000,
  },
]

async function sizeOf(contents: string): Promise<number> {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    external: ['@sentry/browser'],
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
  })
  return gzipSync(outputFiles[0]?.contents ?? '', { level: 9 }).length
}

for (const { name, source, ceiling, guard = ceiling } of BUNDLES) {
  const bytes = await sizeOf(source)
  const miss = bytes > ceiling ? `, MISSED by ${bytes - ceiling}; fails past ${guard}` : ''
  console.log(`${name}: ${bytes} B min+gzip (ceiling ${ceiling}${miss})`)
  if (bytes > guard) process.exitCode = 1
}
