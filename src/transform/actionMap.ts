import type { Runnable } from '../rules/apply'
import { drop } from '../rules/basic'
import { check } from '../rules/check'
import { compile } from '../rules/compile'
import { typesOf } from '../rules/matcher'
import { isRecord, own, type Fields } from '../rules/values'
import { ignore } from './actions'
import type { ActionTransformer } from './types'

/**
 * Turns a map from a slice's action names to payload rules into a transformer that claims all of the
 * slice's own actions: those of its `actions`, or, if it has none, those that start with `name/`.
 */
export function actionMap(
  map: unknown,
  name: string,
  creators?: Fields,
): ActionTransformer<unknown> {
  check(isRecord(map), 'actions', name, map)
  const rules = new Map<string, Runnable>()

  for (const key of Object.keys({ ...creators, ...map })) {
    const path = `${name}/${key}`
    check(!creators || creators[key], 'action name', path)
    const rule = own(map, key) ? compile(map[key], path) : drop
    const types = typesOf(creators?.[key]) ?? [path]
    // A thunk's first type is `fulfilled`, the only one whose payload is the thunk's result.
    types.forEach((type, index) => rules.set(type, index && rule !== ignore ? drop : rule))
  }

  return (action) => {
    const type = action.type
    const rule = rules.get(type) ?? (!creators && String(type).startsWith(`${name}/`) && drop)
    if (!rule) return action
    if (rule === ignore) return undefined
    const payload = own(action, 'payload')
    return rule === drop || !payload ? { type } : { type, payload: rule(payload.value) }
  }
}
