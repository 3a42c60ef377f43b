import type { Runnable } from '../rules/apply'
import { own } from '../rules/values'
import type { Forkable, Internals } from '../transform/internals'
import { defaultRoot } from '../transform/join'
import type { AnyTransformer, SieveAction } from '../transform/types'
import { pathIn } from './foldedPaths'
import { openSample, type Sample } from './sample'
import { clone, firstDifference, textsOf } from './tree'

/** A function of the app's, and how to name it. */
interface Part {
  label: string
  run: Forkable
}

const FOREIGN_VALUE = 'a value of another slice'
const FOREIGN = { type: '@@redux-sieve/foreign', payload: { foreign: FOREIGN_VALUE } }

const labelOf = (path: readonly string[]): string =>
  path.length ? `slice ${path.join('.')}` : 'the root'

function stateParts(
  run: Forkable,
  input: unknown,
  path: readonly string[],
): (Part & { input: unknown })[] {
  if (!run.$slices) return input == null ? [] : [{ label: labelOf(path), run, input }]
  return Object.entries(run.$slices).flatMap(([name, slice]) =>
    stateParts(slice, own(input, name)?.value, [...path, name]),
  )
}

/** All that may claim an action, in the order in which they are asked. */
function actionParts(run: Forkable, path: readonly string[], outerStrict = false): Part[] {
  if (!run.$made) return [{ label: labelOf(path), run }]
  const [, list, ownStrict, root] = run.$made
  const strict = ownStrict || outerStrict
  const label = `the ${root === defaultRoot ? 'default ' : ''}root transformer${path.length ? ` of ${path.join('.')}` : ''}`
  return [
    ...(strict && root === defaultRoot ? [] : [{ label, run: root }]),
    ...list.flatMap(({ name, transformAction }) =>
      actionParts(transformAction, [...path, name], strict),
    ),
  ]
}

/** Gives up after a while, since fake timers stand still. */
function awaitClockTick(): void {
  const start = Date.now()
  let tries = 100_000
  while (Date.now() === start && tries > 0) tries--
}

/** The faults that show in two runs on copies of one input. */
function impurities({ label, run }: Part, input: unknown, root: string): string[] {
  const copy = clone(input)
  // Each with an empty memo, and at different times, in case the function reads the clock.
  const fresh = (): Runnable => run.$fork?.() ?? run
  const first = fresh()(copy)
  awaitClockTick()
  const second = fresh()(clone(input))

  const mutation = firstDifference(input, copy)
  if (mutation)
    return [
      `${label} mutates its input at ${pathIn(input, root, mutation)}. Return a new object instead.`,
    ]
  if (first instanceof Promise)
    return [`${label} returns a promise for ${root}. Transformers must be synchronous.`]
  if (first === undefined && root === 'state')
    return [`${label} returns nothing for its state. Add the missing return.`]
  const change = firstDifference(first, second)
  return change
    ? [
        `${label} gives different answers for one input, at ${pathIn(first, root, change)}. Use no clock, random value or outside variable.`,
      ]
    : []
}

function overreach({ label, run }: Part): string[] {
  const action = clone(FOREIGN)
  const result = run(action)
  if (result === undefined)
    return [
      `${label} returns nothing for other slices' actions, so none is reported. End with "return action".`,
    ]
  return result !== action && textsOf(result).includes(FOREIGN_VALUE)
    ? [
        `${label} claims other slices' actions by copying them, so they leave unsanitized. Return the action itself.`,
      ]
    : []
}

function shadowing(parts: readonly Part[], action: SieveAction): string[] {
  const [winner, ...losers] = parts.flatMap(({ label, run }) => {
    const input = clone(action)
    try {
      const result = run(input)
      return result === input ? [] : [{ label, result }]
    } catch {
      return [] // Reported by `impurities`.
    }
  })
  if (!winner) return []
  const fix = winner.label.startsWith('the default')
    ? 'Use { strict: true }.'
    : 'Narrow the earlier one, or reorder them.'
  return losers
    .filter(({ label, result }) => {
      // Ignoring an action that its slice would only have stripped loses no rule.
      const onlyIgnored = winner.result == null && !firstDifference(result, { type: action.type })
      return label.startsWith('slice') && !onlyIgnored && firstDifference(result, winner.result)
    })
    .map(
      ({ label }) =>
        `${label} has an unreachable rule for ${action.type}: ${winner.label} claims it first. ${fix}`,
    )
}

/** The error's message is left out, since it may quote a value; it becomes the `cause`. */
function listFaults(
  subject: Internals,
  state: unknown,
  actions: SieveAction[],
  causes: unknown[],
): string[] {
  const guarded = (part: Part, what: string, find: () => string[]): string[] => {
    try {
      return find()
    } catch (error) {
      causes.push(error)
      return [`${part.label} throws for ${what}. Make it handle that input.`]
    }
  }
  const path = subject.name ? [subject.name] : []
  const parts = actionParts(subject.transformAction, path)
  return [
    ...stateParts(subject.transformState, state, path).flatMap((part) =>
      guarded(part, 'its state', () => impurities(part, part.input, 'state')),
    ),
    ...parts.flatMap((part) => [
      ...guarded(part, "other slices' actions", () => overreach(part)),
      ...actions.flatMap((action) =>
        guarded(part, action.type, () => impurities(part, action, `action(${action.type})`)),
      ),
    ]),
    ...actions.flatMap((action) => shadowing(parts, action)),
  ]
}

/**
 * Throws, naming slice and cause, if on this sample a transformer mutates its input, gives different
 * answers, throws, forgets to return or claims other slices' actions by copying them, or if an earlier
 * match makes a slice's rule unreachable.
 */
export function checkTransformer(transformer: AnyTransformer, sample: Sample): void {
  const causes: unknown[] = []
  const faults = new Set(listFaults(...openSample(transformer, sample), causes))
  if (faults.size) {
    throw new Error(
      ['[redux-sieve] the transformer has faults:', ...faults].join('\n- '),
      causes.length ? { cause: causes[0] } : {},
    )
  }
}
