// The support log of docs/sinks.md, downloaded in Chromium.
import { text } from 'node:stream/consumers'
import { afterAll, expect, test } from 'vitest'
import { launchBrowser } from '../../scripts/browser'
import { examplesOf } from '../../scripts/examples'
import { bundlePage, serve } from './site'
import { openPage } from './support'

const browser = await launchBrowser()
afterAll(() => browser.close())

const TOKEN = 'Tk55aa77zz91'

async function download(statements, edits = []) {
  const recipe = examplesOf('docs/sinks.md').get('supportLog.ts')
  const page = await openPage(browser, await serve(await bundlePage('log', recipe, edits)))
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    page.evaluate(`start().then(() => { ${statements}; downloadLog(store) })`),
  ])
  expect(file.suggestedFilename()).toBe('support-log.json')
  return JSON.parse(await text(await file.createReadStream()))
}

test.each([
  ['mask', TOKEN, [['user.slice.ts', 'token: secret', 'token: mask']]],
  ['secret', '[masked]', []],
])('under %s, a token that became known later shows as %s', async (_, shown, edits) => {
  const log = await download(`setPlan('/files/${TOKEN}'); signIn('${TOKEN}')`, edits)
  const plan = `/files/${shown}`
  const time = expect.stringMatching(/^\d{4}-\d\d-\d\dT[\d:.]+Z$/)
  expect(log).toEqual({
    actions: [
      { time, action: { type: 'user/planChanged', payload: plan } },
      { time, action: { type: 'user/signedIn' } },
    ],
    changes: [
      { type: 'user/planChanged', lines: [`user.plan: "free" → "${plan}"`] },
      { type: 'user/signedIn', lines: [expect.stringContaining('user')] },
    ],
    state: { user: { plan, email: '[masked]', token: '[masked]' } },
  })
})

test('a long session keeps its last 100 actions, and values that JSON lacks', async () => {
  const { actions, state } = await download(`
    for (let at = 0; at < 150; at++) store.dispatch({ type: 'step/' + at })
    setPlan(new Map([['total', 5n]]))`)
  expect(actions).toHaveLength(100)
  expect(actions[0].action.type).toBe('step/51')
  expect(actions[99].action.payload).toEqual({ total: '5' })
  expect(state.user.plan).toEqual({ total: '5' })
})
