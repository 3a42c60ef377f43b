import type { Slice } from '../decide/types'
import type { Api } from '../read/types'
import type { Writer } from './createWriter'
import type { Code } from './layOut'
import type { Style } from './styleOf'

export interface WrittenApi {
  readonly transformer: Code
  readonly importLine?: string
}

const objectOf = (fields: Record<string, Code>): Code => ({
  brackets: '{}',
  entries: Object.entries(fields).map(([key, value]) => ({ key, value })),
})

const NOT_IMPORTED = `// The api cannot be imported without the store, so these rules stand in for its
// endpoints. Pass the api itself once a module of its own exports it.`

const INJECTED = `// The api's type lacks the injected endpoints, so their rules are not checked.`

/** Writes the call of `rtkQueryTransformer`, and what it needs. */
export function writeApi({ key, rule }: Slice, api: Api, writer: Writer, style: Style): WrittenApi {
  const endpoints = writer.rule(rule)
  const transformerOf = (api: Code, endpoints: Code): Code =>
    writer.call('rtkQueryTransformer', api, objectOf({ endpoints }))

  if (!api.exported) {
    const rules = writer.name(`${key} endpoints`)
    writer.declare(`const ${rules}`, endpoints, NOT_IMPORTED)
    const standIn = objectOf({ reducerPath: style.quote(key), endpoints: rules })
    return { transformer: transformerOf(standIn, rules) }
  }

  const { name, file } = api.exported
  const local = writer.name(name === 'default' ? `${key.replace(/api$/i, '')} api` : name)
  const binding =
    name === 'default' ? local : name === local ? `{ ${name} }` : `{ ${name} as ${local} }`
  const importLine = `import ${binding} from ${style.pathTo(file)}${style.end}`
  if (!api.hasInjected) return { importLine, transformer: transformerOf(local, endpoints) }

  const widened = writer.name(`whole ${local}`)
  writer.statements.push(
    [
      INJECTED,
      `const ${widened}: {`,
      `  reducerPath: ${style.quote(key)}${style.end}`,
      `  endpoints: Record<string, unknown>${style.end}`,
      `} = ${local}${style.end}`,
    ].join('\n'),
  )
  return { importLine, transformer: transformerOf(widened, endpoints) }
}
