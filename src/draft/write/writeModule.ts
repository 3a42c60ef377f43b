import { rulesIn } from '../decide/rulesIn'
import type { Slice } from '../decide/types'
import { createWriter, type Writer } from './createWriter'
import { layOut, layOutImport, type Code } from './layOut'
import { noteOf } from './noteOf'
import { shapesToName } from './shapesToName'
import type { Style } from './styleOf'
import { writeApi } from './writeApi'

export interface RootType {
  readonly name: string
  readonly file: string
  readonly comesFromStore: boolean
}

const HEADER = `// Drafted by redux-sieve from the state's type. It is yours to edit.
//
// \`kind\` and \`count\` hide a value: change them to \`keep\` where it may leave.
// A field that is not named here is left out, and actions leave as { type }.`

const BREAKS_CIRCLE = `// The state's type is inferred from the store, so without this annotation the
// types would form a circle. It can go if your enhancer is a SieveEnhancer
// constant, or if the state's type is taken from the root reducer.`

/** What the module declares or may import, besides the names that end in Shape or Transformer. */
const RESERVED = [
  ...[
    'createAppTransformer',
    'slices',
    'transformer',
    'createSliceTransformerFor',
    'rtkQueryTransformer',
  ],
  ...['alias', 'count', 'drop', 'each', 'keep', 'kind', 'rest', 'secret'],
]

const listOf = (values: readonly Code[]): Code => ({
  brackets: '[]',
  entries: values.map((value) => ({ value })),
})

const typedCreator = (type: string, { end }: Style): string =>
  layOut('const createAppTransformer =', `createSliceTransformerFor<${type}>()`, end)

function writeRoot(
  slices: readonly Slice[],
  root: RootType,
  writer: Writer,
  { quote }: Style,
): void {
  const options: { key: string; value: Code }[] = [{ key: 'strict', value: 'true' }]
  const lazy = slices.filter(({ isLazy }) => isLazy).map(({ key }) => quote(key))
  if (lazy.length) options.push({ key: 'lazy', value: listOf(lazy) })

  const isPersisted = rulesIn(slices.map(({ rule }) => rule)).some(
    (rule) => rule.is === 'shape' && rule.fields.has('_persist'),
  )
  if (isPersisted || slices.some(({ key }) => key === '_persist'))
    options.push({ key: 'actions', value: writer.call('persistActions', 'slices') })

  const combined = writer.call('combineTransformers', 'slices', {
    brackets: '{}',
    entries: options,
  })
  if (!root.comesFromStore) return writer.declare('export const transformer', combined)
  writer.declare('export const transformer: Transformer<object, object>', combined, BREAKS_CIRCLE)
}

/** The text of the drafted module. Each slice's shapes come just before it, so they can move together. */
export function writeModule(slices: readonly Slice[], root: RootType, style: Style): string {
  const writer = createWriter(style, shapesToName(slices.map(({ rule }) => rule)), RESERVED)
  const apiImports: string[] = []

  function transformerOf(slice: Slice): Code {
    if (!slice.api) {
      writer.imports.add('createSliceTransformerFor')
      const args = [style.quote(slice.key), writer.rule(slice.rule)]
      return { callee: 'createAppTransformer', args }
    }
    const { transformer, importLine } = writeApi(slice, slice.api, writer, style)
    if (importLine) apiImports.push(importLine)
    return transformer
  }

  const names = slices.map((slice) => {
    const name = writer.name(`${slice.key} transformer`)
    const note = noteOf(slice.rule)
    writer.declare(`const ${name}`, transformerOf(slice), note && `// ${note}`)
    return name
  })
  writer.declare('const slices', listOf(names))
  writeRoot(slices, root, writer, style)

  const types = root.comesFromStore ? ['type Transformer'] : []
  const imported = [...[...writer.imports].sort(), ...types]
  const imports = [layOutImport(imported, style.quote('redux-sieve') + style.end), ...apiImports]
  const helpers: string[] = []
  if (slices.some(({ api }) => !api)) {
    const type = root.name === 'default' ? 'RootState' : root.name
    const binding = type === root.name ? `{ ${type} }` : type
    imports.push(`import type ${binding} from ${style.pathTo(root.file)}${style.end}`)
    helpers.push(typedCreator(type, style))
  }
  return `${[HEADER, imports.join('\n'), ...helpers, ...writer.statements].join('\n\n')}\n`
}
