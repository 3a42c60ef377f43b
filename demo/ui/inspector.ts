// The shop's store, with a timeline of its actions. Raw values come from a middleware, since no sink is ever given one.
import type { Middleware, UnknownAction } from '@reduxjs/toolkit'
import type { Sink } from 'redux-sieve'
import { createStore, sliceTransformers, type State } from '../shop/store'
import { createObservable } from './createObservable'
import { recordAction } from './sent'

export interface Step {
  id: number
  /** A run of ignored actions of one type, such as keystrokes, is one step that holds the last of them. */
  count: number
  /** The slice whose rules handled the action. */
  slice: string | undefined
  raw: { action: UnknownAction; state: State }
  safe: { action: unknown; state: unknown }
}

const MAX_STEPS = 200

/** Newest first. */
export const timeline = createObservable<Step[]>([])

function addStep(steps: Step[], step: Omit<Step, 'id' | 'count'>): Step[] {
  const [last, ...earlier] = steps
  if (last && !step.safe.action && last.raw.action.type === step.raw.action.type)
    return [{ ...step, id: last.id, count: last.count + 1 }, ...earlier]
  return [{ ...step, id: (last?.id ?? 0) + 1, count: 1 }, ...steps].slice(0, MAX_STEPS)
}

/** The action on its way to the reducer. Sinks run before any other can follow it. */
let dispatched: UnknownAction | undefined

const watchRaw: Middleware = () => (next) => (action) => {
  dispatched = action as UnknownAction
  recordAction(dispatched)
  return next(action)
}

const timelineSink: Sink = {
  name: 'timeline',
  onEvent(event) {
    const action = dispatched
    if (!action) return
    timeline.update((steps) =>
      addStep(steps, {
        slice: sliceTransformers.find(({ transformAction }) => transformAction(action) !== action)
          ?.name,
        raw: { action, state: store.getState() },
        safe: { action: event.action, state: event.state },
      }),
    )
  },
}

export const store: ReturnType<typeof createStore> = createStore([timelineSink], [watchRaw])
