import { expect, test } from 'vitest'
import { each, keep, mask, reportSink } from 'redux-sieve'
import { createPollingScreen } from '../../bench/apps/pollingScreen'
import { createVault } from '../support/vault'

test('an action that changed only hidden values names its slice', () => {
  const sinks = reportSink({ changes: 5 })
  const { setVault, send } = createVault('one', { rule: mask, sinks })
  setVault('two')
  send('idle')
  expect(sinks.report().changes).toEqual([
    { type: 'vault', lines: ['vault: updated, with no visible change'] },
  ])
})

test('the newest polls show their changes, and the others say that they were cut', () => {
  const sink = reportSink({ changes: 20 })
  const { poll, turnPage } = createPollingScreen(mask, [sink])
  for (let polls = 0; polls < 8; polls++) poll()
  turnPage()
  const firstLines = sink.report().changes.map(({ lines }) => lines[0].slice(0, 26))
  expect(firstLines).toEqual([
    ...Array(7).fill('quotes: ...[cut]'),
    ...Array(2).fill('quotes.rows: 10000 changed'),
    'quotes.page: 0 → 1',
  ])
})

test('rows that come out the same count as work too, and small edits of many rows do not', () => {
  const sinks = reportSink({ changes: 20 })
  const createRows = () => Array.from({ length: 10_000 }, (_, id) => ({ id }))
  const { setVault, send, store } = createVault(createRows(), { rule: each({ id: keep }), sinks })
  for (let edit = 0; edit < 10; edit++)
    setVault(store.getState().vault.with(edit, { id: -edit - 1 }))
  expect(
    sinks.report().changes.filter(({ lines }) => /^vault\.\d\.id/.test(lines[0])),
  ).toHaveLength(10)

  for (let poll = 0; poll < 10; poll++) {
    for (let other = 0; other < 9 && !poll; other++) send(`other/${other}`)
    setVault(createRows())
  }
  expect(
    sinks.report().changes.filter(({ lines }) => lines[0] === 'vault: ...[cut]').length,
  ).toBeGreaterThan(5)
})
