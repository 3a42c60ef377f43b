// Says once, in development, what is wrong with a set-up. `checkTransformer` throws for the same faults.
// Each test of `process.env` is written out, so that bundlers leave these checks out of production.
import type { CompiledRule } from '../../rules/compiledRule'
import { warn } from '../../values/development'
import { quietly } from '../../values/quietly'
import { createActionCheck, findShadowed, findUnreachable } from './actionFaults'
import { createSecretCheck, type SecretCheck } from './createSecretCheck'
import { planOf, stateRuleOf } from '../plans'
import type { OnClaim } from '../runActions'
import { findStateFaults, findUncombined, type StateFault } from './stateFaults'
import type { AnyTransformer } from '../types'

/** What has been said of each transformer, which may serve many stores. */
const said = /* @__PURE__ */ new WeakMap<object, Set<string>>()

function warnOnce(subject: object, topic: string, message = topic): void {
  const topics = said.get(subject) ?? new Set()
  if (topics.has(topic)) return
  said.set(subject, topics.add(topic))
  warn(message)
}

const warnOfEach = (subject: object, faults: readonly StateFault[]): void =>
  faults.forEach(({ message }) => warnOnce(subject, message))

/** Each remembers the objects that it has seen, so an action costs what it changed. */
const secretChecks = /* @__PURE__ */ new WeakMap<CompiledRule, SecretCheck>()

function checkState(rule: CompiledRule, state: unknown, name = ''): void {
  warnOfEach(rule, findStateFaults(rule, state))
  const check = secretChecks.get(rule) ?? createSecretCheck(rule, name)
  secretChecks.set(rule, check)
  for (const message of check(state)) warnOnce(rule, message)
}

export function warnOfStateFaults(rule: CompiledRule, state: unknown): void {
  try {
    if (process.env.NODE_ENV !== 'production') checkState(rule, state)
  } catch {
    // Without `process` this is not a development build.
  }
}

export interface SetupWatcher {
  onState(state: unknown): void
  readonly onClaim: OnClaim
}

/** Checks a store's transformer against each state and action. Undefined outside development. */
export function watchSetup(transformer: AnyTransformer): SetupWatcher | undefined {
  try {
    if (process.env.NODE_ENV !== 'production') return createWatcher(transformer)
  } catch {
    // Without `process` this is not a development build.
  }
  return undefined
}

function createWatcher(transformer: AnyTransformer & { name?: unknown }): SetupWatcher {
  const { name } = transformer
  const rule = stateRuleOf(transformer)
  const plan = planOf(transformer)
  for (const message of findUnreachable(plan)) warnOnce(transformer, message)

  const checkAction = createActionCheck()
  let uncombined: StateFault[] | undefined

  // A check must not throw where production, which makes none, would not.
  return {
    onState: (state) =>
      quietly(() => {
        // Judged by the first state alone, since later keys may be data.
        uncombined ??= typeof name === 'string' ? findUncombined(name, rule, state) : []
        if (uncombined.length) warnOfEach(transformer, uncombined)
        else checkState(rule, state, typeof name === 'string' ? name : '')
      }),
    onClaim: (part, action, result) =>
      quietly(() => {
        // The phases of a thunk, and all the actions that a predicate matches, are one mistake.
        for (const message of findShadowed(plan, part, action))
          warnOnce(transformer, message.replace(String(action.type), ''), message)
        for (const { rule, topic, message } of checkAction(part, action, result))
          warnOnce(rule, topic, message)
      }),
  }
}
