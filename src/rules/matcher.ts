import { check } from './check'
import { own, type Fields } from './values'

type Predicate = (action: { type: string }) => unknown

/** Turns a matcher into a predicate. `subject` names it in errors. */
export function toPredicate(
  matcher: unknown,
  subject: string,
): (action: { type: string }) => boolean {
  const predicates = [matcher].flat(2).map((member): Predicate => {
    const { typePrefix, type, match = member } = Object(member) as Fields
    // Some creators tell their type only through their own `toString`.
    const isNamed =
      typeof member === 'string' || (typeof member === 'function' && own(member, 'toString'))
    const types = typePrefix
      ? ['fulfilled', 'pending', 'rejected'].map((phase) => `${typePrefix as string}/${phase}`)
      : (type || isNamed) && [String(type ?? member)]
    check(types || typeof match === 'function', 'matcher', subject, member)
    return (action) => {
      if (types) return (types as string[]).includes(action.type)
      // A plain creator cannot be told from a predicate until it answers with an action or a thunk.
      const answer = (match as Predicate).call(member, action) as Fields | undefined
      return answer?.type ? answer.type === action.type : typeof answer !== 'function' && answer
    }
  })
  return (action) => predicates.some((matches) => matches(action))
}
