// Prints the tables of docs/performance.md. Each variant runs in a process of its own, so that the
// shapes of one do not slow the next.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import type { Variant } from './app'
import type { Tables } from './variant'

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [1000, 10_000, 100_000]
const variants = sizes.flatMap((size) =>
  (['array', 'entities'] as const).flatMap((layout) =>
    [false, true].map((frozen): Variant => ({ size, layout, frozen })),
  ),
)

const script = fileURLToPath(new URL('variant.ts', import.meta.url))
const results = variants.map((variant) => {
  const args = ['--expose-gc', '--import=tsx', script, JSON.stringify(variant)]
  // This tsconfig has no path aliases, so the built package is what runs.
  const env = {
    ...process.env,
    NODE_ENV: 'production',
    TSX_TSCONFIG_PATH: 'bench/tsconfig.run.json',
  }
  return {
    variant,
    tables: JSON.parse(execFileSync(process.execPath, args, { env, encoding: 'utf8' })) as Tables,
  }
})

const printRow = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`)

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`)
for (const [title, first] of Object.entries(results[0]?.tables ?? {})) {
  const head = ['users', 'state', ...Object.keys(first)]
  console.log(`\n### ${title}\n`)
  printRow(head)
  printRow(head.map(() => '---'))
  for (const { variant, tables } of results) {
    const state = variant.layout + (variant.frozen ? ', frozen' : '')
    printRow([variant.size.toLocaleString('en'), state, ...Object.values(tables[title] ?? {})])
  }
}
