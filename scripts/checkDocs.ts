// Compiles the examples of the README and docs/ against the built package, and follows their links.
// A page's examples may import the README's.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { examplesOf } from './examples'

const OUT = '.cache/examples'
const pages = [
  'README.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
]

rmSync(OUT, { recursive: true, force: true })
for (const page of pages) {
  const folder = join(OUT, basename(page, '.md'))
  mkdirSync(folder, { recursive: true })
  for (const [name, code] of [...examplesOf('README.md'), ...examplesOf(page)])
    writeFileSync(join(folder, name), code)

  for (const [, target = ''] of readFileSync(page, 'utf8').matchAll(
    /\]\((?!https?:|#)([^)#\s]+)[^)]*\)/g,
  )) {
    if (!existsSync(join(dirname(page), target)))
      throw new Error(`${page} links to ${target}, which is missing`)
  }
}

const config = {
  extends: '../../tsconfig.json',
  compilerOptions: { paths: {}, moduleDetection: 'force' },
  include: ['.'],
  exclude: [],
}
writeFileSync(join(OUT, 'tsconfig.json'), JSON.stringify(config))
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', OUT], { stdio: 'inherit' })
console.log(`The examples and links of ${pages.length} pages are sound.`)
