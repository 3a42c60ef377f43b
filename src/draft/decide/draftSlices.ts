import type { Api, Data, Endpoint, Field } from '../read/types'
import { createRuleChooser, type ChooseRule } from './createRuleChooser'
import type { Rule, Shape, Slice } from './types'

const shapeOf = (name: string, fields: Iterable<[string, Rule]>): Shape => ({
  is: 'shape',
  name,
  fields: new Map(fields),
})

const isVoid = ({ leaves, inside }: Data): boolean => !leaves.size && !inside

function draftEndpoint({ name, args, result, isInfinite }: Endpoint, choose: ChooseRule): Shape {
  const parts = new Map<string, Rule>()
  // `getUnreadCount` says what its result is, and nothing about its argument.
  if (!isVoid(args)) parts.set('args', choose(`${name} args`, args))
  if (!isVoid(result)) {
    const rule = choose(name, result)
    const pages: Rule = { is: 'each', member: rule }
    parts.set('data', isInfinite ? shapeOf(`${name} pages`, [['pages', pages]]) : rule)
  }
  return shapeOf(name, parts)
}

/** Chooses the rules for each key of the root state. */
export function draftSlices(fields: readonly Field[], findApi: (key: string) => Api): Slice[] {
  const choose = createRuleChooser()

  return fields.map(({ name: key, data, isOptional }) => {
    // redux-persist adds its key only when `persistStore` is called.
    const isLazy = isOptional || key === '_persist'
    if (data.inside?.is !== 'query cache') return { key, isLazy, rule: choose(key, data) }

    const api = findApi(key)
    const endpoints = api.endpoints.map((one): [string, Rule] => [
      one.name,
      draftEndpoint(one, choose),
    ])
    return { key, isLazy, api, rule: shapeOf(`${key} endpoints`, endpoints) }
  })
}
