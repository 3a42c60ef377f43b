// Compiles the examples of the README and docs/ against the built package, and follows their links.
// A page's examples may import the README's. Each framework's recipe is an app of its own.
// An example that needs a package of the compat tier is compiled beside that package, by `--compat`.
import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, posix, resolve } from 'node:path'
import { examplesOf, readRecipes, RECIPES_PAGE, writeExamples, type Examples } from './examples'
import { COMPAT_FOLDERS } from './tiers.mjs'

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
]

const apps = readRecipes()
for (const page of pages.filter((page) => page !== RECIPES_PAGE))
  apps.set(basename(page, '.md'), new Map([...examplesOf('README.md'), ...examplesOf(page)]))

function checkLinks(page: string): void {
  for (const [, target = ''] of readFileSync(page, 'utf8').matchAll(
    /\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g,
  )) {
    if (!existsSync(join(dirname(page), target)))
      throw new Error(`${page} links to ${target}, which is missing`)
  }
}

/** The packages that an example imports, itself or through the other examples of its app. */
function packagesOf(name: string, app: Examples): string[] {
  const packages: string[] = []
  const reached = new Set([name])
  for (const file of reached) {
    for (const [, path = ''] of app.get(file)?.matchAll(/(?:from |import[ (])'([^']+)'/g) ?? []) {
      const local = posix.join(posix.dirname(file), path)
      if (path.startsWith('.')) reached.add(`${local}.ts`).add(`${local}.tsx`)
      else packages.push(path.split('/', path.startsWith('@') ? 2 : 1).join('/'))
    }
  }
  return packages
}

const has = (folder: string, name: string): boolean =>
  name in JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).devDependencies

/** The folder that has these packages. If none does, it is the top one, where the compiler will say so. */
function homeOf(packages: string[]): string {
  const needed = packages.filter((name) => name !== 'redux-sieve' && !name.startsWith('node:'))
  const hasAll = (folder: string) => needed.every((name) => has('.', name) || has(folder, name))
  return ['.', ...COMPAT_FOLDERS].find(hasAll) ?? '.'
}

/** Compiles the examples that are at home in a folder, and counts them. */
function compileIn(home: string): number {
  const folder = join(home, '.cache/examples')
  const files = [...apps].flatMap(([title, app]) =>
    [...app.keys()]
      .filter((name) => homeOf(packagesOf(name, app)) === home)
      .map((name) => `${title}/${name}`),
  )
  if (!files.length) return 0

  rmSync(folder, { recursive: true, force: true })
  for (const [title, app] of apps) writeExamples(join(folder, title), app)
  // Under another package.json, the package cannot be found by its own name.
  const built = {
    'redux-sieve': [resolve('dist/index.d.ts')],
    'redux-sieve/*': [resolve('dist/*.d.ts')],
  }
  const config = {
    extends: resolve('tsconfig.json'),
    compilerOptions: { paths: home === '.' ? {} : built, moduleDetection: 'force' },
    files,
    include: [],
  }
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config))
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', folder], {
    stdio: 'inherit',
  })
  return files.length
}

pages.forEach(checkLinks)
const homes = process.argv.includes('--compat') ? COMPAT_FOLDERS : ['.']
const count = homes.reduce((sum, home) => sum + compileIn(home), 0)
console.log(`${count} examples and the links of ${pages.length} pages are sound.`)
