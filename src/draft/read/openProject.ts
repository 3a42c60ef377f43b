import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { DraftError } from '../DraftError'
import { isJavaScript } from '../isJavaScript'
import { findConfig } from './findConfig'
import { loadCompiler } from './loadCompiler'
import type { Project } from './types'

const FIX =
  "Name the file that exports the state's type, the store or the root reducer, such as src/store.ts."

/** Reads the whole app, since any of its files may add to the state's type or inject endpoints. */
export function openProject(file: string): Project {
  const path = resolve(file)
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new DraftError(`there is no file ${file}`, FIX)

  const compiler = loadCompiler(path)
  const { fileNames, options } = findConfig(compiler, path)
  const program = compiler.createProgram(
    [path, ...fileNames],
    isJavaScript(path) ? { ...options, allowJs: true } : options,
  )
  const source = program.getSourceFile(path)
  if (!source) throw new DraftError(`${file} is not a TypeScript or JavaScript file`, FIX)
  return { compiler, program, checker: program.getTypeChecker(), source }
}
