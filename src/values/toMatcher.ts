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
  let isCreator: boolean | undefined
  return (action) => {
    const answer = ask(action)
    // An action creator that is only a function cannot be told from a predicate until it answers.
    if (!looksCreated(answer) || !(isCreator ??= createsActions(ask, action))) return answer
    return answer?.type === action.type
  }
}

const looksCreated = (answer: Fields | undefined): unknown =>
  typeof answer === 'function' || answer?.type

/**
 * Tells `(id) => ({ type: 'opened', id })` from `(action) => action.payload?.account`, whose account may
 * have a `type` too. Only a creator makes an action, or a thunk, out of an action that holds nothing.
 */
function createsActions(ask: (action: Action) => Fields | undefined, action: Action): boolean {
  const empty = { type: '@@redux-sieve/PROBE' }
  let answer
  try {
    answer = ask(empty)
  } catch {
    // It needs more of its argument. A predicate finds the same object each time, and a creator makes one.
    return ask(action) !== ask(action)
  }
  if (typeof answer === 'function')
    warn(
      'a matcher returns a function, as a thunk creator does, so it matches no action and its rule is off. Match the actions that the thunk dispatches.',
    )
  return answer !== empty && !!looksCreated(answer)
}
