import { dirname, relative } from 'node:path'
import type { Project } from '../read/types'

/** How the app writes its code, so that the draft looks like a part of it. */
export interface Style {
  readonly quote: (text: string) => string
  /** What ends a statement. */
  readonly end: '' | ';'
  /** The quoted path by which the draft imports a file. */
  readonly pathTo: (file: string) => string
}

/** @param out Where the draft will be. Without it, that is beside the state's type. */
export function styleOf({ compiler, program, source }: Project, out = source.fileName): Style {
  const mark = /\bfrom (["'])/.exec(source.text)?.[1] ?? "'"
  const quote = (text: string): string =>
    mark === '"' || text.includes("'")
      ? JSON.stringify(text)
      : `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"')}'`

  const { module = 0 } = program.getCompilerOptions()
  const { Node16, NodeNext } = compiler.ModuleKind
  const needsExtension = module >= Node16 && module <= NodeNext

  function pathTo(file: string): string {
    const path = relative(dirname(out), file)
      .replaceAll('\\', '/')
      .replace(/(?:\.d)?\.([cm]?)[jt]sx?$/, (_, system) =>
        needsExtension || system ? `.${system}js` : '',
      )
    return quote(path.startsWith('../') ? path : `./${path}`)
  }

  const hasSemicolons = source.statements.some((statement) => statement.getText().endsWith(';'))
  return { quote, end: hasSemicolons ? ';' : '', pathTo }
}
