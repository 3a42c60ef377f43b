// The recipes of docs/trackers.md, with the real SDKs and their default batching, in Chromium.
import { afterAll, describe, expect, test } from 'vitest'
import { launchBrowser } from '../../scripts/browser'
import { open, partsOf } from './support'
import { KEYS, USER_ID, VENDORS, VERSION } from './vendors'

const browser = await launchBrowser()
afterAll(() => browser.close())

const TOKEN = 'Tk55aa77zz91'
const MASK = ['user.slice.ts', 'token: secret', 'token: mask']
const SCRUB = [
  ['tracker.ts', '{ reportSink }', '{ reportSink, scrub }'],
  ['tracker.ts', 'reportSink({', 'reportSink({ scrub,'],
]
const CHANGES = ['tracker.ts', 'reportSink({', 'reportSink({ changes: 20,']
const SHOWN = [
  { rule: 'mask', edits: [MASK], shown: TOKEN },
  { rule: 'secret', edits: [], shown: '[masked]' },
]
const reportWith = (plan) => ({ state: { user: { plan, email: '[masked]', token: '[masked]' } } })

/** A visit in which the tracker collects a text in each way that it has, and two errors. */
const visit = (secrets, text) => `await start(); signIn(${JSON.stringify(secrets)}); setPlan('pro')
  await fetch('/files/${text}'); console.info('Fetched ${text}'); history.pushState({}, '', '/pages/${text}')
  capture(new Error('Refused ${text}'), { '${text}': 'key', type: '${text}', id: '${text}' })
  fail('Uncaught ${text}')`

const pathsWith = (bodies, pattern) => [
  ...new Set(partsOf(bodies).flatMap(({ path, text }) => (pattern.test(text) ? path : []))),
]

describe.each(Object.keys(VENDORS))('%s', (name) => {
  test.each(SHOWN)('under $rule, caught and uncaught errors show $shown', async (variant) => {
    const { play } = await open(browser, name, variant.edits)
    const { errors, actions, text } = await play(visit(TOKEN, TOKEN), 2)
    expect(errors).toEqual([
      { message: `Refused ${variant.shown}`, report: reportWith('pro') },
      { message: `Uncaught ${variant.shown}`, report: reportWith('pro') },
    ])
    expect(actions).toEqual([
      { type: 'user/signedIn' },
      { type: 'user/planChanged', payload: 'pro' },
    ])
    expect(text.includes(TOKEN)).toBe(variant.rule === 'mask')
    expect(text).not.toContain('jo@example.com')
  })

  test.each(SHOWN)("under $rule, a plain word in the app's own fields", async ({ rule, edits }) => {
    const { play } = await open(browser, name, edits)
    const { text } = await play(visit('jsmith', 'jsmith'), 2)
    expect(text.includes('jsmith')).toBe(rule === 'mask')
  })

  test('an error before the store exists arrives, and the hook goes on working', async () => {
    const { play } = await open(browser, name)
    const { errors } = await play(
      `capture(new Error('Early')); await new Promise((go) => setTimeout(go, 50))
      await start(); signIn('${TOKEN}'); fail('Late ${TOKEN}')`,
      2,
    )
    expect(errors).toEqual([
      { message: 'Early', report: undefined },
      { message: 'Late [masked]', report: reportWith('free') },
    ])
  })

  test('10,000 rows with a BigInt each arrive cut, with their changes', async () => {
    const { play } = await open(browser, name, [CHANGES])
    const { errors, actions } = await play(`await start(); signIn('${TOKEN}')
      setPlan(Array.from({ length: 10000 }, (_, id) => ({ id, total: 10n ** 20n, note: 'é"'.repeat(40) })))
      fail('Large')`)
    const [{ state, changes }] = errors.map(({ report }) => report)
    expect(state.user.plan[0]).toMatchObject({ id: 0, total: '100000000000000000000' })
    expect(state.user.plan.length).toBeGreaterThan(50)
    expect(Buffer.byteLength(JSON.stringify({ state, changes }))).toBeLessThanOrEqual(100_000)
    expect(changes.at(-1).type).toBe('user/planChanged')
    expect(actions.at(-1).payload[0].id).toBe(0)
  })

  test("passwords that equal the vendor's keys and names leave them as they are", async () => {
    const { bodies } = await (await open(browser, name)).play(visit(TOKEN, 'x'), 2)
    const keys = partsOf(bodies).flatMap(({ isKey, text }) => (isKey ? text : []))
    const passwords = [...new Set([...keys, ...VENDORS[name].names])]
    const { play } = await open(browser, name)
    const sent = await play(`${visit(passwords, 'x')}; fail('Wrong ${VENDORS[name].names[0]}')`, 3)

    const parts = partsOf(sent.bodies)
    expect(parts.filter(({ isKey, text }) => isKey && text.includes('[masked]'))).toEqual([])
    const values = parts.flatMap(({ isKey, text }) => (isKey ? [] : text))
    expect(VENDORS[name].names.filter((text) => !values.includes(text))).toEqual([])
    expect(sent.errors.at(-1).message).toBe('Wrong [masked]')
  })

  test("scrub cleans the app's text, and leaves the vendor's key, ids and versions", async () => {
    const { play } = await open(browser, name, SCRUB)
    const { errors, bodies, text, addressing } = await play(visit(TOKEN, 'ann@corp.com'), 2)
    expect(errors.map(({ message }) => message)).toEqual(['Refused [email]', 'Uncaught [email]'])
    expect(text).not.toContain('ann@corp.com')
    expect(addressing + text).toContain(KEYS[name])
    expect(text).toContain(VERSION)
    expect(text).toContain(USER_ID)
    expect(text).toMatch(/127\.0\.0\.1:\d+\/main\.js/)
    // Apart from the planted texts, only the host of this test's pages is scrubbed.
    expect(pathsWith(bodies, /\[(?!masked|email|anonymous|\d|ip]:\d)\w+]/)).toEqual([])
  })
})

test("Datadog does not let a hook change an error's causes", async () => {
  const { play } = await open(browser, 'datadog')
  const { bodies } = await play(
    `await start(); signIn('${TOKEN}'); fail('${TOKEN}', { cause: new Error('${TOKEN}') })`,
  )
  expect(pathsWith(bodies, new RegExp(TOKEN)).sort()).toEqual([
    '.error.causes.message',
    '.error.causes.stack',
  ])
})

test.each([
  ['as in the recipe, is cleaned', [], '[masked]'],
  ['compressed, is out of reach', [['tracker.ts', 'events: false', 'events: true']], TOKEN],
])("PostHog's recording, %s", async (_, edits, shown) => {
  // Only its server can turn recording on.
  const record = ['tracker.ts', 'advanced_disable_flags', 'advanced_disable_feature_flags']
  const { page, play, sent } = await open(browser, 'posthog', [record, ...edits])
  await page.waitForFunction('isRecording()')
  await play(`await start(); signIn('${TOKEN}'); document.body.append('Your key is ${TOKEN}')`, 0)
  // It holds a recording back until the visitor does something.
  await page.mouse.click(5, 5)
  await expect.poll(() => sent().recorded).toContain(`Your key is ${shown}`)
  expect(sent().recorded.includes(TOKEN)).toBe(shown === TOKEN)
})
