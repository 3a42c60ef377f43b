import { expect, test, vi } from 'vitest'
import { createSliceTransformer, each, keep, mask, recursive, secret } from 'redux-sieve'
import { createVault } from '../support/vault'

const treeOf = (phone) => recursive((self) => ({ id: keep, phone, reports: each(self) }))
const employee = (id, ...reports) => ({ id, phone: `555-01-000${id}`, name: 'Jo', reports })

test('it applies at any depth, and its secrets are known there before the state is read', () => {
  const known = (phone) => {
    const vault = createVault(null, { rule: treeOf(phone) })
    vault.setVault(employee(1, employee(2, employee(3))))
    vault.setVault(employee(1))
    return vault.redact('555-01-0003')
  }
  expect([known(mask), known(secret)]).toEqual(['555-01-0003', '[masked]'])
  const shown = (id, ...reports) => ({ id, phone: '[masked]', reports })
  expect(treeOf(secret)(employee(1, employee(2, employee(3))))).toEqual(
    shown(1, shown(2, shown(3))),
  )
})

test('it runs only on what changed', () => {
  const phone = vi.fn(mask)
  const { transformState } = createSliceTransformer('staff', treeOf(phone))
  const first = employee(1, employee(2), employee(3))
  transformState(first)
  phone.mockClear()
  transformState({ ...first, reports: [first.reports[0], employee(3, employee(4))] })
  expect(phone.mock.calls).toEqual([['555-01-0004']])
})

test('a cycle ends', () => {
  const boss = employee(1, employee(2))
  boss.reports[0].reports.push(boss)
  expect(JSON.stringify(treeOf(secret)(boss))).toContain('[circular]')
  expect(createVault(boss, { rule: treeOf(secret) }).redact('555-01-0002')).toBe('[masked]')
})

test('it needs a function', () => {
  expect(() => recursive({})).toThrow('[redux-sieve] invalid recursive()')
})
