import { isVoid } from '../read/isUntyped'
import type { AppSlice } from '../read/readApp'
import type { Data, Endpoint } from '../read/types'
import { createRuleChooser, type ChooseRule } from './createRuleChooser'
import { draftActions } from './draftActions'
import { hasPersonalTopic } from './isPersonal'
import type { Rule, Shape, Slice } from './types'

const shapeOf = (name: string, fields: Iterable<[string, Rule]>): Shape => ({
  is: 'shape',
  name,
  fields: new Map(fields),
})

function hasPrivateType(roots: readonly Data[]): boolean {
  const all = new Set(roots)
  for (const { inside } of all) {
    if (inside?.is === 'object') for (const { data } of inside.fields) all.add(data)
    if (inside && 'member' in inside) all.add(inside.member)
    if (inside?.is === 'record') all.add(inside.key)
    if (inside?.is === 'undo history') all.add(inside.present)
  }
  return [...all].some(({ isPrivate }) => isPrivate)
}

function draftEndpoint({ name, args, result, isInfinite }: Endpoint, choose: ChooseRule): Shape {
  const parts = new Map<string, Rule>()
  if (!isVoid(args.data))
    parts.set('args', choose(args.name, args.data, { isPersonal: hasPersonalTopic(name) }))
  if (!isVoid(result)) {
    const rule = choose(name, result)
    const pages: Rule = { is: 'each', member: rule }
    parts.set('data', isInfinite ? shapeOf(`${name} pages`, [['pages', pages]]) : rule)
  }
  return shapeOf(name, parts)
}

/** Chooses the rules for each key of the root state. */
export function draftSlices(slices: readonly AppSlice[]): Slice[] {
  const choose = createRuleChooser()

  function draftState({ name, data, api }: AppSlice): Rule {
    if (!api) return choose(name, data)
    const endpoints = api.endpoints.map((one): [string, Rule] => [
      one.name,
      draftEndpoint(one, choose),
    ])
    return shapeOf(`${name} endpoints`, endpoints)
  }

  // All states come first, so that a shape is named after a field and not after an action.
  return slices
    .map((slice) => ({ slice, rule: draftState(slice) }))
    .map(({ slice, rule }) => {
      const { name: key, data, isOptional, file, exported, api } = slice
      const endpoints = api?.endpoints.flatMap(({ args, result }) => [args.data, result])
      return {
        key,
        // redux-persist adds its key only when `persistStore` is called.
        isLazy: isOptional || key === '_persist',
        hasPrivateType: hasPrivateType(endpoints ?? [data]),
        file: api?.file ?? file,
        exported,
        api,
        rule,
        actions: api ? [] : draftActions(slice, rule, choose),
      }
    })
}
