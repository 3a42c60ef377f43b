import { check } from './check'
import type { Fields } from './values'

type Predicate = (action: { type: string }) => unknown

/** Turns a matcher into a predicate. `subject` names it in errors. */
export function toPredicate(
  matcher: unknown,
  subject: string,
): (action: { type: string }) => boolean {
  const predicates = [matcher].flat(2).map((member): Predicate => {
    const { typePrefix, type, toString, match = member } = Object(member) as Fields
    // Some creators tell their type only through their own `toString`.
    const isNamed =
      typeof member === 'string' || (typeof member === 'function' && toString !== check.toString)
    const types = typePrefix
      ? ['fulfilled', 'pending', 'rejected'].map((phase) => `${typePrefix as string}/${phase}`)
      : (type || isNamed) && [String(type ?? member)]
    check(types || typeof match === 'function', 'matcher', subject, member)
    return (action) =>
      types ? (types as string[]).includes(action.type) : (match as Predicate).call(member, action)
  })
  return (action) => predicates.some((matches) => matches(action))
}
