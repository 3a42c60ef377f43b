// What a failure does to a trail: one of a rule, under `consent`, and one that an action tells of, in a flood.
import { legacy_createStore } from 'redux'
import { beforeEach, describe, expect, test } from 'vitest'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  keep,
  reportSink,
  when,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { throwing } from '../support/app'
import { resetSentry, startSentry } from '../support/sentry'
import { createVault } from '../support/vault'

beforeEach(resetSentry)

describe('under consent', () => {
  const unlessBroken = (value) => (value.isBroken ? throwing()() : value)

  function typesAfter(action, consent) {
    const sink = reportSink({ consent, changes: 5 })
    const transformer = combineTransformers([
      combineTransformers([createSliceTransformer('user', unlessBroken)], { name: 'account' }),
      createSliceTransformer('cart', unlessBroken, when('bad', throwing())),
    ])
    const first = { account: { user: { optedOut: false } }, cart: {} }
    const reducer = (state = first, { patch }) => ({ ...state, ...patch })
    const store = legacy_createStore(
      reducer,
      createReduxTransformer(transformer, sink, () => {}),
    )
    store.dispatch({ type: 'earlier', patch: { cart: { size: 1 } } })
    store.dispatch(action)
    return sink.report()?.changes.map(({ type }) => type)
  }
  const byField = (state) => !state.account.user.optedOut
  const breakCart = { type: 'broke', patch: { cart: { isBroken: true } } }

  test("an action's rule that throws costs nothing", () => {
    expect(typesAfter({ type: 'bad' }, byField)).toEqual(['earlier'])
  })

  test('nor does the rule of a slice that the function does not read', () => {
    expect(typesAfter(breakCart, byField)).toEqual(['earlier', 'broke'])
  })

  test('a failed slice that it reads, in any way, counts as no consent', () => {
    const breakUser = { type: 'broke', patch: { account: { user: { isBroken: true } } } }
    expect(typesAfter(breakUser, byField)).toBeUndefined()
    expect(
      typesAfter(breakCart, (state) => !JSON.stringify(state).includes('"optedOut":true')),
    ).toBeUndefined()
  })
})

describe.each([
  [{ error: true }, {}],
  [{ payload: { error: true } }, { payload: { error: false } }],
  [{ payload: { errors: ['late'] } }, { payload: { errors: [] } }],
  [{ payload: { ok: false } }, { payload: { ok: true } }],
  [{ meta: { status: 503 } }, { meta: { status: 200 } }],
  [{ payload: { status: 'failed' } }, { payload: { status: 'done' } }],
  [{ payload: 'failed' }, { payload: 'done' }],
  [{ payload: new Error('late') }, { payload: 1 }],
  [{ payload: { result: 'timeout' } }, { payload: { result: 'ok' } }],
  [{ payload: [{ job: { state: 'FAILED' } }] }, { payload: [{ job: { state: 'DONE' } }] }],
  [{ payload: { response: { status: 0 } } }, { payload: { response: { status: 200 } } }],
  [{ payload: { errors: { name: 'late' } } }, { payload: { errors: {} } }],
  [{ payload: { errorRate: 0.1, status: 500 } }, { payload: { errorRate: 0.2, status: 200 } }],
])('in a flood, %j', (failure, success) => {
  function play(sinks, isFailing = (round) => round === 18) {
    const { store } = createVault(null, { rule: keep, sinks })
    for (let round = 1; round <= 40; round++) {
      store.dispatch({ type: 'sync/start' })
      store.dispatch({ type: 'sync/done', round, ...(isFailing(round) ? failure : success) })
    }
  }
  const roundsOf = (actions) =>
    actions.flatMap(({ round }) => round ?? []).filter((round) => round > 11)

  test("keeps its breadcrumb in Sentry's trail", async () => {
    const { capture } = startSentry()
    play(sentrySink())
    const { crumbs } = await capture()
    expect(roundsOf(crumbs.map(({ data }) => data))).toEqual([17, 18, 40])
  })

  test('reaches any other tracker, and each gap is marked', () => {
    const actions = []
    play(reportSink({ breadcrumb: (_type, action) => actions.push(action) }))
    expect(roundsOf(actions)).toContain(18)
    expect(actions.filter((action) => '...[cut]' in action)).toHaveLength(2)
  })

  test('is collapsed too if it keeps coming', async () => {
    const { capture } = startSentry()
    play(sentrySink(), () => true)
    expect(roundsOf((await capture()).crumbs.map(({ data }) => data))).toEqual([40])
  })
})
