// Bundles the built package as an app would, with code splitting, and weighs what the page loads first.
import { resolve } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'

interface Bundle {
  readonly name: string
  readonly first: string
  /** What the app loads with `import()`. It is not weighed, but it shares modules with the rest. */
  readonly later?: string
  /** In bytes, minified and gzipped. docs/performance.md says what they are for. */
  readonly ceiling: number
  /** For a bundle that is over its ceiling: the miss is printed, and only growth past this fails. */
  readonly guard?: number
}

const from = (entry: string, names: string): string =>
  `export { ${names} } from './dist/${entry}.js'\n`

const CORE = from(
  'index',
  `createSliceTransformer, combineTransformers, combineActionTransformers, stripPayload,
  DEFAULT_COMBINED_ACTION_TRANSFORMER, createReduxTransformer`,
)
const WITH_RULES =
  CORE + from('index', 'keep, mask, drop, count, each, alias, kind, rest, when, ignore')
const WITH_SECRET = WITH_RULES + from('index', 'secret')
const README_RULES = from(
  'index',
  'createSliceTransformer, keep, mask, secret, combineTransformers',
)
const ENHANCER = from('index', 'createReduxTransformer')
const SINK = from('sentry-sdk', 'sentrySinkFor')

const BUNDLES: Bundle[] = [
  {
    name: 'the first chunk, with createLazyEnhancer',
    first: from('lazy', 'createLazyEnhancer'),
    later: README_RULES + from('index', 'addTransformer') + SINK,
    ceiling: 1000,
  },
  // More than a few bytes here are a top-level statement that bundlers cannot drop.
  { name: 'keep alone', first: from('index', 'keep'), ceiling: 69 },
  { name: 'the six core exports', first: CORE, ceiling: 6485, guard: 6800 },
  {
    name: 'with the rules but secret, scrub and safeError',
    first: WITH_RULES,
    ceiling: 8380,
    guard: 8750,
  },
  { name: 'with secret', first: WITH_SECRET, ceiling: 16_470, guard: 18_900 },
  {
    name: 'with the Sentry sink',
    first: WITH_SECRET + from('sentry', 'sentrySink'),
    ceiling: 31_361,
    guard: 35_000,
  },
  {
    name: 'the first chunk, with the rules and addSink',
    first: README_RULES + ENHANCER,
    later: from('index', 'addSink') + SINK,
    ceiling: 15_244,
    guard: 17_900,
  },
  {
    name: "the README's imports",
    first: README_RULES + ENHANCER + SINK,
    ceiling: 29_000,
    guard: 33_100,
  },
]

/** The entry and the chunks that it imports at once, each gzipped by itself. */
async function sizeOf({ first, later }: Bundle): Promise<number> {
  const { outputFiles, metafile } = await build({
    stdin: {
      contents: later ? `${first}export const load = () => import('later')` : first,
      resolveDir: process.cwd(),
    },
    plugins: [
      {
        name: 'later',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^later$/ }, ({ path }) => ({ path, namespace: 'later' }))
          onLoad({ filter: /./, namespace: 'later' }, () => ({
            contents: later ?? '',
            resolveDir: process.cwd(),
          }))
        },
      },
    ],
    bundle: true,
    splitting: true,
    minify: true,
    format: 'esm',
    outdir: 'out',
    write: false,
    metafile: true,
    external: ['@sentry/browser'],
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
  })
  const loaded = new Set(['out/stdin.js'])
  for (const file of loaded)
    for (const { path, kind, external } of metafile.outputs[file]?.imports ?? [])
      if (kind === 'import-statement' && !external) loaded.add(path)
  return outputFiles
    .filter(({ path }) => [...loaded].some((file) => resolve(file) === path))
    .reduce((sum, { contents }) => sum + gzipSync(contents, { level: 9 }).length, 0)
}

for (const bundle of BUNDLES) {
  const { name, ceiling, guard = ceiling } = bundle
  const bytes = await sizeOf(bundle)
  const miss = bytes > ceiling ? `, MISSED by ${bytes - ceiling}; fails past ${guard}` : ''
  console.log(`${name}: ${bytes} B min+gzip (ceiling ${ceiling}${miss})`)
  if (bytes > guard) process.exitCode = 1
}
