// Tools that do not read `exports` look for `redux-sieve/sentry` in a folder of that name. This writes such
// a folder for each subpath of the package in the working directory. `--remove` takes them away again.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'

const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const entries = Object.keys(exports).flatMap((subpath) => /^\.\/([\w-]+)$/.exec(subpath)?.[1] ?? [])

const stubOf = (entry) => ({
  private: true,
  description: `Leads tools that do not read "exports" to ${name}/${entry}.`,
  main: `../dist/${entry}.cjs`,
  module: `../dist/legacy/${entry}.js`,
  'react-native': `../dist/legacy/${entry}.js`,
  types: `../dist/${entry}.d.cts`,
})

for (const entry of entries) {
  if (process.argv.includes('--remove')) {
    rmSync(entry, { recursive: true, force: true })
  } else {
    mkdirSync(entry, { recursive: true })
    writeFileSync(`${entry}/package.json`, `${JSON.stringify(stubOf(entry), null, 2)}\n`)
  }
}
