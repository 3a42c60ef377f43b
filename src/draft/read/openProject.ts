import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { DraftError } from '../DraftError'
import { findConfig } from './findConfig'
import { loadCompiler } from './loadCompiler'
import type { Project } from './types'

const FIX = "Name the .ts file that exports the state's type, such as src/store.ts."

/** Reads the whole app, since any of its files may add to the state's type or inject endpoints. */
export function openProject(file: string): Project {
  const path = resolve(file)
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new DraftError(`there is no file ${file}`, FIX)

  const compiler = loadCompiler(path)
  const { fileNames, options } = findConfig(compiler, path)
  const program = compiler.createProgram([path, ...fileNames], options)
  const source = program.getSourceFile(path)
  if (!source) throw new DraftError(`${file} is not a TypeScript file`, FIX)
  return { compiler, program, checker: program.getTypeChecker(), source }
}
