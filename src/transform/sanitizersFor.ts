import { check } from '../rules/check'
import { FAILED } from '../rules/markers'
import { stripPayload } from './actions'
import { checkIsTransformer } from './checkIsTransformer'
import type { Forkable } from './internals'
import type { AnyTransformer, SieveAction } from './types'

/** Each tool's options. They claim to keep the type, as those tools' own types require. */
interface Sanitizers {
  devtools: { actionSanitizer: <A>(action: A) => A; stateSanitizer: <S>(state: S) => S }
  logrocket: { actionSanitizer: <A>(action: A) => A | null; stateSanitizer: <S>(state: S) => S }
  sentry: { actionTransformer: <A>(action: A) => A | null; stateTransformer: <S>(state: S) => S }
}

/**
 * A transformer as the options of Redux DevTools, LogRocket's middleware or `Sentry.createReduxEnhancer`.
 * Unlike the transformer's own functions these never throw, which would break the app's dispatch.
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
  tool: string,
  transformer: AnyTransformer,
  onError?: (error: unknown) => void,
): unknown {
  check(
    ['devtools', 'logrocket', 'sentry'].includes(tool),
    'tool',
    typeof tool === 'string' ? tool : typeof tool,
  )
  checkIsTransformer(transformer)

  function report(error: unknown): void {
    try {
      onError?.(error)
    } catch {
      // There is nobody left to tell.
    }
  }

  function contain<Input>(
    transform: Forkable,
    fallback: (input: Input) => unknown,
  ): (input: Input) => unknown {
    const run = transform.$fork?.(report) ?? transform.bind(transformer)
    return (input) => {
      try {
        return run(input)
      } catch (error) {
        report(error)
        return fallback(input)
      }
    }
  }

  const state = contain(transformer.transformState as Forkable, () => FAILED)
  const reported = contain<SieveAction>(transformer.transformAction as Forkable, stripPayload)
  // DevTools cannot leave an action out of its list.
  const action = (input: SieveAction): unknown =>
    reported(input) ?? (tool === 'devtools' ? stripPayload(input) : null)
  return tool === 'sentry'
    ? { actionTransformer: action, stateTransformer: state }
    : { actionSanitizer: action, stateSanitizer: state }
}
