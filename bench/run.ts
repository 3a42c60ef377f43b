// Prints every table behind docs/performance.md. Each case runs in a process of its own, so that the
// shapes of one do not slow the next. Arguments choose sizes and parts, as in `10000 errors`.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import type { Variant } from './app'
import type { ErrorCase, ErrorTimes } from './errors'
import { printTable, ratio, time, type Table } from './format'
import { median } from './measure'

const args = process.argv.slice(2)
const chosenSizes = args.map(Number).filter(Boolean)
const sizes = chosenSizes.length ? chosenSizes : [1000, 10_000, 100_000]
const label = (size: number, rest: string): string => `${size.toLocaleString('en')}, ${rest}`

const pathOf = (file: string): string => fileURLToPath(new URL(file, import.meta.url))

// Compiled beforehand, since a loader in the process would grow its heap and map its stack traces.
buildSync({
  entryPoints: ['variant', 'records', 'errors', 'items', 'secrets', 'ordinary'].map((name) =>
    pathOf(`${name}.ts`),
  ),
  outdir: pathOf('../.cache/bench'),
  bundle: true,
  format: 'esm',
  packages: 'external',
  // With no path aliases, the built package is what runs.
  tsconfigRaw: {},
})

function inNewProcess<Result>(name: string, input: object = {}): Result {
  const env = { ...process.env, NODE_ENV: 'production' }
  const options = ['--expose-gc', pathOf(`../.cache/bench/${name}.js`), JSON.stringify(input)]
  return JSON.parse(execFileSync(process.execPath, options, { env, encoding: 'utf8' }))
}

function grid(): void {
  const tables: Record<string, Table> = {}
  for (const size of sizes)
    for (const layout of ['array', 'entities'] as const)
      for (const frozen of [false, true]) {
        const rows = inNewProcess<Table>('variant', { size, layout, frozen } satisfies Variant)
        for (const [title, cells] of Object.entries(rows))
          (tables[title] ??= {})[label(size, layout + (frozen ? ', frozen' : ''))] = cells
      }
  for (const [title, table] of Object.entries(tables)) printTable(title, table)
}

function records(): void {
  const table: Table = {}
  for (const size of sizes)
    for (const ids of ['text', 'number'])
      table[label(size, `${ids} ids`)] = inNewProcess('records', { size, ids })
  printTable('One row of a frozen record edited and the state read, without the reducer', table)
}

const ERROR_CONTENDERS = {
  stock: "Sentry's enhancer",
  plain: 'plain',
  token: 'one `secret`',
  rows: 'a `secret` in each row',
  scrub: 'the `scrub` option',
  changes: '`changes: 20`',
}

function errorTable(isBare: boolean): Table {
  const table: Table = {}
  for (const size of sizes) {
    const names = Object.keys(ERROR_CONTENDERS)
    const rounds = Array.from({ length: size > 10_000 ? 5 : 41 }, () =>
      names.map((contender) =>
        inNewProcess<ErrorTimes>('errors', { size, contender, isBare } satisfies ErrorCase),
      ),
    )
    Object.values(ERROR_CONTENDERS).forEach((name, index) => {
      // As in `measure`, ratios are taken within a round, so that a slow spell cancels out.
      function cell(part: keyof ErrorTimes): string {
        const times = rounds.map((round) => round[index]?.[part] ?? NaN)
        const ratios = times.map((own, at) => own / (rounds[at]?.[0]?.[part] ?? NaN))
        return `${time(median(times))}, ${ratio(median(ratios))}`
      }
      table[label(size, name)] = {
        'first error': cell('first'),
        'later errors': cell('later'),
        'creating the store': cell('start'),
      }
    })
  }
  return table
}

function errors(): void {
  printTable(
    "An error with frozen entities, as a multiple of Sentry's own enhancer",
    errorTable(false),
  )
  printTable("The same without the SDK's default integrations", errorTable(true))
}

function items(): void {
  const { items, remover } = inNewProcess<Record<'items' | 'remover', Table>>('items')
  printTable('What guarding adds to each item', items)
  printTable('Removing secrets from a text, by their number', remover)
}

function secrets(): void {
  const { rows, others } = inNewProcess<Record<'rows' | 'others', Table>>('secrets')
  printTable('Loading frozen rows that hold secrets', rows)
  printTable('Other work with secrets', others)
}

function ordinary(): void {
  const table: Table = {}
  for (const row of inNewProcess<string[]>('ordinary'))
    table[row] = inNewProcess('ordinary', { row })
  printTable('Ordinary apps', table)
}

const PARTS = { grid, records, errors, items, secrets, ordinary }
const chosen = Object.entries(PARTS).filter(([name]) => args.includes(name))
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`)
for (const [, part] of chosen.length ? chosen : Object.entries(PARTS)) part()
