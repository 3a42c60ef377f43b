import { fileURLToPath } from 'node:url'
import { build, type BuildOptions } from 'esbuild'
import { termsOf } from './verdict/isDistinctive'

const ROOT = fileURLToPath(new URL('ui', import.meta.url))

const OPTIONS = {
  entryPoints: ['index.html', 'main.tsx', 'style.css', 'stock.worker.ts'],
  absWorkingDir: ROOT,
  outdir: '.',
  loader: { '.html': 'copy' },
  bundle: true,
  write: false,
  allowOverwrite: true,
} satisfies BuildOptions

/** The terms that a report may hold whatever the user types: those of the code, SDKs included, and of the catalog. */
async function listPageTerms(catalog: unknown): Promise<string> {
  const { outputFiles } = await build({
    ...OPTIONS,
    // The planted personal data is user input, and comments never reach a report.
    external: ['../story'],
    minifyWhitespace: true,
    legalComments: 'none',
    define: { 'process.env.NODE_ENV': '"development"' },
  })
  const texts = [JSON.stringify(catalog), ...outputFiles.map(({ text }) => text)]
  return [...new Set(texts.flatMap(termsOf))].join()
}

/** Bundles the page in memory, and returns its files by URL path. */
export async function buildPage(catalog: unknown): Promise<Map<string, Uint8Array>> {
  const define = { PAGE_TERMS: JSON.stringify(await listPageTerms(catalog)) }
  const { outputFiles } = await build({ ...OPTIONS, define })
  return new Map(
    outputFiles.map(({ path, contents }) => [`/${path.slice(ROOT.length + 1)}`, contents]),
  )
}
