import { existsSync, readdirSync } from 'node:fs'

/** The folders of `test/` that have dependencies of their own. They belong to `npm run test:compat`. */
export const COMPAT_FOLDERS = readdirSync('test')
  .map((name) => `test/${name}`)
  .filter((folder) => existsSync(`${folder}/package.json`))
