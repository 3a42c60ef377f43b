import { dirname, relative, resolve } from 'node:path'
import type ts from 'typescript'
import { DraftError } from '../DraftError'
import type { Compiler } from './types'

/** A config may list no files, and an option of a newer TypeScript changes no type. */
const HARMLESS_CODES = [18002, 18003, 5023, 5025]

function parse(compiler: Compiler, path: string): ts.ParsedCommandLine {
  function fail({ messageText }: ts.Diagnostic): never {
    const reason = compiler.flattenDiagnosticMessageText(messageText, ' ')
    throw new DraftError(`${relative('', path)} has an error`, `Mend it first: ${reason}`)
  }
  const host = { ...compiler.sys, onUnRecoverableConfigFileDiagnostic: fail }
  // It gives nothing only after it has called `fail`.
  const config = compiler.getParsedCommandLineOfConfigFile(path, {}, host) as ts.ParsedCommandLine
  const error = compiler
    .getConfigFileParsingDiagnostics(config)
    .find(({ code }) => !HARMLESS_CODES.includes(code))
  return error ? fail(error) : config
}

/** The options under which the app compiles `file`: of the nearest tsconfig, or one of its references. */
export function findConfig(compiler: Compiler, file: string): ts.ParsedCommandLine {
  // The types of a package are read under the config of the app that has installed it.
  const folder = dirname(file.replace(/(?<=[\\/]node_modules)[\\/].*/, ''))
  const nearest = compiler.findConfigFile(folder.replaceAll('\\', '/'), compiler.sys.fileExists)
  if (!nearest) {
    throw new DraftError(
      `there is no tsconfig.json in the folder of ${relative('', file)}, or above it`,
      'Create one with: npx tsc --init',
    )
  }

  // The loop of a Set visits what is added on the way, and each path once.
  const paths = new Set([nearest])
  let largest: ts.ParsedCommandLine | undefined
  for (const path of paths) {
    const config = parse(compiler, path)
    if (config.fileNames.some((name) => resolve(name) === file)) return config
    if (!largest || config.fileNames.length > largest.fileNames.length) largest = config
    for (const reference of config.projectReferences ?? [])
      paths.add(compiler.resolveProjectReferencePath(reference))
  }
  // None lists the file, so it is reached by an import, most likely from the app's main config.
  return largest as ts.ParsedCommandLine
}
