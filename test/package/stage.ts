import { execFileSync } from 'node:child_process'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

/** Copies the built package to a folder, and writes its stubs there so that the checkout has none. */
export function stagePackage(folder) {
  for (const path of ['README.md', 'CONTRIBUTING.md', 'LICENSE', 'dist', 'docs'])
    cpSync(path, join(folder, path), { recursive: true })
  // The copy has no scripts, since packing would run `prepare` and there is no source to build.
  const manifest = { ...JSON.parse(readFileSync('package.json', 'utf8')), scripts: undefined }
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2))
  execFileSync(process.execPath, [resolve('scripts/stubs.mjs')], { cwd: folder })
}
