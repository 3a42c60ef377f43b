// One contender's start-up, first error and later errors, in a process in which nothing has run yet.
import assert from 'node:assert'
import * as Sentry from '@sentry/browser'
import { createReduxEnhancer } from '@sentry/react'
import type { StoreEnhancer } from 'redux'
import { createReduxTransformer, mask, scrub, secret } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { createHandWritten, createSieve, createState, createStore, SESSION_ACTIONS } from './app'
import { median } from './measure'
import { startSentry } from './sentry'

export interface ErrorTimes {
  start: number
  first: number
  later: number
}

export interface ErrorCase {
  size: number
  contender: string
  /** Without the SDK's default integrations, whose start-up every contender's first error includes. */
  isBare: boolean
}

const { size, contender, isBare } = JSON.parse(process.argv[2] ?? '') as ErrorCase
const variant = { size, layout: 'entities', frozen: true } as const

const ENHANCERS: Record<string, () => StoreEnhancer> = {
  stock: () => createReduxEnhancer({ stateTransformer: createHandWritten() }),
  plain: () => createReduxTransformer(createSieve(variant, { token: mask }), sentrySink()),
  token: () => createReduxTransformer(createSieve(variant), sentrySink()),
  rows: () => createReduxTransformer(createSieve(variant, { email: secret }), sentrySink()),
  scrub: () => createReduxTransformer(createSieve(variant), sentrySink({ scrub })),
  changes: () => createReduxTransformer(createSieve(variant), sentrySink({ changes: 20 })),
}

function timed(run: () => unknown): number {
  const start = performance.now()
  run()
  return (performance.now() - start) * 1000
}

const counter = startSentry(isBare ? { defaultIntegrations: false } : {})
const state = createState(variant)
let store: ReturnType<typeof createStore>
const start = timed(() => (store = createStore(variant, state, ENHANCERS[contender]!())))

/** An action on the small slice, or as many as `changes` shows, and then an error, timed up to the bytes of its envelopes. */
async function nextError(): Promise<number> {
  for (let n = 0; n < (contender === 'changes' ? 20 : 1); n++)
    store.dispatch({
      type: `session/${SESSION_ACTIONS[n % SESSION_ACTIONS.length]}`,
      payload: { page: n },
    })
  const { sent } = counter
  // The SDK drops an error that is like the last.
  const began = performance.now()
  Sentry.captureException(new Error(`Failure ${sent}`))
  const envelopes = sent + 1
  for (let turn = 0; turn < 100 && counter.sent < envelopes; turn++) await Promise.resolve()
  const micros = (performance.now() - began) * 1000
  assert.equal(counter.sent, envelopes)
  await new Promise((resolve) => setTimeout(resolve))
  return micros
}

// So that no contender pays for collecting the garbage of the set-up.
gc?.()
const first = await nextError()
const later: number[] = []
while (later.length < 7) later.push(await nextError())
console.log(JSON.stringify({ start, first, later: median(later) } satisfies ErrorTimes))
