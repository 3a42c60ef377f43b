import type { Runnable } from '../rules/apply'
import { drop } from '../rules/basic'
import { check } from '../rules/check'
import { compile } from '../rules/compile'
import { isRecord, own, type Fields } from '../rules/values'
import { ignore } from './actions'
import type { ActionTransformer } from './types'

/** An action creator or async thunk. Some tell their type only through `toString`. */
type Creator = {
  type?: string
  fulfilled?: Creator
  pending?: Creator
  rejected?: Creator
  toString(): string
}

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
    const creator: Creator = creators?.[key] ?? path
    const { fulfilled = creator, pending, rejected } = creator
    // Of a thunk's actions, only `fulfilled` has its result as the payload.
    const sources = [path as Creator, fulfilled, pending, rejected]
    sources.forEach(
      (source, index) =>
        source &&
        rules.set(String(source.type ?? source), index > 1 && rule !== ignore ? drop : rule),
    )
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
