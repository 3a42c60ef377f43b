// Runs the code of the guide and of the README, and holds them to the outputs that they show.
import { readFileSync } from 'node:fs'
import * as Sentry from '@sentry/react'
import { expect, test, vi } from 'vitest'
import { listRules } from 'redux-sieve/testing'
import { examplesOf } from '../scripts/examples'
import { createApp, draft } from './draft/app'
import { resetSentry, startSentry } from './support/sentry'

const GUIDE = 'docs/guide.md'
const pathOf = createApp(Object.fromEntries([...examplesOf('README.md'), ...examplesOf(GUIDE)]))
const blocksOf = (page, language) =>
  readFileSync(page, 'utf8')
    .split('```' + `${language}\n`)
    .slice(1)
    .map((rest) => rest.slice(0, rest.indexOf('\n```')))
const [DRAFTED, PRINTED, ROWS] = blocksOf(GUIDE, 'text')

test('the draft is as shown', () => {
  const withoutSpace = (text) => text.replace(/\s/g, '')
  expect(withoutSpace(draft(pathOf('reducer.ts')).stdout)).toContain(withoutSpace(DRAFTED))
})

test('the console shows what the guide does', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  await import(pathOf('look.ts'))
  expect(log).toHaveBeenLastCalledWith(PRINTED)
})

test.each([
  ['README', async () => (await import(pathOf('store.ts'))).store],
  ['guide', async () => (await import(pathOf('makeStore.ts'))).makeStore()],
])('Sentry receives what the README shows, from the store of the %s', async (_page, load) => {
  resetSentry()
  const { capture } = startSentry({}, Sentry)
  const store = await load()
  const { signedIn, planChanged } = (await import(pathOf('user.slice.ts'))).userSlice.actions
  store.dispatch(signedIn({ email: 'jo@example.com', token: 'q7Zk29fLm4Pv' }))
  store.dispatch(planChanged('pro'))
  const { event, crumbs } = await capture(new Error('GET /me?key=q7Zk29fLm4Pv'))
  const [shown] = blocksOf('README.md', 'json')
  expect({ ...event, breadcrumbs: crumbs.slice(1) }).toMatchObject(JSON.parse(shown))
})

test('the table has the rows that the guide shows', async () => {
  const { transformer } = await import(pathOf('makeStore.ts'))
  expect(listRules(transformer).table).toContain(`\n\n${ROWS}\n\n`)
})

// Its snapshot is test/rules.txt.
await import(pathOf('rules.test.ts'))
