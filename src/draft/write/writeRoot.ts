import { rulesIn } from '../decide/rulesIn'
import type { Slice } from '../decide/types'
import type { Module } from './createModule'
import { keyOf } from './createRuleWriter'
import { genericOf, listOf, objectOf, type Code } from './layOut'
import { needsAnnotation } from './writeSlice'
import { declareType, writeStateType, type Root } from './writeStateType'

const BREAKS_CIRCLE = `// The state's type is inferred from the store, so without this annotation the
// types would form a circle. It can go if your enhancer is a SieveEnhancer
// constant, or if the state's type is taken from the root reducer.`

const FOR_DECLARATIONS = `// The types are written out so that this file compiles with \`declaration\`.`

function optionsFor(slices: readonly Slice[], module: Module): Code {
  const options: Record<string, Code> = { strict: 'true' }
  const lazy = slices.filter(({ isLazy }) => isLazy).map(({ key }) => module.style.quote(key))
  if (lazy.length) options.lazy = listOf(lazy)

  const isPersisted = rulesIn(slices.map(({ rule }) => rule)).some(
    (rule) => rule.is === 'shape' && rule.fields.has('_persist'),
  )
  if (isPersisted || slices.some(({ key }) => key === '_persist'))
    options.actions = module.call('persistActions', 'slices')
  return objectOf(options)
}

/** Declares the type of the sanitized state, and returns that of the combined transformer. */
function annotate(names: ReadonlyMap<Slice, string>, root: Root, module: Module): string {
  const state = writeStateType(root, module)
  const safeState = module.name('SafeState')
  const fields = [...names].map(([{ key, isLazy }, name]) => {
    const type = `${module.useType('SafeStateOf')}<typeof ${name}>`
    return `  ${keyOf(key, module)}${isLazy ? '?' : ''}: ${type}${module.style.end}`
  })
  module.add(
    [FOR_DECLARATIONS, `type ${safeState} = {`, ...fields, `}${module.style.end}`].join('\n'),
  )
  const type = genericOf(module.useType('Transformer'), `Partial<${state}>`, safeState)
  return declareType('RootTransformer', type, module)
}

/** @param names The name of each slice's transformer in this module. */
export function writeRoot(names: ReadonlyMap<Slice, string>, root: Root, module: Module): void {
  const slices = [...names.keys()]
  module.declare('slices', listOf([...names.values()]))
  const combined = module.call('combineTransformers', 'slices', optionsFor(slices, module))

  if (module.style.hasTypes && root.comesFromStore) {
    const type = `${module.useType('Transformer')}<object, object>`
    module.declare('transformer', combined, { isExported: true, type, comment: BREAKS_CIRCLE })
    return
  }
  const isAnnotated = slices.some((slice) => needsAnnotation(slice, module.style))
  const type = isAnnotated ? annotate(names, root, module) : undefined
  module.declare('transformer', combined, { isExported: true, type })
}
