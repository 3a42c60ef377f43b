import type { Rule, Shape } from '../decide/types'
import { createNamer } from './createNamer'
import { layOut, layOutFunction, type Code } from './layOut'
import { noteOf } from './noteOf'
import type { Style } from './styleOf'

/** Collects the statements of a module, each after those that it needs. */
export interface Writer {
  readonly statements: string[]
  /** The names to import from redux-sieve. */
  readonly imports: Set<string>
  /** Gives an identifier that is not in use. */
  name(words: string): string
  /** Gives a call of one of redux-sieve's functions. */
  call(callee: string, ...args: Code[]): Code
  /** Gives the code of a rule, and first declares the shapes in it that have names. */
  rule(rule: Rule): Code
  /** Adds a statement. `start` is all before its `=`. */
  declare(start: string, value: Code, comment?: string): void
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/

/** @param named The shapes that get a constant. */
export function createWriter(style: Style, named: ReadonlySet<Rule>, reserved: string[]): Writer {
  const statements: string[] = []
  const imports = new Set<string>()
  const name = createNamer(reserved)
  const constants = new Map<Shape, string>()
  /** The functions by which recursive shapes name themselves. */
  const links = new Map<Shape, string>()

  function use(imported: string): string {
    imports.add(imported)
    return imported
  }

  const call: Writer['call'] = (callee, ...args) => ({ callee: use(callee), args })

  const declare: Writer['declare'] = (start, value, comment) => {
    const statement = layOut(`${start} =`, value, style.end)
    statements.push(comment ? `${comment}\n${statement}` : statement)
  }

  function keyOf(field: string): string {
    // In any other form, this key would set the shape's prototype.
    if (field === '__proto__') return `[${style.quote(field)}]`
    return IDENTIFIER.test(field) ? field : style.quote(field)
  }

  const fieldsOf = ({ fields }: Shape): Code => ({
    brackets: '{}',
    isTall: true,
    entries: [...fields].map(([field, inner]) => ({
      key: keyOf(field),
      value: rule(inner),
      comment: noteOf(inner),
    })),
  })

  function declareShape(shape: Shape): string {
    const constant = name(`${shape.name} shape`)
    constants.set(shape, constant)
    const fields = fieldsOf(shape)
    const link = links.get(shape)
    if (!link) {
      declare(`const ${constant}`, fields)
      return constant
    }
    const comment = '// rest(drop, ...) makes a shape callable, so that it can contain itself.'
    declare(`const ${constant}`, call('rest', use('drop'), fields), comment)
    statements.push(
      layOutFunction(link, 'value: unknown', ': unknown', `return ${constant}(value)${style.end}`),
    )
    return constant
  }

  function rule(written: Rule): Code {
    switch (written.is) {
      case 'shape':
        if (!named.has(written)) return fieldsOf(written)
        return constants.get(written) ?? declareShape(written)
      case 'again': {
        const link = links.get(written.shape) ?? name(`nested ${written.shape.name}`)
        links.set(written.shape, link)
        return link
      }
      case 'each': {
        const member = rule(written.member)
        if (!written.keys) return call('each', member)
        const keys = { key: 'keys', value: use(written.keys) }
        return call('each', member, { brackets: '{}', entries: [keys] })
      }
      case 'undoHistory':
        return call('undoHistory', rule(written.present))
      default:
        return use(written.is)
    }
  }

  return { statements, imports, name, call, rule, declare }
}
