import type { Recursive, Rule, Shape } from '../decide/types'
import type { Export } from '../read/types'
import { isIdentifier, type Module } from './createModule'
import { camelCase } from './createNamer'
import { objectOf, type Bracketed, type Code } from './layOut'
import { noteOf } from './noteOf'
import type { Nameable } from './rulesToName'

/** Returns the code of a rule in a module, and first declares or imports the constants that it needs. */
export type WriteRule = (rule: Rule, module: Module) => Code

export interface Homes {
  /** The rules that get a constant. */
  readonly named: ReadonlySet<Rule>
  /** Those that several files use. */
  readonly shared: ReadonlySet<Rule>
  /** Where these go. Without it, each is exported by the first file that uses it. */
  readonly sharedModule: Module | undefined
  /** Those that are declared, at first by an earlier run. The writer adds its own. */
  readonly constants: Map<Rule, Export>
}

export const constantNameOf = (rule: Nameable): string =>
  camelCase(rule.is === 'keepOneOf' ? `keep ${rule.name} value` : `${rule.name} shape`)

export function keyOf(field: string, { style }: Module): string {
  // In any other form, this key would set the shape's prototype.
  if (field === '__proto__') return `[${style.quote(field)}]`
  return isIdentifier(field) ? field : style.quote(field)
}

export function createRuleWriter({ named, shared, sharedModule, constants }: Homes): WriteRule {
  /** The parameters of the `recursive` calls that are being written. */
  const selves = new Map<Recursive, string>()

  const writeFields = ({ fields }: Shape, module: Module): Bracketed => ({
    brackets: '{}',
    isTall: true,
    entries: [...fields].map(([field, inner]) => ({
      key: keyOf(field, module),
      value: write(inner, module),
      comment: noteOf(inner),
    })),
  })

  function writeRecursive(rule: Recursive, module: Module): Code {
    const self = named.has(rule) ? 'self' : module.name(camelCase(`${rule.name} self`))
    selves.set(rule, self)
    const fields = writeFields(rule.body as Shape, module)
    return module.call('recursive', { ...fields, prefix: `(${self}) => (`, suffix: ')' })
  }

  function writeInline(rule: Rule, module: Module): Code {
    switch (rule.is) {
      case 'shape':
        return writeFields(rule, module)
      case 'recursive':
        return writeRecursive(rule, module)
      case 'self':
        return selves.get(rule.of) as string
      case 'each': {
        const options = rule.keys ? [objectOf({ keys: write(rule.keys, module) })] : []
        return module.call('each', write(rule.member, module), ...options)
      }
      case 'undoHistory':
        return module.call('undoHistory', write(rule.present, module))
      case 'keepOneOf': {
        const { quote } = module.style
        const values = rule.values.map((one) =>
          typeof one === 'string' ? quote(one) : String(one),
        )
        return module.call('keepOneOf', ...values)
      }
      default:
        return module.use(rule.is)
    }
  }

  function declare(rule: Nameable, user: Module): Export {
    const isExported = shared.has(rule)
    const home = (isExported && sharedModule) || user
    const constant = { file: home.file, name: home.name(constantNameOf(rule)) }
    constants.set(rule, constant)
    home.declare(constant.name, writeInline(rule, home), { isExported })
    return constant
  }

  function write(rule: Rule, module: Module): Code {
    if (!named.has(rule)) return writeInline(rule, module)
    const constant = constants.get(rule) ?? declare(rule as Nameable, module)
    return constant.file === module.file ? constant.name : module.import(constant, constant.name)
  }

  return write
}
