// Gathers what the page shows. Raw values come from a middleware, since no sink is ever given one.
import type { Middleware, UnknownAction } from '@reduxjs/toolkit'
import { useSyncExternalStore } from 'react'
import type { Sink } from 'redux-sieve'
import type { Arrival } from '../server'
import { createStore, sliceTransformers, type State } from '../shop/store'
import type { Mirrored } from './stock.worker'

export interface Step {
  id: number
  /** The slice whose transformer claimed the action. */
  claimedBy: string | undefined
  raw: { action: UnknownAction; state: State }
  safe: { action: unknown; state: unknown }
}

interface Seen {
  steps: Step[]
  analytics: string[]
  sentry?: string
  stock?: string
}

const MAX_SHOWN = 200

let seen: Seen = { steps: [], analytics: [] }
const listeners = new Set<() => void>()

function update(change: Partial<Seen>): void {
  seen = { ...seen, ...change }
  // Later, because a dispatch may come while React renders.
  queueMicrotask(() => listeners.forEach((listener) => listener()))
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

export const useSeen = (): Seen => useSyncExternalStore(subscribe, () => seen)

const stock = new Worker('/stock.worker.js')
stock.onmessage = ({ data }: MessageEvent<string>) => update({ stock: data })
export const mirror = (message: Mirrored): void => stock.postMessage(JSON.stringify(message))

new EventSource('/arrivals').onmessage = ({ data }: MessageEvent<string>) => {
  const { service, body } = JSON.parse(data) as Arrival
  update(
    service === 'sentry'
      ? { sentry: body }
      : { analytics: [...seen.analytics, body].slice(-MAX_SHOWN) },
  )
}

/** The action on its way to the reducer. Sinks run before any other can follow it. */
let dispatched: UnknownAction | undefined

const watchRaw: Middleware = () => (next) => (action) => {
  dispatched = action as UnknownAction
  mirror({ action: dispatched })
  return next(action)
}

const timeline: Sink = {
  name: 'timeline',
  onEvent(event) {
    const action = dispatched
    if (!action) return
    const step: Step = {
      id: (seen.steps.at(-1)?.id ?? 0) + 1,
      claimedBy: sliceTransformers.find(({ transformAction }) => transformAction(action) !== action)
        ?.name,
      raw: { action, state: store.getState() },
      safe: { action: event.action, state: event.state },
    }
    update({ steps: [...seen.steps, step].slice(-MAX_SHOWN) })
  },
}

export const store: ReturnType<typeof createStore> = createStore([timeline], [watchRaw])
