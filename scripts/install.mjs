// Installs the locked dependencies of each given folder (default: the project's) unless they are
// already there, so that `npm start` and `npm test` work on a fresh clone.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const folders = process.argv.length > 2 ? process.argv.slice(2) : ['.']

for (const folder of folders) {
  const lock = readFileSync(join(folder, 'package-lock.json'))
  const wanted = createHash('sha256').update(lock).digest('hex')
  const stamp = join(folder, 'node_modules', '.installed')
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) continue
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    cwd: folder,
    stdio: 'inherit',
  })
  writeFileSync(stamp, wanted)
}
