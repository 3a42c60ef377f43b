// Compiles the examples of the README and docs/ against the built package, and follows their links.
// A page's examples may import the README's. Each framework's recipe is an app of its own.
import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { examplesOf, readRecipes, RECIPES_PAGE, TRACKERS_PAGE, writeExamples } from './examples'

const OUT = '.cache/examples'
/** Beside the frameworks, which are not in the main tree. */
const RECIPES_OUT = 'test/frameworks/.cache/examples'
const TRACKERS_OUT = 'test/trackers/.cache/examples'
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
]

for (const folder of [OUT, RECIPES_OUT, TRACKERS_OUT])
  rmSync(folder, { recursive: true, force: true })
for (const [heading, files] of readRecipes()) writeExamples(join(RECIPES_OUT, heading), files)
for (const page of pages) {
  if (page !== RECIPES_PAGE)
    writeExamples(join(page === TRACKERS_PAGE ? TRACKERS_OUT : OUT, basename(page, '.md')), [
      ...examplesOf('README.md'),
      ...examplesOf(page),
    ])

  for (const [, target = ''] of readFileSync(page, 'utf8').matchAll(
    /\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g,
  )) {
    if (!existsSync(join(dirname(page), target)))
      throw new Error(`${page} links to ${target}, which is missing`)
  }
}

function compile(folder: string, paths: Record<string, string[]>): void {
  const config = {
    extends: resolve('tsconfig.json'),
    compilerOptions: { paths, moduleDetection: 'force' },
    include: ['.'],
    exclude: [],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder], {
    stdio: 'inherit',
  })
}

compile(OUT, {})
// Under another package.json, the package cannot be found by its own name.
for (const folder of [RECIPES_OUT, TRACKERS_OUT])
  compile(folder, {
    'redux-sieve': [resolve('dist/index.d.ts')],
    'redux-sieve/*': [resolve('dist/*.d.ts')],
  })
console.log(`The examples and links of ${pages.length} pages are sound.`)
