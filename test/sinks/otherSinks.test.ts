import { describe, expect, test, vi } from 'vitest'
import { combineTransformers, ignore } from 'redux-sieve'
import { consoleSink, diffState, otelSink } from 'redux-sieve/analytics'
import {
  crashed,
  createStore,
  createTransformer,
  EMAIL,
  emailChanged,
  planChanged,
  set,
  unsanitized,
} from '../support/app'
import { IS_COMPAT } from '../support/tier'

function play(store) {
  store.dispatch(emailChanged(`new.${EMAIL}`))
  store.dispatch(planChanged('pro'))
  expect(() => store.dispatch(crashed())).toThrow()
}

test.runIf(IS_COMPAT)(
  'otelSink: a collector gets the planted secret only without the sanitizer',
  async () => {
    const { collectLogs } = await import('../compat/collector')
    async function collect(transformer) {
      const [body] = await collectLogs((logger) =>
        play(createStore(otelSink(logger, { diff: true }), { transformer })),
      )
      return body
    }
    expect(await collect(unsanitized)).toContain(EMAIL)
    const text = await collect(createTransformer())
    expect(text).not.toContain(EMAIL)
    const [, , plan, crash] = JSON.parse(text).resourceLogs[0].scopeLogs[0].logRecords
    expect(plan).toMatchObject({
      eventName: 'redux.action',
      severityText: 'INFO',
      attributes: [
        { key: 'redux.action.type', value: { stringValue: 'user/planChanged' } },
        {
          key: 'redux.changed_slices',
          value: { arrayValue: { values: [{ stringValue: 'user' }] } },
        },
      ],
    })
    expect(JSON.stringify(plan.body)).toMatch(/"payload".*"pro".*"diff".*"free".*"pro"/)
    expect(crash.severityText).toBe('ERROR')
  },
)

test('otelSink reads no state unless it is asked for the diff', () => {
  const [rule, emit] = [vi.fn(), vi.fn()]
  createStore(otelSink({ emit }), { transformer: createTransformer(rule) }).dispatch(set(1))
  expect(emit.mock.lastCall[0].body).toEqual({ action: set(1) })
  expect(rule).not.toHaveBeenCalled()
})

test('consoleSink shows each action with its diff, and the planted secret only without the sanitizer', () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  play(createStore(consoleSink(), { transformer: unsanitized }))
  expect(log.mock.calls.join()).toContain(EMAIL)
  log.mockClear()
  play(createStore(consoleSink()))
  expect(log.mock.calls.join()).not.toContain(EMAIL)
  expect(log.mock.calls.flat().slice(1)).toEqual([
    '[redux-sieve] {"type":"user/emailChanged"}',
    '[redux-sieve] {"type":"user/planChanged","payload":"pro"}\n  ~ user.plan: "free" → "pro"',
    '[redux-sieve] {"type":"user/crashed"} (the reducer threw)',
  ])
})

test('neither records an ignored action', () => {
  const emit = vi.fn()
  createStore([otelSink({ emit }), consoleSink(emit)], {
    transformer: combineTransformers([], ignore),
  })
  expect(emit).not.toHaveBeenCalled()
})

describe('diffState', () => {
  const diff = (previousState, state) => [...diffState({ previousState, state })]

  test('lists additions, removals and changes, and an insert as one', () => {
    const [a, b] = [{ id: 1 }, { id: 2 }]
    const before = {
      rows: [a, b],
      gone: undefined,
      map: new Map([[1, 'x']]),
      at: new Date(0),
      kind: [],
    }
    expect(
      diff(before, { rows: [a, 'new', b], map: new Map([[1, 'y']]), at: new Date(0), kind: {} }),
    ).toEqual([
      { kind: 'added', path: ['rows', 1], after: 'new' },
      { kind: 'removed', path: ['gone'] },
      { kind: 'changed', path: ['map', 1], before: 'x', after: 'y' },
      { kind: 'changed', path: ['kind'], before: [], after: {} },
    ])
  })

  test('reads nothing before it is iterated, and does not enter unchanged subtrees', () => {
    const ownKeys = vi.fn(() => [])
    const [same, later] = [new Proxy({}, { ownKeys }), new Proxy({}, { ownKeys })]
    const state = vi.fn(() => ({ same, n: 2, later }))
    const changes = diffState(
      Object.defineProperty({ previousState: { same, n: 1, later: {} } }, 'state', { get: state }),
    )
    expect(state).not.toHaveBeenCalled()
    expect(changes.next().value.path).toEqual(['n'])
    expect(ownKeys).not.toHaveBeenCalled()
  })

  test('survives cycles, sharing and depth', () => {
    const cyclic = (n) => ((node) => Object.assign(node, { self: node }))({ n })
    const nested = (levels, wrap) => Array.from({ length: levels }).reduce(wrap, 0)
    expect(diff(cyclic(1), cyclic(2))).toHaveLength(1)
    expect(diff(...[0, 1].map(() => nested(90, (inner) => [inner, inner])))).toEqual([])
    expect(diff(...[0, 1].map(() => nested(100_000, (inner) => [inner]))).length).toBe(1)
  })
})
