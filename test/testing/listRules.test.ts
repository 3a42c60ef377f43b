import { configureStore, createAsyncThunk, createSlice, isRejected } from '@reduxjs/toolkit'
import { createApi } from '@reduxjs/toolkit/query'
import fc from 'fast-check'
import { legacy_createStore } from 'redux'
import undoable from 'redux-undo'
import { expect, test } from 'vitest'
import * as sieve from 'redux-sieve'
import { exposure, listRules } from 'redux-sieve/testing'
import { drawn } from '../support/secrets'
import { watchWarnings } from '../support/warnings'

const { alias, combineTransformers, count, createSliceTransformer, drop, each, ignore } = sieve
const { keep, keepBoolean, keepNumber, keepOneOf, kind, mask, rest, secret, when } = sieve

const NANOID_ALPHABET = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-'

const linesOf = (...args) => listRules(...args).rows.map(({ path, rule }) => `${path}: ${rule}`)

test('the table has every kind of rule and preset', async () => {
  const signIn = createAsyncThunk('signIn', async () => 1)
  const user = createSlice({
    name: 'user',
    initialState: {},
    reducers: { saved() {}, moved() {}, left() {} },
  })
  const api = createApi({
    baseQuery: () => ({ data: 1 }),
    endpoints: (build) => ({
      me: build.query({ query: String }),
      save: build.mutation({ query: String }),
    }),
  })
  const slices = [
    createSliceTransformer(
      user,
      {
        id: alias,
        token: secret,
        plan: keepOneOf('pro', 'free'),
        notes: drop,
        age: (age) => age > 17,
        'last seen': sieve.unreviewed,
      },
      [
        { saved: { isAdmin: keepBoolean }, moved: ignore },
        when(signIn, { meta: { arg: secret }, error: sieve.safeError }),
      ],
    ),
    combineTransformers(
      [
        createSliceTransformer(
          'posts',
          each(rest(kind, { likes: keepNumber }), { keys: alias, where: Boolean, limit: 5 }),
          { SET: keep },
        ),
        createSliceTransformer(
          'draft',
          sieve.undoHistory({ text: sieve.createScrubber({ patterns: { id: /M-\d+/ } }) }),
        ),
        createSliceTransformer(
          'staff',
          sieve.recursive((self) => ({ phone: secret, reports: each(self) })),
        ),
      ],
      { name: 'entities' },
    ),
    sieve.rtkQueryTransformer(api, { endpoints: { me: { data: { name: mask } } } }),
    createSliceTransformer('log', {}, [
      when(isRejected, {}),
      sieve.requestActions('FETCH'),
      (action) => action,
    ]),
  ]
  const transformer = combineTransformers(slices, {
    strict: true,
    rest: count,
    batches: 'BATCH',
    actions: sieve.persistActions(slices.slice(0, 1)),
  })
  await expect(listRules(transformer).table).toMatchFileSnapshot('listRules.txt')
})

test('without strict, thunks are stripped and any other action leaves whole', () => {
  const slice = createSliceTransformer('a', mask, when(['go/pending', 'go'], keep))
  expect(linesOf(combineTransformers([slice]))).toEqual([
    'action(*/pending, */fulfilled, */rejected): type only',
    'action(go): keep',
    'any other action: keep',
    'state.a: mask',
  ])
  expect(linesOf(combineTransformers([slice], sieve.stripPayload))).toEqual([
    'any other action: type only',
    'state.a: mask',
  ])
})

test('a hand-written transformer is all functions', () => {
  expect(linesOf({ transformState: mask.bind(), transformAction: mask })).toEqual([
    'action(#1, of the root): function',
    'any other action: keep',
    'state: function',
  ])
})

test('with a state, what was forgotten differs from what was dropped, and no key that is data shows', () => {
  const shape = { notes: drop, cards: each({ brand: mask }), byEmail: { total: keepNumber } }
  const transformer = combineTransformers([createSliceTransformer('user', shape)], { strict: true })
  const user = {
    notes: '',
    phone: '',
    cards: [{ brand: '' }, { pin: 1 }],
    byEmail: { 'jo@example.com': 1 },
  }
  const { table, rows } = listRules(transformer, { state: { user, cart: {} } })
  expect(rows.filter(({ rule }) => rule === 'no rule').map(({ path }) => path)).toEqual([
    'state.cart',
    'state.user.byEmail[*]',
    'state.user.cards[*].pin',
    'state.user.phone',
  ])
  expect(table).toMatch(/state\.user\.notes: drop\n[^]*0 unreviewed, 4 no rule$/)
})

test("with a real store's state, it looks into endpoints' data, and passes over what libraries add", async () => {
  const api = createApi({
    baseQuery: () => ({ data: { isActive: true, ssn: '' } }),
    endpoints: (build) => ({
      me: build.query({ query: String }),
      other: build.query({ query: String }),
    }),
  })
  const store = configureStore({
    reducer: {
      api: api.reducer,
      draft: undoable(() => ({ text: '', index: 0 })),
      _persist: () => ({}),
    },
    middleware: (getDefault) => getDefault().concat(api.middleware),
  })
  for (const { initiate } of Object.values(api.endpoints)) await store.dispatch(initiate())
  const transformer = combineTransformers([
    sieve.rtkQueryTransformer(api, { endpoints: { me: { data: { isActive: keepBoolean } } } }),
    createSliceTransformer('draft', sieve.undoHistory({ text: mask })),
  ])
  const lines = linesOf(transformer, { state: store.getState() })
  expect(lines.filter((line) => line.endsWith('no rule'))).toEqual([
    'endpoint(api/me).data.ssn: no rule',
    'state.draft.present.index: no rule',
  ])
})

test('a recursive rule says which rows it repeats', () => {
  const folders = sieve.recursive((folder) =>
    each({ inner: folder, note: sieve.recursive((note) => ({ replies: note, files: folder })) }),
  )
  expect(
    linesOf(createSliceTransformer('a', folders)).filter((line) => /recursive/.test(line)),
  ).toEqual([
    'state[*].inner: recursive(state)',
    'state[*].note.files: recursive(state)',
    'state[*].note.replies: recursive(state[*].note)',
  ])
})

test('an action that is dropped still shows its type', () => {
  expect(linesOf(createSliceTransformer('a', mask, when('go', drop)))).toContain(
    'action(go): type only',
  )
})

test('a wrong argument gets a clear error', () => {
  const transformer = combineTransformers([createSliceTransformer('user', mask)])
  expect(() => listRules({})).toThrow('invalid transformer')
  expect(() => listRules(transformer, { user: {} })).toThrow('invalid option: user')
  expect(() => listRules(transformer, { state: { plan: 1 } })).toThrow('invalid sample state')
})

test('5,000 rules make 5,000 rows', () => {
  const shape = Object.fromEntries(Array.from({ length: 25 }, (_, n) => [`f${n}`, mask]))
  const slices = Array.from({ length: 100 }, (_, n) =>
    createSliceTransformer(`s${n}`, shape, when(`a${n}`, shape)),
  )
  const { rows } = listRules(combineTransformers(slices, { strict: true }))
  expect(rows.filter(({ rule }) => rule === 'mask')).toHaveLength(5000)
})

test("exposure's table has no request id for a field name", () => {
  const transformer = combineTransformers([createSliceTransformer('api', {})])
  const ids = fc.sample(drawn(NANOID_ALPHABET, 21), { seed: 1, numRuns: 3000 })
  const state = { api: { subscriptions: ids.map((id) => ({ [id]: { pollingInterval: 0 } })) } }
  expect(exposure(transformer, { state }).rows.map(({ path }) => path)).toEqual([
    'state.api.subscriptions[*].<key>',
    'state.api.subscriptions[*][*].pollingInterval',
  ])
})

// A set-up is drawn as data, so that one part of it can be drawn anew.
const LEAVES = {
  keep,
  mask,
  secret,
  drop,
  count,
  kind,
  keepBoolean,
  keepNumber,
  ignore,
  one: keepOneOf('text-a-1'),
  two: keepOneOf('text-a-1', 7),
  scrub: sieve.scrub,
  lax: sieve.createScrubber({ detectors: ['card'] }),
  safeError: sieve.safeError,
}
const leaf = fc.constantFrom(...Object.keys(LEAVES))
const { rule: ruleSpec } = fc.letrec((tie) => {
  const fields = fc.dictionary(fc.constantFrom('a', 'b'), tie('rule'), {
    maxKeys: 2,
    noNullPrototype: true,
  })
  const options = {
    limit: fc.constantFrom(0, 1),
    from: fc.constantFrom('start', 'end'),
    keys: leaf,
  }
  return {
    rule: fc.oneof(
      { maxDepth: 2 },
      leaf,
      fc.record({ fields }),
      fc.record({ fields, others: leaf }),
      fc.record({ members: tie('rule'), ...options }, { requiredKeys: ['members'] }),
    ),
  }
})
const TYPES = ['x/a', 'x/b', 'y/a', 'a', 'go/pending', 'BATCH']
const types = fc.subarray(TYPES, { minLength: 1, maxLength: 2 })
const claimSpec = fc.oneof(
  fc.record({ types, payload: ruleSpec }),
  fc.record({ types, whole: leaf }),
  fc.record({ map: fc.dictionary(fc.constantFrom('a', 'b'), ruleSpec, { noNullPrototype: true }) }),
  fc.constantFrom('stripPayload', 'ignore', 'requests'),
)
const PARTS = {
  x: ruleSpec,
  y: ruleSpec,
  first: claimSpec,
  second: claimSpec,
  third: claimSpec,
  others: leaf,
  strict: fc.boolean(),
  isSwapped: fc.boolean(),
  batches: fc.constantFrom(undefined, 'BATCH'),
}

const mapValues = (record) =>
  Object.fromEntries(Object.entries(record).map(([key, spec]) => [key, toRule(spec)]))
function toRule(spec) {
  if (typeof spec === 'string') return LEAVES[spec]
  const { fields, others, members, keys, ...options } = spec
  if (members) return each(toRule(members), { ...options, keys: LEAVES[keys] })
  return others ? rest(LEAVES[others], mapValues(fields)) : mapValues(fields)
}
function toClaim(spec) {
  if (typeof spec === 'string') return spec === 'requests' ? sieve.requestActions('a') : sieve[spec]
  return spec.map
    ? mapValues(spec.map)
    : when(spec.types, spec.whole ? LEAVES[spec.whole] : { payload: toRule(spec.payload) })
}
function toTransformer({ x, y, first, second, third, others, isSwapped, ...options }) {
  const slices = [
    createSliceTransformer('x', toRule(x), [toClaim(first), toClaim(second)]),
    createSliceTransformer('y', toRule(y), toClaim(third)),
  ]
  return combineTransformers(isSwapped ? slices.reverse() : slices, {
    ...options,
    rest: LEAVES[others],
  })
}

/** All that leaves, and all that is hunted, for trees of several kinds in the state and in each action. */
function behaviourOf(transformer) {
  const texts = []
  const tree = (depth, last) => {
    if (depth)
      return Object.fromEntries(
        ['a', 'b', `key-${texts.length}-long`].map((key) => [key, tree(depth - 1, last)]),
      )
    texts.push(`jo${texts.length}@example.com`)
    return last ?? texts.at(-1)
  }
  const values = () =>
    [0, 1, 2].flatMap((depth) => [undefined, 7, true, 'text-a-1'].map((last) => tree(depth, last)))
  const left = []
  const store = legacy_createStore(
    (state, { next = state }) => next,
    sieve.createReduxTransformer(transformer, (action, state) => left.push(action, state)),
  )
  for (const type of [...TYPES, 'x/c', 'other'])
    for (const payload of [...values(), [{ type: 'x/a', payload: tree(1) }]])
      store.dispatch({ type, payload })
  const actions = left.splice(0).filter((_, at) => at > 1 && at % 2 === 0)
  const states = values().map((x, at) => {
    store.dispatch({ type: 'other', next: { x, y: values()[at], z: values()[at] } })
    return left.at(-1)
  })
  return [actions, states, sieve.redactSecrets(store, texts)]
}

test('any edit that changes what leaves, or what is hunted, changes the table', () => {
  watchWarnings()
  const edit = fc
    .constantFrom(...Object.keys(PARTS))
    .chain((name) => fc.record({ [name]: PARTS[name] }))
  let same = 0
  fc.assert(
    fc.property(fc.record(PARTS), edit, (spec, change) => {
      const [before, after] = [spec, { ...spec, ...change }].map(toTransformer)
      if (listRules(before).table !== listRules(after).table) return
      if (JSON.stringify(spec) === JSON.stringify({ ...spec, ...change })) return
      same++
      expect(behaviourOf(after)).toEqual(behaviourOf(before))
    }),
    { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: 600 },
  )
  expect(same).toBeGreaterThan(30)
})
