import { drop } from '../rules/basic'
import { compile } from '../rules/compile'
import type { CompiledRule } from '../rules/compiledRule'
import { shapeRule } from '../rules/shapeRule'
import { markSecrets } from '../secrets/marking'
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
  const payloadRules = new Map<unknown, CompiledRule>()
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
    for (const type of ruled) payloadRules.set(type, rule)
    for (const type of others)
      payloadRules.set(type, written === ignore ? rule : compile(drop, path))
    if (written === drop) continue
    // With a creator, the type that it states is the one that will be dispatched.
    const types = creators ? ruled.slice(-1) : ruled
    rules.push({ ...toMatcher(types, path), rule: shapeRule([{ key: 'payload', rule }]) })
  }

  const prefix = creators ? undefined : `${name}/`
  const claimsType = (type: string): boolean =>
    payloadRules.has(type) || (!!prefix && String(type).startsWith(prefix))

  function transform(action: SieveAction): unknown {
    const rule = payloadRules.get(action.type)
    if (!rule) return claimsType(action.type) ? stripPayload(action) : action
    if (rule.source === ignore) return undefined
    const payload = rule.source !== drop && Object.getOwnPropertyDescriptor(action, 'payload')
    if (!payload) return stripPayload(action)
    markSecrets(rule.scan, payload.value)
    return { type: action.type, payload: rule.run(payload.value) }
  }
  return withClaimants(transform, [{ claimsType, rules, payloadRules, prefix }])
}
