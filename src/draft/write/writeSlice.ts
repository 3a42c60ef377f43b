import type { Slice } from '../decide/types'
import type { Module } from './createModule'
import { camelCase, pascalCase } from './createNamer'
import type { WriteRule } from './createRuleWriter'
import { genericOf, type Code } from './layOut'
import { noteOf } from './noteOf'
import type { Style } from './styleOf'
import { writeActions } from './writeActions'
import { writeApi } from './writeApi'
import { declareType, writeStateType, type Root } from './writeStateType'

export const transformerNameOf = (key: string): string => camelCase(`${key} transformer`)

/** With `declaration`, an inferred type fails if it mentions one that is private, or is too long. */
export const needsAnnotation = (slice: Slice, style: Style): boolean =>
  style.hasTypes && (slice.hasPrivateType || style.emitsDeclarations)

export interface SliceContext {
  readonly root: Root
  readonly write: WriteRule
  readonly isExported: boolean
  /** Whether its type is part of a declaration file, if the app emits those. */
  readonly isPublic: boolean
}

/** Declares the transformer of a slice, and returns its name. */
export function writeSlice(slice: Slice, module: Module, context: SliceContext): string {
  const { root, write, isExported, isPublic } = context
  const { key, exported, api } = slice
  const { quote, hasTypes } = module.style
  const isAnnotated = isPublic && needsAnnotation(slice, module.style)
  const importSlice = (): string | undefined =>
    exported && module.import(exported, camelCase(`${key} slice`))

  function writeCreator(): string {
    const typed = `${module.use('createSliceTransformerFor')}<${writeStateType(root, module)}>()`
    module.declare('createAppTransformer', typed)
    return 'createAppTransformer'
  }

  function stateType(): Code {
    if (exported) return genericOf('ReturnType', `typeof ${importSlice()}.reducer`)
    const rootType = writeStateType(root, module)
    return `${slice.isLazy ? `Required<${rootType}>` : rootType}[${quote(key)}]`
  }

  function annotate(state: string, safeState: Code): string {
    const type = genericOf(module.useType('NamedTransformer'), quote(key), state, safeState)
    return declareType(pascalCase(`${key} transformer`), type, module)
  }

  /** Returns the call that makes the transformer, and its type if that is written out. */
  function writeTransformer(): [Code, string | undefined] {
    if (api) {
      const call = writeApi(key, api, write(slice.rule, module), module)
      return [call, isAnnotated ? annotate('unknown', 'object') : undefined]
    }
    const isTyped = hasTypes && !exported
    const callee = isTyped
      ? module.once('creator', writeCreator)
      : module.use('createSliceTransformer')
    const subject = importSlice() ?? quote(key)
    let rule = write(slice.rule, module)
    const actions = writeActions(slice, module, write)

    // Two long arguments are hard to tell apart, and `typeof` needs a name.
    if (typeof rule !== 'string' && (actions || isAnnotated)) {
      const constant = module.name(camelCase(`${key} state shape`))
      module.declare(constant, rule)
      rule = constant
    }
    const call = { callee, args: [subject, rule, ...(actions ? [actions] : [])] }
    if (!isAnnotated) return [call, undefined]
    const state = declareType(pascalCase(`${key} state`), stateType(), module)
    return [call, annotate(state, genericOf(module.useType('Sanitized'), `typeof ${rule}`, state))]
  }

  const name = module.name(transformerNameOf(key))
  const [call, type] = writeTransformer()
  const note = noteOf(slice.rule)
  module.declare(name, call, { comment: note && `// ${note}`, isExported, type })
  return name
}
