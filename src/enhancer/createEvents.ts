import type { Internals, OnFailure } from '../transform/internals'
import type { OnError, SieveAction, SinkEvent, Tap } from './types'

type Fields = Record<string, unknown> | undefined
type Sanitize = (raw: unknown) => unknown

/** One run of the reducer, raw. */
export type Reduction = [action: SieveAction, before: unknown, after: unknown, failed: boolean]

/** A value to sanitize at most once. `failures` is undefined until then. */
type Cell = [raw: unknown, safe: unknown, actionType: string, failures?: number]

/** Turns one store's reductions into events. This is the only way from raw values to a sink. */
export function createEvents(
  transformer: Internals,
  taps: Tap[],
  report: OnError,
): [Event: new (...reduction: Reduction) => SinkEvent, scanState: () => void] {
  const { $scan, $slices } = transformer.transformState
  const failures: Parameters<OnFailure>[] = []
  const fail: OnFailure = (...failure) => failures.push(failure)
  const [sanitizeState, sanitizeAction] = (['transformState', 'transformAction'] as const).map(
    (key) => transformer[key].$fork?.(fail) ?? ((raw: unknown) => transformer[key](raw)),
  ) as [Sanitize, Sanitize]
  // The state before the first action, unless one is preloaded.
  let current: Cell = [undefined, undefined, '', 0]

  /** Fills a state's cell or, given the state before it, an action's. */
  function read(cell: Cell, previous?: Cell): Cell {
    if (cell[3] === undefined) {
      const source = previous ? 'action' : 'state'
      cell[3] = 0
      try {
        for (const tap of taps) tap(source)
        // Secrets that an action replaced will not be in the state when an error is captured.
        if (previous && taps[0]) $scan?.(previous[0], current[0])
        cell[1] = (previous ? sanitizeAction : sanitizeState)(cell[0])
      } catch (error) {
        fail(error)
      }
      for (const tap of taps) tap()
      // Reported only now: `onError` may capture an error, which reads this very cell.
      if ((cell[3] = failures.length)) {
        for (const [error, slice] of failures.splice(0)) {
          report(error, { source, actionType: cell[2], slice })
        }
      }
    }
    return cell
  }

  // A class, because an object with getters of its own costs as much as the rest of a dispatch.
  class LazyEvent implements SinkEvent {
    declare readonly action: SieveAction
    declare readonly reducerFailed: boolean
    readonly #previous: Cell
    readonly #next: Cell
    readonly #actionFailures: number | undefined

    constructor(action: SieveAction, before: unknown, after: unknown, reducerFailed: boolean) {
      const type = action.type
      const previous: Cell = (this.#previous =
        current[0] === before ? current : [before, '[failed]', type])
      this.#next = current = after === before && !previous[3] ? previous : [after, '[failed]', type]
      const cell = read([action, { type }, type], previous)
      this.action = cell[1] as SieveAction
      this.#actionFailures = cell[3]
      this.reducerFailed = reducerFailed
    }
    get state(): unknown {
      return read(this.#next)[1]
    }
    get previousState(): unknown {
      return read(this.#previous)[1]
    }
    get transformFailed(): boolean {
      return !!(this.#actionFailures || read(this.#next)[3])
    }
    get changedSlices(): string[] {
      // A hand-written transformer does not list its slices, and raw keys may be data.
      const [from, to] = (
        $slices ? [this.#previous[0], this.#next[0]] : [this.previousState, this.state]
      ) as Fields[]
      return Object.keys($slices ?? (typeof to === 'object' ? { ...to } : {})).filter(
        (key) => !Object.is(from?.[key], to?.[key]),
      )
    }
  }

  return [LazyEvent, () => $scan?.(current[0])]
}
