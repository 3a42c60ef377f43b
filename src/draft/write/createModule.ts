import type { Export } from '../read/types'
import { createNamer } from './createNamer'
import { layOut, layOutNames, type Code } from './layOut'
import type { Style } from './styleOf'

/** Collects the imports and statements of one file, each statement after those that it needs. */
export interface Module {
  readonly file: string
  readonly style: Style
  /** Returns this identifier, with a number if it is in use. */
  name(base: string): string
  /** Imports a value of redux-sieve, and returns its name. */
  use(name: string): string
  useType(name: string): string
  /** Returns a call of one of redux-sieve's functions. */
  call(callee: string, ...args: Code[]): Code
  /**
   * Imports something of the app's, and returns the expression for it.
   *
   * @param defaultName What to call a default export.
   */
  import(exported: Export, defaultName: string, only?: 'type'): string
  add(statement: string): void
  declare(name: string, value: Code, options?: Declaration): void
  /** Returns what `create` returned the first time that it was called for this topic. */
  once(topic: string, create: () => string): string
  isEmpty(): boolean
  printImports(): string[]
  print(header: string): string
}

interface Declaration {
  readonly comment?: string | undefined
  readonly isExported?: boolean
  readonly type?: string | undefined
}

/** What a module may import from redux-sieve, and the names that the combining one always has. */
const RESERVED = [
  ...['alias', 'each', 'keepBoolean', 'keepNumber', 'keepOneOf', 'recursive', 'secret'],
  ...['unreviewed', 'when', 'undoHistory', 'persistActions', 'rtkQueryTransformer'],
  ...['combineTransformers', 'createSliceTransformer', 'createSliceTransformerFor'],
  ...['CompleteShape', 'NamedTransformer', 'SafeStateOf', 'Sanitized', 'Transformer'],
  ...['createAppTransformer', 'self', 'slices', 'transformer'],
]

export const isIdentifier = (text: string): boolean => /^[A-Za-z_$][\w$]*$/.test(text)

export function createModule(file: string, style: Style): Module {
  const { quote, end, isCommonJs } = style
  const name = createNamer(RESERVED)
  const statements: string[] = []
  const exports: string[] = []
  const library = { values: new Set<string>(), types: new Set<string>() }
  /** By the keyword and the path: the local name of each export. */
  const imports = new Map<string, { keyword: string; path: string; locals: Map<string, string> }>()
  const created = new Map<string, string>()

  function use(imported: string): string {
    library.values.add(imported)
    return imported
  }

  function printImport(keyword: string, path: string, locals: Map<string, string>): string[] {
    const whole = locals.get('default')
    const names = [...locals]
      .filter(([exported]) => exported !== 'default')
      .map(([exported, local]) =>
        exported === local ? local : `${exported}${isCommonJs ? ':' : ' as'} ${local}`,
      )
    const [start, source] = isCommonJs
      ? ['const ', ` = require(${path})${end}`]
      : [`${keyword} `, ` from ${path}${end}`]
    return [
      ...(whole ? [start + whole + source] : []),
      ...(names.length ? [layOutNames(start, names, source)] : []),
    ]
  }

  function printImports(): string[] {
    const own = [
      ...[...library.values].sort(),
      ...[...library.types].sort().map((one) => `type ${one}`),
    ]
    return [
      ...printImport('import', quote('redux-sieve'), new Map(own.map((one) => [one, one]))),
      ...[...imports.values()].flatMap(({ keyword, path, locals }) =>
        printImport(keyword, path, locals),
      ),
    ]
  }

  return {
    file,
    style,
    name,
    use,
    useType(type) {
      library.types.add(type)
      return type
    },
    call: (callee, ...args) => ({ callee: use(callee), args }),
    import(exported, defaultName, only) {
      const keyword = only ? 'import type' : 'import'
      const path = style.pathTo(exported.file, file)
      const entry = imports.get(keyword + path) ?? { keyword, path, locals: new Map() }
      imports.set(keyword + path, entry)
      const local =
        entry.locals.get(exported.name) ??
        name(exported.name === 'default' ? defaultName : exported.name)
      entry.locals.set(exported.name, local)
      const steps = exported.path?.map((key) => (isIdentifier(key) ? `.${key}` : `[${quote(key)}]`))
      return local + (steps?.join('') ?? '')
    },
    add: (statement) => void statements.push(statement),
    declare(constant, value, { comment, isExported, type } = {}) {
      if (isExported) exports.push(constant)
      const keyword = isExported && !isCommonJs ? 'export const' : 'const'
      const statement = layOut(`${keyword} ${constant}${type ? `: ${type}` : ''} =`, value, end)
      statements.push(comment ? `${comment}\n${statement}` : statement)
    },
    once(topic, create) {
      const result = created.get(topic) ?? create()
      created.set(topic, result)
      return result
    },
    isEmpty: () => !statements.length,
    printImports,
    print(header) {
      const footer = isCommonJs ? [layOutNames('module.exports = ', exports, end)] : []
      return `${[header, printImports().join('\n'), ...statements, ...footer].join('\n\n')}\n`
    },
  }
}
