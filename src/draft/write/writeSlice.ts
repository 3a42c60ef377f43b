import { rulesIn } from '../decide/rulesIn'
import type { Rule, Slice } from '../decide/types'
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

const opensShape = (rule: Rule): boolean =>
  rule.is === 'shape' || (rule.is === 'each' && opensShape(rule.member))

/** Whether a shape names every field at each level. `undoHistory` leaves out some of redux-undo's. */
const isComplete = (rule: Rule): boolean =>
  opensShape(rule) &&
  !rulesIn([rule]).some(
    (part) => part.is === 'undoHistory' || (part.is === 'shape' && part.isPartial),
  )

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
  const stateName = /state$/i.test(key) ? key : `${key} state`
  const isAnnotated = isPublic && needsAnnotation(slice, module.style)
  const importSlice = (): string | undefined =>
    exported && module.import(exported, camelCase(`${key} slice`))

  function writeCreator(): string {
    const typed = `${module.use('createSliceTransformerFor')}<${writeStateType(root, module)}>()`
    module.declare('createAppTransformer', typed)
    return 'createAppTransformer'
  }

  function writeSliceType(): Code {
    if (exported) return genericOf('ReturnType', `typeof ${importSlice()}.reducer`)
    const rootType = writeStateType(root, module)
    return `${slice.isLazy ? `Required<${rootType}>` : rootType}[${quote(key)}]`
  }

  const stateType = (): string =>
    module.once(`state of ${key}`, () =>
      declareType(pascalCase(stateName), writeSliceType(), module),
    )

  function annotate(state: string, safeState: Code): string {
    const type = genericOf(module.useType('NamedTransformer'), quote(key), state, safeState)
    return declareType(pascalCase(`${key} transformer`), type, module)
  }

  /** Makes it a type error if the state gets a field that has no rule. */
  function checked(rule: Code): Code {
    if (!hasTypes || !isComplete(slice.rule)) return rule
    const suffix = ` satisfies ${module.useType('CompleteShape')}<${stateType()}>`
    return typeof rule === 'object' && 'brackets' in rule
      ? { ...rule, suffix }
      : named(rule) + suffix
  }

  function named(rule: Code): string {
    if (typeof rule === 'string') return rule
    const constant = module.name(camelCase(`${stateName} shape`))
    module.declare(constant, rule)
    return constant
  }

  function writeCall(rule: Code, actions: Code | undefined): Code {
    const callee =
      hasTypes && !exported
        ? module.once('creator', writeCreator)
        : module.use('createSliceTransformer')
    return { callee, args: [importSlice() ?? quote(key), rule, ...(actions ? [actions] : [])] }
  }

  /** Returns the call that makes the transformer, and its type if that is written out. */
  function writeTransformer(): [Code, string | undefined] {
    const rule = write(slice.rule, module)
    if (api)
      return [
        writeApi(key, api, rule, module),
        isAnnotated ? annotate('unknown', 'object') : undefined,
      ]

    if (isAnnotated) {
      // Under `satisfies`, the constant's type would mention the state's private types.
      const shape = named(rule)
      const call = writeCall(checked(shape), writeActions(slice, module, write))
      const safeState = genericOf(module.useType('Sanitized'), `typeof ${shape}`, stateType())
      return [call, annotate(stateType(), safeState)]
    }
    // Two long arguments are hard to tell apart.
    const state =
      slice.actions.length && typeof rule !== 'string' ? named(checked(rule)) : checked(rule)
    return [writeCall(state, writeActions(slice, module, write)), undefined]
  }

  const name = module.name(transformerNameOf(key))
  const [call, type] = writeTransformer()
  const note = noteOf(slice.rule)
  module.declare(name, call, { comment: note && `// ${note}`, isExported, type })
  return name
}
