import { legacy_createStore } from 'redux'
import { combineReducers } from 'redux-immutable'
import { describe, expect, test, vi } from 'vitest'
import {
  alias,
  combineTransformers,
  count,
  createReduxTransformer,
  createSliceTransformer,
  each,
  keep,
  kind,
  mask,
  redactSecrets,
  rest,
  scrub,
  secret,
} from 'redux-sieve'
import { consoleSink, diffState } from 'redux-sieve/analytics'
import { checkTransformer, exposure, findLeaks, recordingSink } from 'redux-sieve/testing'
import { fit } from '../../src/fit/fit'
import { EMAIL } from '../support/app'
import { namesOf, versionsOf } from '../support/tier'
import { createVault, TOKEN } from '../support/vault'
import { watchWarnings } from '../support/warnings'

const run = (rule, value) => createSliceTransformer('slice', rule).transformState(value)

const modules = await versionsOf('immutable')

describe.each(namesOf('immutable').map((name, at) => [name, modules[at].default]))(
  '%s',
  (_version, { Map, OrderedMap, List, Set, Record, Range, fromJS }) => {
    const User = Record({ plan: 'free', email: '', token: '' })
    const fields = { plan: 'pro', email: EMAIL, token: TOKEN }

    describe.each([
      ['Map', Map],
      ['OrderedMap', OrderedMap],
      ['Record', (values) => new User(values)],
    ])('a %s', (_name, create) => {
      test('is read by a shape, with nothing of its internals', () => {
        const shape = { plan: keep, email: mask, size: keep, _root: keep, _values: keep }
        expect(run(shape, create(fields))).toStrictEqual({ plan: 'pro', email: '[masked]' })
        expect(run(rest(kind, {}), create(fields))).toEqual({
          plan: '[string]',
          email: '[string]',
          token: '[string]',
        })
      })

      test('is counted, listed, scrubbed and sent as its data', () => {
        const value = create(fields)
        expect(count(value)).toBe(3)
        expect(each(keep)(value)).toEqual(fields)
        expect(scrub(value)).toEqual({ plan: 'pro', email: '[email]', token: '[masked]' })
        expect(fit(keep(value), 1000, 5)).toEqual(fields)
      })

      test('has its secrets hunted, in the state and in a payload', () => {
        for (const rule of [{ token: secret }, secret]) {
          const vault = createVault(create(fields), { rule })
          vault.type(create({ token: 'typed-token-1' }))
          expect(vault.redact(`${TOKEN} typed-token-1`)).toBe('[masked] [masked]')
        }
      })

      test('is seen by the testing kit', () => {
        const state = create(fields)
        const transformer = createSliceTransformer('user', { plan: keep, email: mask })
        expect(findLeaks({ state }, TOKEN)).toEqual([{ path: 'state.token' }])
        expect(findLeaks(TOKEN, state)).toHaveLength(1)
        expect(exposure(transformer, { state }).table).toBe(
          'changed  state.email\nkept     state.plan\ndropped  state.token',
        )
        // Its own methods must work on the copies that the kit makes.
        const byHand = createSliceTransformer('user', (user) => user.get('plan'))
        expect(exposure(byHand, { state }).table).toContain('kept     state.plan')
        checkTransformer(byHand, { state })
      })
    })

    test('a List and a Set are lists', () => {
      for (const list of [List([1, 2]), Set([1, 2])]) {
        expect([count(list), each(String)(list), fit(list, 99, 2)]).toEqual([2, ['1', '2'], [1, 2]])
        expect(run({ size: keep }, list)).toMatch(/^\[unexpected (Array|Set)]$/)
      }
      expect(createVault(List([Set([TOKEN])])).redact(TOKEN)).toBe('[masked]')
    })

    test("a Record's defaults and a Map's number keys are read", () => {
      expect(run({ plan: keep }, new User())).toEqual({ plan: 'free' })
      expect(run({ 7: keep }, Map([[7, 'a']]))).toEqual({ 7: 'a' })
    })

    test('keys are data', () => {
      expect(each(keep, { keys: alias })(Map({ [EMAIL]: 1 }))).toEqual({ [alias(EMAIL)]: 1 })
      expect(each(keep)(Map([[Map({ EMAIL }), 1]]))).toEqual({ '[object]': 1 })
    })

    test('a lazy Seq is named and never run', () => {
      const endless = Range(0, Infinity)
      expect([count(endless), scrub(endless), fit(endless, 99, 2)]).toEqual([
        '[unexpected Seq]',
        '[object Seq]',
        '[object Seq]',
      ])
    })

    test('passes are incremental, and diffs name the data', () => {
      const address = vi.fn(() => ({}))
      const row = { score: keep, address }
      const { transformState } = createSliceTransformer('a', { list: each(row), byId: each(row) })
      const rows = Array.from({ length: 200 }, (_, id) => ({ id, score: 0, address: { id } }))
      const before = fromJS({ list: rows, byId: { ...rows } })
      const after = before.setIn(['list', 5, 'score'], 1).setIn(['byId', '7', 'score'], 2)
      const [old, now] = [before, after].map(transformState)
      expect(address).toHaveBeenCalledTimes(400)
      expect([now.list[6] === old.list[6], now.byId[8] === old.byId[8]]).toEqual([true, true])
      const paths = Array.from(
        diffState({ previousState: before, state: after }),
        ({ path }) => path,
      )
      expect(paths.map((path) => path.join('.')).sort()).toEqual(['byId.7.score', 'list.5.score'])
    })

    test('the root may be one', () => {
      const warn = watchWarnings()
      const user = (state = Map(fields), { payload }) =>
        payload ? state.set('plan', payload) : state
      const transformer = combineTransformers(
        [createSliceTransformer('user', { plan: keep, token: secret })],
        { strict: true },
      )
      const [sink, log] = [recordingSink(), vi.fn()]
      const store = legacy_createStore(
        combineReducers({ user }, Map),
        createReduxTransformer(transformer, [sink, consoleSink(log)]),
      )
      store.dispatch({ type: 'set', payload: 'team' })
      expect(sink.events[1]).toMatchObject({
        state: { user: { plan: 'team', token: '[masked]' } },
        changedSlices: ['user'],
      })
      expect(log.mock.lastCall[0]).toContain('user.plan: "pro" → "team"')
      expect(redactSecrets(store, TOKEN)).toBe('[masked]')
      expect(warn).not.toHaveBeenCalled()
      checkTransformer(transformer, { state: store.getState() })
    })
  },
)

test('parsed JSON cannot pose as a collection', () => {
  const posing = { '@@__IMMUTABLE_KEYED__@@': true, plan: 'pro' }
  expect(run({ plan: keep }, posing)).toEqual({ plan: 'pro' })
})
