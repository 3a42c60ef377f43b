// Random states, actions, rules and faults, through the real Sentry SDK. FUZZ_RUNS and FUZZ_SEED make a long run.
import fc from 'fast-check'
import { legacy_createStore } from 'redux'
import { expect, test } from 'vitest'
import {
  alias,
  combineTransformers,
  count,
  createReduxTransformer,
  createSliceTransformer,
  drop,
  each,
  ignore,
  keep,
  mask,
  scrub,
  secret,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { throwing, unsanitized } from './support/app'
import { resetSentry, startSentry } from './support/sentry'

const numRuns = Number(process.env.FUZZ_RUNS ?? 300)
const seed = Number(process.env.FUZZ_SEED ?? 1)

const PLANTED = /planted/i
const planted = fc.nat().map((n) => `planted${n}@example.com`)
const hostile = fc
  .constantFrom(
    () => Object.defineProperty({}, 'a', { get: () => 'planted', enumerable: true }),
    () => ({ toJSON: () => 'planted' }),
    () => new Error('planted@example.com'),
    () => ((cycle) => (cycle.a = cycle))({ b: 'planted@example.com' }),
  )
  .map((create) => create())
const personal = fc.oneof(
  planted,
  planted.map((text) => [text]),
  planted.map((text) => new Map([[text, text]])),
  hostile,
)
const harmless = fc.anything({
  maxDepth: 2,
  withBigInt: true,
  withMap: true,
  withSet: true,
  withDate: true,
})
const failing = (value) => throwing(new Error(`planted ${typeof value}`))()

/** A rule, with the values that it is right for: what is personal meets a rule that should stop it. */
const { policy } = fc.letrec((tie) => ({
  policy: fc.oneof(
    { maxDepth: 3 },
    fc
      .constantFrom(mask, secret, alias, count, drop, scrub, failing)
      .map((rule) => ({ rule, values: personal })),
    fc.constant({ rule: keep, values: harmless }),
    fc.dictionary(fc.constantFrom('a', 'b', 'c'), tie('policy')).map((fields) => {
      const pick = (part) =>
        Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field[part]]))
      return {
        rule: pick('rule'),
        values: fc.oneof(
          fc.record({ ...pick('values'), added: personal }, { requiredKeys: [] }),
          planted,
          fc.constant(null),
        ),
      }
    }),
    fc
      .tuple(tie('policy'), fc.constantFrom(alias, mask, secret, scrub))
      .map(([{ rule, values }, keys]) => ({
        rule: each(rule, { keys }),
        values: fc.oneof(
          fc.array(values, { maxLength: 3 }),
          fc.dictionary(planted, values, { maxKeys: 3 }),
          planted,
        ),
      })),
  ),
}))

const scenario = fc.array(policy, { minLength: 1, maxLength: 3 }).chain((policies) =>
  fc.record({
    policies: fc.constant(policies),
    faultySink: fc.constantFrom(
      () => {},
      throwing(),
      () => Promise.reject(new Error('planned')),
    ),
    onError: fc.constantFrom(() => {}, throwing()),
    options: fc.record(
      {
        tags: fc.constant(throwing()),
        user: fc.constant(keep),
        scrub: fc.constantFrom(scrub, throwing()),
      },
      { requiredKeys: [] },
    ),
    steps: fc.array(
      fc.nat(policies.length - 1).chain((slice) =>
        fc.record({
          slice: fc.constant(slice),
          name: fc.constantFrom('set', 'ignored', 'unlisted', 'crash'),
          payload: policies[slice].values,
          meta: planted,
          token: fc.nat().map((n) => `planted token/${n}`),
          capture: fc.boolean(),
        }),
      ),
      { minLength: 1, maxLength: 12 },
    ),
  }),
)

function reducer(
  state = { s0: null, s1: null, s2: null, unregistered: 'planted', token: 'planted first' },
  { type, payload, token },
) {
  const [slice, name] = type.split('/')
  if (name === 'crash') throw payload
  return token ? { ...state, [slice]: payload, token } : state
}

function attempt(store, action) {
  try {
    return { returned: store.dispatch(action) }
  } catch (thrown) {
    return { thrown }
  }
}

async function play({ faultySink, onError, options, steps }, transformer) {
  resetSentry()
  const { capture, bodies } = startSentry()
  const bare = legacy_createStore(reducer)
  const store = legacy_createStore(
    reducer,
    createReduxTransformer(transformer, [faultySink, sentrySink(options)], onError),
  )
  for (const [index, { slice, name, payload, meta, token, capture: wanted }] of steps.entries()) {
    const action = { type: `s${slice}/${name}`, payload, meta, token }
    const replaced = bare.getState().token
    const [[outcome, value]] = Object.entries(attempt(bare, action))
    expect(
      Object.entries(attempt(store, action)).map(([how, what]) => [how, Object.is(what, value)]),
    ).toEqual([[outcome, true]])
    expect(
      Object.entries(bare.getState()).filter(
        ([key, slice]) => !Object.is(slice, store.getState()[key]),
      ),
    ).toEqual([])
    if (wanted || index === steps.length - 1) {
      expect(
        await capture(new Error(`${replaced} ${encodeURIComponent(bare.getState().token)}`)),
      ).toBeDefined()
    }
  }
  return bodies
}

test(
  'no planted secret leaves, dispatch is as in a bare store, and no report is lost',
  { timeout: 60_000 + numRuns * 100 },
  async () => {
    const totals = { actions: 0, reports: 0 }
    await fc.assert(
      fc.asyncProperty(scenario, async (story) => {
        const slices = story.policies.map(({ rule }, index) =>
          createSliceTransformer(`s${index}`, rule, { set: rule, crash: rule, ignored: ignore }),
        )
        const transformer = combineTransformers(
          [...slices, createSliceTransformer('token', secret)],
          { strict: true },
        )
        const bodies = await play(story, transformer)
        expect(bodies.join()).not.toMatch(PLANTED)
        expect((await play({ ...story, options: {} }, unsanitized)).join()).toMatch(PLANTED)
        totals.actions += story.steps.length
        totals.reports += bodies.length
      }),
      { seed, numRuns },
    )
    if (process.env.FUZZ_RUNS) console.log({ numRuns, seed, ...totals })
  },
)
