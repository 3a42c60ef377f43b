import { Temporal as ReferenceTemporal } from '@js-temporal/polyfill'
import Big from 'big.js'
import BigNumber from 'bignumber.js'
import dayjs from 'dayjs'
import duration from 'dayjs/plugin/duration'
import Decimal from 'decimal.js'
import { DateTime, Duration, Interval } from 'luxon'
import moment from 'moment'
import { Temporal } from 'temporal-polyfill'
import { expect, test, vi } from 'vitest'
import { scrub } from 'redux-sieve'
import { diffState } from 'redux-sieve/analytics'
import { fit } from '../../src/fit/fit'
import { createVault } from '../support/vault'

dayjs.extend(duration)
const ISO = '2026-12-20T05:23:53.000Z'
const utc = () => DateTime.fromISO(ISO, { zone: 'utc' })

test.each([
  ['decimal.js', () => new Decimal('12.5'), '12.5'],
  ['bignumber.js', () => new BigNumber('12.5'), '12.5'],
  ['big.js', () => new Big('12.5'), '12.5'],
  ['moment', () => moment(ISO), ISO],
  ['an invalid moment', () => moment.invalid(), 'null'],
  ['a moment duration', () => moment.duration(90, 'minutes'), 'PT1H30M'],
  ['Day.js', () => dayjs(ISO), ISO],
  ['an invalid Day.js', () => dayjs('never'), 'null'],
  ['a Day.js duration', () => dayjs.duration(90, 'minutes'), 'PT1H30M'],
  ['Luxon', utc, ISO],
  ['a Luxon duration', () => Duration.fromObject({ minutes: 90 }), 'PT90M'],
  ['a Luxon interval', () => Interval.after(utc(), 0), `${ISO}/${ISO}`],
  ['a Temporal date', () => Temporal.PlainDate.from('2026-12-20'), '2026-12-20'],
  ['a Temporal instant', () => ReferenceTemporal.Instant.from(ISO), '2026-12-20T05:23:53Z'],
])('%s leaves as its text', (_name, create, text) => {
  expect(fit({ value: create() }, 200, 1)).toEqual({ value: text })
  expect(scrub([create()])).toEqual([text])
  expect([...diffState({ previousState: [create()], state: [create()] })]).toEqual([])
})

test('a changed amount is one change', () => {
  const [before, after] = [new Big('1.5'), new Big('22.75')]
  expect([...diffState({ previousState: { total: before }, state: { total: after } })]).toEqual([
    { kind: 'changed', path: ['total'], before, after },
  ])
})

test('an amount can be a secret, and can hold one', () => {
  expect(createVault(new BigNumber('48151623.42')).redact('of 48151623.42')).toBe('of [masked]')
  expect(scrub(new Decimal('4111111111111111'))).toBe('[card]')
})

test('no method is called of any other value, or of one that only poses', () => {
  const spy = vi.fn()
  const methods = { toJSON: spy, toString: spy, toISOString: spy }
  const money = Object.assign(Object.create(methods), { cents: 5 })
  const posing = { _isBigNumber: true, toString: spy }
  expect(fit([money, posing], 200, 2)).toEqual([
    { cents: 5 },
    { _isBigNumber: true, toString: '[function]' },
  ])
  expect(spy).not.toHaveBeenCalled()
})
