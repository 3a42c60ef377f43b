// Type-checks generated apps with and without rules against the built package, and fails if the rules
// cost too much. With a folder as its argument, it measures the build in that folder.
import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { cpus } from 'node:os'
import { join, resolve } from 'node:path'
import { typicalApp } from './typicalApp'
import { wideApp } from './wideApp'

const ROUNDS = 7

const APPS = [
  { name: 'typical', filesOf: typicalApp, maxRatio: 2, maxInstantiations: Infinity },
  { name: 'wide', filesOf: wideApp, maxRatio: 2.2, maxInstantiations: 650_000 },
]

const dist = resolve(process.argv[2] ?? 'dist')
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')

/** Gives the app's folder. */
function writeApp(name: string, files: Record<string, string>): string {
  const folder = resolve('.cache/types', name)
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder, { recursive: true })
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text)
  const compilerOptions = {
    target: 'ES2022',
    module: 'ESNext',
    moduleResolution: 'Bundler',
    types: [],
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    paths: { 'redux-sieve': [join(dist, 'index.d.ts')], 'redux-sieve/*': [join(dist, '*.d.ts')] },
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }))
  return folder
}

interface Cost {
  seconds: number
  instantiations: number
}

/** Throws if the app does not compile. */
function typeCheck(folder: string): Cost {
  const args = [tsc, '--project', folder, '--extendedDiagnostics']
  const report = execFileSync(process.execPath, args, { encoding: 'utf8' })
  const figure = (label: string): number =>
    Number(new RegExp(`^${label}: +([\\d.]+)`, 'm').exec(report)?.[1])
  return { seconds: figure('Total time'), instantiations: figure('Instantiations') }
}

type Round = Record<'bare' | 'ruled', Cost>

const median = (values: number[]): number =>
  values.sort((a, b) => a - b)[values.length >> 1] as number

/** Prints one row of the table, and gives its last two figures. */
function printRow(
  name: string,
  rounds: Round[],
  figure: keyof Cost,
): { withRules: number; ratio: number } {
  const without = median(rounds.map(({ bare }) => bare[figure]))
  const withRules = median(rounds.map(({ ruled }) => ruled[figure]))
  const ratio = median(rounds.map(({ bare, ruled }) => ruled[figure] / bare[figure]))
  const cells = [without, withRules].map((value) => value.toLocaleString('en'))
  console.log(`| ${name} | ${figure} | ${cells.join(' | ')} | ${ratio.toFixed(2)} |`)
  return { withRules, ratio }
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`)
console.log(
  '| app | figure | without rules | with rules | ratio |\n| --- | --- | --- | --- | --- |',
)
const misses = APPS.flatMap(({ name, filesOf, maxRatio, maxInstantiations }) => {
  const bareApp = writeApp(`${name}-bare`, filesOf(false))
  const ruledApp = writeApp(`${name}-ruled`, filesOf(true))
  // The two take turns and are compared within a round, so that a slow spell of the machine cancels out.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    bare: typeCheck(bareApp),
    ruled: typeCheck(ruledApp),
  }))
  const { ratio } = printRow(name, rounds, 'seconds')
  const { withRules } = printRow(name, rounds, 'instantiations')
  return [
    ...(ratio <= maxRatio
      ? []
      : [`Rules may make the ${name} app at most ${maxRatio} times as slow to check.`]),
    ...(withRules <= maxInstantiations
      ? []
      : [`The ${name} app may take at most ${maxInstantiations} instantiations.`]),
  ]
})
for (const miss of misses) console.error(miss)
if (misses.length) process.exitCode = 1
