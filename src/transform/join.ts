import { runnable, type Runnable } from '../rules/apply'
import { check } from '../rules/check'
import { compile } from '../rules/compile'
import { FAILED } from '../rules/markers'
import { own } from '../rules/values'
import {
  combineActionTransformers,
  DEFAULT_COMBINED_ACTION_TRANSFORMER,
  stripPayload,
} from './actions'
import type { Forkable, Internals, Made, OnFailure } from './internals'
import { memoize } from './memoize'
import { mentionMissing } from './mentionMissing'
import type { SieveAction } from './types'

type List = readonly Required<Internals>[]

/** The root when none is given. `strict` leaves this one out, but not one that the user passed. */
export const defaultRoot: Runnable = (action) =>
  DEFAULT_COMBINED_ACTION_TRANSFORMER(action as SieveAction)

/** A slice's function, which gives `fallback`'s result in place of throwing if there is an `onFailure`. */
function contain(
  transform: Forkable,
  name: string,
  fallback: (input: never) => unknown,
  onFailure?: OnFailure,
  strict?: boolean,
): Runnable {
  const fail: OnFailure | undefined =
    onFailure && ((error, inner) => onFailure(error, inner ? `${name}.${inner}` : name))
  const run = transform.$fork?.(fail, strict) ?? transform
  return (input) => {
    try {
      return run(input)
    } catch (error) {
      if (!fail) throw error
      fail(error)
      return fallback(input as never)
    }
  }
}

/** Joins the slices' state transformers, as a shape whose rules are those transformers. */
export function joinStates(list: List): Forkable {
  const $slices: Record<string, Forkable> = {}
  for (const { name, transformState } of list) {
    check(!own($slices, name), 'duplicate key', name)
    $slices[name] = transformState.$fork ? transformState : memoize(transformState)
  }

  const $fork = (onFailure?: OnFailure): Runnable => {
    const rules = { ...$slices }
    if (onFailure)
      for (const name in rules)
        rules[name] = contain(rules[name] as Forkable, name, () => FAILED, onFailure)
    const { $step, $scan } = compile(rules, '')
    let previous: unknown
    const run = (state: unknown): unknown => {
      try {
        if (process.env.NODE_ENV !== 'production') mentionMissing(list, state)
      } catch {
        // Without `process` this is not a development build.
      }
      // With no earlier input to compare to, each slice is asked again: its own memo answers, and one
      // that failed gets another try.
      return (previous = $step?.(state, undefined, previous))
    }
    return runnable(run, $scan)
  }

  return Object.assign(memoize($fork()), { $fork, $slices })
}

/**
 * Joins the root's and the slices' action transformers. A nested strict list must not claim the
 * actions of the slices after it, so its strictness passes to the outermost list instead.
 */
export function joinActions(list: List, strict: boolean, root: Runnable): Forkable {
  const anyStrict = strict || list.some((item) => item.transformAction.$made?.[0])

  const $fork = (onFailure?: OnFailure, outerStrict?: boolean): Runnable => {
    const noDefault = !!(outerStrict || strict)
    const transformers = [
      noDefault && root === defaultRoot ? [] : root,
      list.map(({ name, transformAction }) =>
        contain(transformAction, name, stripPayload, onFailure, noDefault),
      ),
      anyStrict && outerStrict == null ? stripPayload : [],
    ]
    return combineActionTransformers(transformers.flat()) as Runnable
  }

  return Object.assign($fork(), { $fork, $made: [anyStrict, list, strict, root] as Made })
}
