import { advice, check } from '../values/check'
import { quietly } from '../values/quietly'
import { stripPayload } from './actions'
import { checkIsTransformer } from './checkIsTransformer'
import { planOf, stateRuleOf } from './plans'
import { runActions } from './runActions'
import { runState } from './runState'
import { warnOfStateFaults } from './checks/setupFaults'
import type { AnyTransformer, SieveAction } from './types'

/** Each tool's options. They claim to keep the type, as those tools' own types require. */
interface Sanitizers {
  devtools: { actionSanitizer: <A>(action: A) => A; stateSanitizer: <S>(state: S) => S }
  logrocket: { actionSanitizer: <A>(action: A) => A | null; stateSanitizer: <S>(state: S) => S }
  sentry: { actionTransformer: <A>(action: A) => A | null; stateTransformer: <S>(state: S) => S }
  logger: {
    actionTransformer: <A>(action: A) => A
    stateTransformer: <S>(state: S) => S
    predicate: (getState: unknown, action: { type: string }) => boolean
    logErrors: false
  }
}

/**
 * A transformer as the options of Redux DevTools, LogRocket, redux-logger or Sentry's own enhancer.
 * Unlike the transformer's own functions these never throw, which would break the app's dispatch.
 * Here `secret` only masks: it is not removed from other fields.
 *
 * @param onError Receives what the transformer throws.
 * @example
 * configureStore({ reducer, devTools: sanitizersFor('devtools', transformer) })
 */
export function sanitizersFor<Tool extends keyof Sanitizers>(
  tool: Tool,
  transformer: AnyTransformer,
  onError?: (error: unknown) => void,
): Sanitizers[Tool]
export function sanitizersFor(
  tool: keyof Sanitizers,
  transformer: AnyTransformer,
  onError?: (error: unknown) => void,
): unknown {
  check(
    ['devtools', 'logrocket', 'logger', 'sentry'].includes(tool),
    `tool: ${typeof tool === 'string' ? tool : typeof tool}`,
    advice("Expected 'devtools', 'logrocket', 'logger' or 'sentry'"),
  )
  checkIsTransformer(transformer)

  // If that throws too, there is nobody left to tell.
  const onFailure = (error: unknown): void => quietly(() => onError?.(error))
  const rule = stateRuleOf(transformer)
  const transformState = runState(rule, onFailure)
  const state = (input: unknown): unknown => {
    warnOfStateFaults(rule, input)
    return transformState(input)
  }
  const transformAction = runActions(planOf(transformer), { onFailure })
  const actionOrNull = (action: SieveAction): unknown => transformAction(action) ?? null
  const actionOrType = (action: SieveAction): unknown =>
    transformAction(action) ?? stripPayload(action)

  return {
    // It cannot leave an action out of its list.
    devtools: { actionSanitizer: actionOrType, stateSanitizer: state },
    logrocket: { actionSanitizer: actionOrNull, stateSanitizer: state },
    sentry: { actionTransformer: actionOrNull, stateTransformer: state },
    logger: {
      actionTransformer: actionOrType,
      stateTransformer: state,
      predicate: (_getState: unknown, action: SieveAction) => transformAction(action) != null,
      // A reducer's error may quote data, and one that the logger transforms is what the app would catch.
      logErrors: false,
    },
  }[tool]
}
