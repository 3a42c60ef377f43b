import type { Api } from '../read/types'
import type { Module } from './createModule'
import { camelCase } from './createNamer'
import { objectOf, type Code } from './layOut'

const NOT_IMPORTED = `// The api cannot be imported without the store, so these rules stand in for its
// endpoints. Pass the api itself once a module of its own exports it.`

const INJECTED = `// The api's type lacks the injected endpoints, so their rules are not checked.`

/** Writes the call of `rtkQueryTransformer`, and what it needs. */
export function writeApi(key: string, api: Api, endpoints: Code, module: Module): Code {
  const { quote, end, hasTypes } = module.style
  const transformerOf = (api: Code, endpoints: Code): Code =>
    module.call('rtkQueryTransformer', api, objectOf({ endpoints }))

  if (!api.exported) {
    const rules = module.name(camelCase(`${key} endpoints`))
    module.declare(rules, endpoints, { comment: NOT_IMPORTED })
    return transformerOf(objectOf({ reducerPath: quote(key), endpoints: rules }), rules)
  }

  const local = module.import(api.exported, camelCase(`${key.replace(/api$/i, '')} api`))
  if (!api.hasInjected || !hasTypes) return transformerOf(local, endpoints)

  const widened = module.name(camelCase(`whole ${local}`))
  module.add(
    [
      INJECTED,
      `const ${widened}: {`,
      `  reducerPath: ${quote(key)}${end}`,
      `  endpoints: Record<string, unknown>${end}`,
      `} = ${local}${end}`,
    ].join('\n'),
  )
  return transformerOf(widened, endpoints)
}
