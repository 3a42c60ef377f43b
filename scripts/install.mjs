// Installs the project's locked dependencies unless they are already there, so that each command works on a
// fresh clone. With `--compat` it also installs those of the compat tier.
import { execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { COMPAT_FOLDERS } from './tiers.mjs'

const folders = process.argv.includes('--compat') ? ['.', ...COMPAT_FOLDERS] : ['.']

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
