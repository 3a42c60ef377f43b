import { check, expected } from './check'
import { warn } from './development'
import type { Fields } from './kinds'

type Action = { type: string }

export interface ActionMatcher {
  readonly matches: (action: Action) => boolean
  /** All the types that it matches. Undefined if a predicate has a say. */
  readonly types: readonly unknown[] | undefined
  /** What it is made of. */
  readonly statedTypes: readonly unknown[]
  readonly predicates: readonly unknown[]
}

/** Reads a type, action creator, async thunk or predicate, or a list of these. `subject` names it in errors. */
export function toMatcher(source: unknown, subject: string): ActionMatcher {
  const members = [source].flat(2)
  const types = members.flatMap((member) => typesOf(member) ?? [])
  const predicates = members
    .filter((member) => !typesOf(member))
    .map((member) => toPredicate(member, subject))
  return {
    matches: (action) => types.includes(action.type) || predicates.some((test) => test(action)),
    types: predicates.length ? undefined : types,
    statedTypes: types,
    predicates,
  }
}

/** The types that a matcher states. Redux 4 allows a symbol as a type. */
function typesOf(member: unknown): unknown[] | undefined {
  if (typeof member === 'string' || typeof member === 'symbol') return [member]
  const { typePrefix, type }: Fields = Object(member)
  if (typePrefix) return ['fulfilled', 'pending', 'rejected'].map((end) => `${typePrefix}/${end}`)
  if (type) return [typeof type === 'symbol' ? type : String(type)]
  // Some creators tell their type only through their own `toString`.
  const isNamed = typeof member === 'function' && Object.hasOwn(member, 'toString')
  return isNamed ? [String(member)] : undefined
}

function toPredicate(member: unknown, subject: string): (action: Action) => unknown {
  const { match = member }: Fields = Object(member)
  check(
    typeof match === 'function',
    `matcher: ${subject}`,
    expected('a type string, action creator, async thunk, predicate, or a list of these', member),
  )
  const ask = (action: Action): Fields | undefined => match.call(member, action)
  let test = (action: Action): unknown => {
    const answer = ask(action)
    // An action creator that is only a function cannot be told from a predicate until it answers.
    if (!looksCreated(answer)) return answer
    const created = createdBy(ask, action)
    test = created ? ({ type }) => type === created.type : ask
    return created ? test(action) : answer
  }
  return (action) => test(action)
}

const looksCreated = (answer: Fields | undefined): unknown =>
  typeof answer === 'function' || answer?.type

/** A creator that spreads its argument, as in `{ type: 'viewed', ...page }`, does not copy this `type`. */
const withHiddenType = (action: Action): Action =>
  Object.defineProperty({ ...action }, 'type', { enumerable: false })

/**
 * Returns what an action creator makes, or undefined for a predicate. Only a creator, such as
 * `(id) => ({ type: 'opened', id })`, makes an action or a thunk out of an action that holds nothing.
 * `(action) => action.payload?.account` does not, though an account may have a `type` too.
 */
function createdBy(
  ask: (action: Action) => Fields | undefined,
  action: Action,
): Fields | undefined {
  const empty = withHiddenType({ type: '@@redux-sieve/PROBE' })
  let answer
  try {
    answer = ask(empty)
  } catch {
    // It needs more of its argument. A predicate finds the same object each time, and a creator makes one.
    const real = withHiddenType(action)
    answer = ask(real)
    if (answer === ask(real)) return undefined
    warn(
      'a matcher returns a new object with a type, so it is taken for an action creator. If it is a predicate, return true or false. If not, match its type.',
    )
    return answer
  }
  if (typeof answer === 'function')
    warn(
      'a matcher returns a function, as a thunk creator does, so it matches no action and its rule is off. Match the actions that the thunk dispatches.',
    )
  return looksCreated(answer) && answer?.type !== empty.type ? answer : undefined
}
