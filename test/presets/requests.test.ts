import { expect, test } from 'vitest'
import { requestActions, safeError } from 'redux-sieve'
import { EMAIL, throwing } from '../support/app'

test('safeError takes a fact only if it has the expected form', () => {
  expect(
    safeError({ name: 'Ada Lovelace', code: 'EMILY', method: EMAIL, status: 4711, message: EMAIL }),
  ).toStrictEqual({})
  expect(safeError(new DOMException(EMAIL, 'AbortError'))).toStrictEqual({ name: 'AbortError' })
  expect(safeError(Object.defineProperty({ status: 404 }, 'name', { get: throwing() }))).toEqual({
    status: 404,
  })
  expect([EMAIL, null].map(safeError)).toEqual([{}, null])
})

test.each(['status', 'statusCode', 'status_code'])('safeError reads the status from %s', (key) => {
  expect(safeError({ [key]: 403, message: EMAIL })).toStrictEqual({ status: 403 })
  expect(safeError({ [key]: 40_312 })).toStrictEqual({})
})

test('requestActions passes what is not a request', () => {
  const action = { type: 'TERROR', payload: 1 }
  const thunkAction = { type: 'user/load/fulfilled' }
  expect(requestActions()(action)).toBe(action)
  expect(requestActions()(thunkAction)).toBe(thunkAction)
  expect(requestActions('TERROR')(action)).toStrictEqual({ type: 'TERROR' })
})
