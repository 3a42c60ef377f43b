import { dirname, relative, resolve } from 'node:path'
import type ts from 'typescript'
import { DraftError } from '../DraftError'
import type { Compiler } from './types'

/** A config may list no files, and an option of a newer TypeScript changes no type. */
const HARMLESS_CODES = [18002, 18003, 5023, 5025]

/** The error for a value that this TypeScript does not know, as in `"target": "es2026"`. */
const UNKNOWN_VALUE = 6046

const SOURCE_EXTENSIONS = ['.js', '.jsx', '.mjs', '.cjs', '.ts', '.tsx']

/** For an app with no config, and in place of an unknown value: what accepts the most code. */
const defaultsOf = (compiler: Compiler): ts.CompilerOptions => ({
  target: compiler.ScriptTarget.ESNext,
  module: compiler.ModuleKind.ESNext,
  moduleResolution: compiler.ModuleResolutionKind.Bundler,
  jsx: compiler.JsxEmit.Preserve,
})

function replaceUnknownValue(
  compiler: Compiler,
  options: ts.CompilerOptions,
  message: string,
): void {
  // Matches the `target` of "Argument for '--target' option must be: ...".
  const name = /'--(\w+)'/.exec(message)?.[1] ?? ''
  if (name === 'lib') options.lib = [...(options.lib ?? []).filter(Boolean), 'lib.esnext.d.ts']
  else options[name] = defaultsOf(compiler)[name]
}

function parse(compiler: Compiler, path: string): ts.ParsedCommandLine {
  function fail({ messageText }: ts.Diagnostic): never {
    const reason = compiler.flattenDiagnosticMessageText(messageText, ' ')
    throw new DraftError(`${relative('', path)} has an error`, `Mend it first: ${reason}`)
  }
  const host = { ...compiler.sys, onUnRecoverableConfigFileDiagnostic: fail }
  // It returns nothing only after it has called `fail`.
  const config = compiler.getParsedCommandLineOfConfigFile(path, {}, host) as ts.ParsedCommandLine
  for (const error of compiler.getConfigFileParsingDiagnostics(config)) {
    if (error.code === UNKNOWN_VALUE)
      replaceUnknownValue(compiler, config.options, String(error.messageText))
    else if (!HARMLESS_CODES.includes(error.code)) fail(error)
  }
  // A newer TypeScript has a newer default, and its apps rely on that.
  config.options.target ??= compiler.ScriptTarget.ESNext
  return config
}

function findNearest(compiler: Compiler, folder: string): string | undefined {
  const paths = ['tsconfig.json', 'jsconfig.json'].flatMap(
    (name) => compiler.findConfigFile(folder, compiler.sys.fileExists, name) ?? [],
  )
  return paths.sort((a, b) => b.length - a.length)[0]
}

/** The files in the package's `src`. The store does not import those that inject endpoints or slices. */
function sourcesAround(compiler: Compiler, folder: string): string[] {
  const manifest = compiler.findConfigFile(folder, compiler.sys.fileExists, 'package.json')
  if (!manifest) return []
  return compiler.sys.readDirectory(`${dirname(manifest)}/src`, SOURCE_EXTENSIONS, [], ['**/*'])
}

/** The options under which the app compiles `file`: of the nearest config, or one of its references. */
export function findConfig(compiler: Compiler, file: string): ts.ParsedCommandLine {
  // The types of a package are read under the config of the app that has installed it.
  const folder = dirname(file.replace(/(?<=[\\/]node_modules)[\\/].*/, '')).replaceAll('\\', '/')
  const nearest = findNearest(compiler, folder)
  if (!nearest) {
    const options = { ...defaultsOf(compiler), strict: true, allowJs: true, esModuleInterop: true }
    return { options, fileNames: sourcesAround(compiler, folder), errors: [] }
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
