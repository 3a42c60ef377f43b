import { listen, marking } from '../secrets/marking'
import type { Clock, StoreSecrets } from '../secrets/types'
import { isCombined, namesOf, planOf, stateRuleOf } from '../transform/plans'
import { runActions } from '../transform/runActions'
import { runState, type OnFailure } from '../transform/runState'
import { watchSetup } from '../transform/checks/setupFaults'
import type { AnyTransformer } from '../transform/types'
import { FAILED } from '../values/markers'
import { LazyEvent, type LazyState, type Outcome, type StateReader } from './LazyEvent'
import type { ErrorInfo, OnError, SieveAction, SinkEvent } from './types'
import type { Reduction } from './watchStore'

/** One store's copy of a transformer. This is the only way from raw values to a sink. */
export interface Sanitizer {
  /** Undefined in an app that has no `secret` rule. */
  secrets(): StoreSecrets | undefined
  /** Reads the state's secrets anew, in case one was changed in place. */
  recheckSecrets(): void
  /** Sanitizes the action, and notes the secrets of both it and the new state. */
  toEvent(reduction: Reduction): SinkEvent
  /** The first event of a sink that is added late. */
  toInitEvent(): SinkEvent
  /** Only notes the secrets of an action that is still in the reducer. */
  noteSecretsOf(action: SieveAction): void
  /** Passes on what transformers have thrown. */
  reportFailures(): void
}

/** The type of that event's action. */
export const ADDED = '@@redux-sieve/INIT'

/** The state before the first action, unless one is preloaded. */
const NO_STATE: LazyState = {
  raw: undefined,
  actionType: '',
  sanitized: { value: undefined, failed: false },
}

interface Failure {
  readonly error: unknown
  readonly info: ErrorInfo
}

export function createSanitizer(transformer: AnyTransformer, report: OnError): Sanitizer {
  const rule = stateRuleOf(transformer)
  const setup = watchSetup(transformer)

  /** They wait here, because `onError` may capture an error, which reads what is being sanitized. */
  const failures: Failure[] = []
  let actionType: string | undefined
  const failIn =
    (source: 'action' | 'state'): OnFailure =>
    (error, path) =>
      failures.push({ error, info: { source, actionType, slice: path.join('.') || undefined } })
  const failState = failIn('state')

  const clock: Clock = { now: 0, forgotten: 0 }
  // A failure has been reported by the read that this repeats.
  const listMarked = (): unknown[] =>
    listen(
      runState(rule, () => {}),
      current.raw,
    ).marked
  let made: StoreSecrets | undefined
  // The `secret` rule may come with code that is loaded later.
  const secrets = (): StoreSecrets | undefined =>
    (made ??= marking.createSecrets?.(
      { scan: rule.scan, listMarked, fieldNames: namesOf(transformer) },
      clock,
    ))

  function note(use: (secrets: StoreSecrets) => void): void {
    try {
      const known = secrets()
      if (known) use(known)
    } catch (error) {
      failState(error, [])
    }
  }

  function noteState(before: unknown, after: unknown): void {
    if (rule.scan && before !== after) note((known) => known.noteState(before, after))
  }

  const transformState = runState(rule, failState)
  const transformAction = runActions(planOf(transformer), {
    onFailure: failIn('action'),
    onClaim: setup?.onClaim,
  })

  function reportFailures(): void {
    if (!failures.length) return
    for (const { error, info } of failures.splice(0)) report(error, info)
  }

  function sanitizeAction(action: SieveAction): Outcome {
    const known = failures.length
    actionType = action.type
    const { value, marked } = listen(transformAction, action)
    if (marked.length) note((store) => store.noteAction(marked, action.type))
    return { value, failed: failures.length > known }
  }

  const reader: StateReader = {
    clock,
    sliceNames: isCombined(rule) ? rule.slices.map(({ name }) => name) : undefined,
    read(state) {
      if (state.sanitized) return state.sanitized
      // What an error would see that a rule itself captures.
      state.sanitized = { value: FAILED, failed: true }
      const known = failures.length
      actionType = state.actionType
      const { value, marked } = listen(transformState, state.raw)
      if (marked.length) note((store) => store.noteRead(marked))
      state.sanitized = { value, failed: failures.length > known }
      reportFailures()
      return state.sanitized
    },
  }

  let current = NO_STATE

  function toEvent(reduction: Reduction): SinkEvent {
    const { action, before, after, failed, dispatchedAt, isSanitized } = reduction
    const lazy = (raw: unknown): LazyState => ({
      raw,
      actionType: action.type,
      sanitized: undefined,
    })
    // As with a preloaded state, or after time travel.
    const last = current.raw
    const hasJumped = last !== before
    const previous = hasJumped ? lazy(before) : current
    // A state on which a transformer failed gets another try.
    current = after === before && !previous.sanitized?.failed ? previous : lazy(after)

    const time = ++clock.now
    setup?.onState(after)
    const sanitized = isSanitized ? { value: action, failed: false } : sanitizeAction(action)
    noteState(last, before)
    noteState(before, after)
    return new LazyEvent({
      reader,
      action: sanitized,
      previous,
      next: current,
      reducerFailed: failed,
      time,
      dispatchedAt,
    })
  }

  function toInitEvent(): SinkEvent {
    const action = { value: { type: ADDED }, failed: false }
    return new LazyEvent({
      reader,
      action,
      previous: NO_STATE,
      next: current,
      reducerFailed: false,
      time: clock.now,
    })
  }

  function noteSecretsOf(action: SieveAction): void {
    const known = failures.length
    sanitizeAction(action)
    // They are reported when the action gets its event.
    failures.length = known
  }

  function recheckSecrets(): void {
    if (rule.scan) note((known) => known.noteState(undefined, current.raw, true))
  }

  return { secrets, recheckSecrets, toEvent, toInitEvent, noteSecretsOf, reportFailures }
}
