import { drop } from '../rules/basic'
import { compile } from '../rules/compile'
import { toFunction } from '../rules/compiledRule'
import { shapeRule } from '../rules/shapeRule'
import { advice, check, expected } from '../values/check'
import { keysOf } from '../values/fields'
import { isRecord, type Fields } from '../values/kinds'
import { toMatcher } from '../values/toMatcher'
import { ignore, stripPayload } from './actions'
import { withClaimants, type ActionRule } from './plans'
import type { ActionTransformer, SieveAction } from './types'

/** The types of the actions that one name of a slice stands for. */
interface Types {
  /** Those whose payload the name's rule is for. Of a thunk's, only `fulfilled` has its result. */
  readonly ruled: readonly unknown[]
  /** A thunk's other phases. */
  readonly others: readonly unknown[]
}

/** Some creators tell their type only through `toString`. */
const typeOf = (creator: unknown): string => String(Object(creator).type ?? creator)

function typesOf(name: string, key: string | symbol, creators: Fields | undefined): Types {
  const prefixed = `${name}/${String(key)}`
  if (!creators) return { ruled: [prefixed, key], others: [] }
  const { fulfilled = creators[key], pending, rejected }: Fields = Object(creators[key])
  return {
    ruled: [prefixed, typeOf(fulfilled)],
    others: [pending, rejected].filter(Boolean).map(typeOf),
  }
}

/**
 * Turns a map from a slice's action names to payload rules into a transformer that claims all of the
 * slice's own actions: those of its `actions` or, if it has none, the map's keys as plain types and all
 * types that start with `name/`.
 */
export function actionMap(
  map: unknown,
  name: string,
  creators: Fields | undefined,
): ActionTransformer<unknown> {
  check(
    isRecord(map),
    `actions: ${name}`,
    expected("a function, a map from the slice's action names to rules, or a list of these", map),
  )
  const byType = new Map<unknown, ActionTransformer<unknown>>()
  const rules: ActionRule[] = []

  for (const key of keysOf({ ...creators, ...map })) {
    const path = `${name}/${String(key)}`
    check(
      !creators || creators[key] || typeof key === 'symbol',
      `action name: ${path}`,
      advice(
        "A map's keys are names in slice.actions, with no prefix; use when() for other actions",
      ),
    )
    const { ruled, others } = typesOf(name, key, typeof key === 'symbol' ? undefined : creators)
    const written = Object.hasOwn(map, key) ? map[key] : drop
    const rule = compile(written, path)
    const sanitize = toFunction(rule)
    const withPayload = (action: SieveAction): SieveAction => {
      const payload =
        written === drop ? undefined : Object.getOwnPropertyDescriptor(action, 'payload')
      return payload
        ? { type: action.type, payload: sanitize(payload.value) }
        : stripPayload(action)
    }

    for (const type of ruled) byType.set(type, written === ignore ? ignore : withPayload)
    for (const type of others) byType.set(type, written === ignore ? ignore : stripPayload)
    if (written === drop) continue
    // With a creator, the type that it states is the one that will be dispatched.
    const types = creators ? ruled.slice(-1) : ruled
    rules.push({ ...toMatcher(types, path), rule: shapeRule([{ key: 'payload', rule }]) })
  }

  const prefix = `${name}/`
  const hasPrefix = (type: string): boolean => !creators && String(type).startsWith(prefix)
  function transform(action: SieveAction): unknown {
    const own = byType.get(action.type)
    if (own) return own(action)
    return hasPrefix(action.type) ? stripPayload(action) : action
  }
  const claimsType = (type: string): boolean => byType.has(type) || hasPrefix(type)
  return withClaimants(transform, [{ claimsType, rules }])
}
