import { dirname, relative } from 'node:path'
import { isJavaScript } from '../isJavaScript'
import type { Project } from '../read/types'

/** How the app writes its code, so that the draft looks like a part of it. */
export interface Style {
  readonly quote: (text: string) => string
  /** What ends a statement. */
  readonly end: '' | ';'
  /** The quoted path by which one file imports another. */
  readonly pathTo: (file: string, from: string) => string
  readonly hasTypes: boolean
  readonly isCommonJs: boolean
  /** Whether the app's config has `declaration` or `composite`. */
  readonly emitsDeclarations: boolean
}

/** Matches an import with an extension, such as `from './user.js'`. */
const IMPORT_WITH_EXTENSION = /\bfrom ["']\.[^"']*\.[cm]?jsx?["']/

/** @param out Where the draft will be. */
export function styleOf({ compiler, program, source }: Project, out: string): Style {
  const mark = /\b(?:from |require\()(["'])/.exec(source.text)?.[1] ?? "'"
  const quote = (text: string): string =>
    mark === '"' || text.includes("'")
      ? JSON.stringify(text)
      : `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"')}'`

  const { module = 0, declaration, composite } = program.getCompilerOptions()
  const { Node16, NodeNext } = compiler.ModuleKind
  const needsExtension =
    (module >= Node16 && module <= NodeNext) || IMPORT_WITH_EXTENSION.test(source.text)

  function pathTo(file: string, from: string): string {
    const path = relative(dirname(from), file)
      .replaceAll('\\', '/')
      .replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, (extension, system) => {
        if (!needsExtension && !system) return ''
        return isJavaScript(file) ? extension : `.${system}js`
      })
    return quote(path.startsWith('../') ? path : `./${path}`)
  }

  const hasSemicolons = source.statements.some((statement) => statement.getText().endsWith(';'))
  const usesRequire = isJavaScript(source.fileName) && !compiler.isExternalModule(source)
  return {
    quote,
    end: hasSemicolons ? ';' : '',
    pathTo,
    hasTypes: !isJavaScript(out),
    isCommonJs: out.endsWith('.cjs') || (usesRequire && /\.jsx?$/.test(out)),
    emitsDeclarations: !!(declaration || composite),
  }
}
