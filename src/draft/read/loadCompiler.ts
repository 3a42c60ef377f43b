import { createRequire } from 'node:module'
import { DraftError } from '../DraftError'
import type { Compiler } from './types'

/** TypeScript 7 has no compiler API. This package has that of 6, and can stand beside it. */
const WITH_API = '@typescript/typescript6'

function loadFor(file: string, name: string): unknown {
  const require = createRequire(file)
  try {
    require.resolve(`${name}/package.json`)
  } catch {
    return undefined
  }
  try {
    return require(name)
  } catch {
    // It is installed, but is no CommonJS library.
    return {}
  }
}

const hasApi = (compiler: unknown): compiler is Compiler =>
  typeof Object(compiler).createProgram === 'function'

/** The TypeScript that an import in `file` would get. */
export function loadCompiler(file: string): Compiler {
  const own = loadFor(file, 'typescript')
  const compiler = hasApi(own) ? own : loadFor(file, WITH_API)
  if (!hasApi(compiler)) {
    throw own
      ? new DraftError(
          "the app's TypeScript has no compiler API",
          `Add one beside it: npm install --save-dev ${WITH_API}`,
        )
      : new DraftError(
          'TypeScript is not installed in the app',
          "Install the app's dependencies, or run: npm install --save-dev typescript@6",
        )
  }
  const [major = 0, minor = 0] = compiler.versionMajorMinor.split('.').map(Number)
  if (major < 5 || (major === 5 && minor < 4))
    throw new DraftError(`TypeScript ${compiler.version} is too old`, 'Install 5.4 or later.')
  return compiler
}
