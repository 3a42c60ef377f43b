import { check } from './check'
import type { Fields } from './values'

/** The action types that a type string, action creator or async thunk stands for. */
export function typesOf(source: unknown): string[] | undefined {
  if (typeof source === 'string') return [source]
  const { type, typePrefix, toString } = Object(source) as Fields
  if (typeof typePrefix === 'string') {
    return ['fulfilled', 'pending', 'rejected'].map((phase) => `${typePrefix}/${phase}`)
  }
  if (typeof type === 'string') return [type]
  // Some creators tell their type only through their own `toString`.
  return typeof source === 'function' && toString !== typesOf.toString ? [`${source}`] : undefined
}

/** Turns a matcher into a predicate. `subject` names it in errors. */
export function toPredicate(
  matcher: unknown,
  subject: string,
): (action: { type: string }) => boolean {
  const predicates = [matcher].flat(Infinity).map((member) => {
    const types = typesOf(member)
    const { match = member } = Object(member) as Fields
    check(types || typeof match === 'function', 'matcher', subject, member)
    return (action: { type: string }): unknown =>
      types?.includes(action.type) ?? (match as (action: unknown) => unknown).call(member, action)
  })
  return (action) => predicates.some((matches) => matches(action))
}
