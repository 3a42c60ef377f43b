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
    expect(state.user.plan.length).toBeGreaterThan(3)
    expect(Buffer.byteLength(JSON.stringify({ state, changes }))).toBeLessThanOrEqual(
      VENDORS[name].maxBytes,
    )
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

describe('Datadog', () => {
  test("does not let a hook change an error's causes or the user", async () => {
    const { play } = await open(browser, 'datadog')
    const { bodies } = await play(`await start(); signIn('${TOKEN}')
      datadogRum.setUser({ id: '${TOKEN}' }); fail('${TOKEN}', { cause: new Error('${TOKEN}') })`)
    expect(pathsWith(bodies, new RegExp(TOKEN)).sort()).toEqual([
      '.error.causes.message',
      '.error.causes.stack',
      '.usr.id',
    ])
  })

  test('gets entities by id as one attribute, in an error that is small enough for a beacon', async () => {
    const { play } = await open(browser, 'datadog')
    const { bodies, errors } = await play(`await start()
      setPlan(Object.fromEntries(Array.from({ length: 250 }, (_, id) => ['e' + id, { id, a: 'x', b: 'y', c: 'z' }])))
      fail('Large')`)
    const event = bodies.find(({ type }) => type === 'error')
    expect(Object.keys(errors[0].report.state.user.plan).length).toBeGreaterThan(50)
    expect(partsOf(event).filter(({ isKey }) => isKey).length).toBeLessThan(200)
    expect(Buffer.byteLength(JSON.stringify(event))).toBeLessThan(16 * 1024)
  })
})

describe('Bugsnag', () => {
  test.each(SHOWN)('under $rule, later callbacks and sessions show $shown', async (variant) => {
    const { play, sent } = await open(browser, 'bugsnag', variant.edits)
    const { bodies } = await play(`await start(); signIn('${TOKEN}')
      Bugsnag.setUser('7', undefined, '${TOKEN}'); Bugsnag.startSession()
      Bugsnag.addOnError((event) => event.addMetadata('added', { later: '${TOKEN}' }))
      Bugsnag.notify(new Error('Refused'), (event) => event.addMetadata('added', { own: '${TOKEN}' }))`)
    const [event] = bodies.flatMap(({ events = [] }) => events)
    expect(event.metaData.added).toEqual({ later: variant.shown, own: variant.shown })
    expect(event.session.events).toEqual({ handled: 1, unhandled: 0 })
    await expect
      .poll(() => sent().bodies.flatMap(({ sessions = [] }) => sessions))
      .toContainEqual({
        id: event.session.id,
        startedAt: event.session.startedAt,
        user: { id: '7', name: variant.shown },
      })
    expect(sent().text.includes(TOKEN)).toBe(variant.rule === 'mask')
  })
})

test.each([
  ['bugsnag', 'apiKey:', "redactedKeys: ['password', 'pin', 'iban'],", '[REDACTED]'],
  [
    'rollbar',
    'accessToken:',
    "scrubFields: ['pin'], scrubPaths: ['custom.redux.state.user.plan.iban'],",
    '********',
  ],
])(
  "%s's own scrubbing applies to the state, but not to its changes",
  async (name, before, settings, hidden) => {
    const { play } = await open(browser, name, [['tracker.ts', before, settings + before], CHANGES])
    const { errors } = await play(
      "await start(); setPlan({ password: 'a', pin: '4821', iban: 'c', seats: 3 }); fail('Refused')",
    )
    const { changes, ...report } = errors[0].report
    expect(report).toEqual(reportWith({ password: hidden, pin: hidden, iban: hidden, seats: 3 }))
    expect(changes[0].lines.join()).toContain('4821')
  },
)

test.each(['faro', 'rollbar'])(
  '%s sends a repeated error once, with the state of its time',
  async (name) => {
    const { play, sent } = await open(browser, name)
    await play(
      `await start()
      for (let round = 1; round <= 20; round++) {
        setPlan(round); fail('Again'); await new Promise((go) => setTimeout(go))
      }
      fail('Last')`,
      2,
    )
    expect(sent().errors).toHaveLength(2)
    expect(sent().errors).toContainEqual({ message: 'Again', report: reportWith(1) })
    expect(sent().errors).toContainEqual({ message: 'Last', report: reportWith(20) })
  },
)

test("Faro gives an error in a user action the state from the action's end", async () => {
  const { play } = await open(browser, 'faro')
  const { errors } = await play(`await start(); const action = api.startUserAction('pay')
    capture(new Error('Refused')); setPlan('pro'); action.end()`)
  expect(errors).toEqual([{ message: 'Refused', report: reportWith('pro') }])
})

describe('PostHog', () => {
  /** As an app does that reads a token from its link while it starts. */
  const AT_START = ['main.ts', /$/, `; start().then(() => signIn('${TOKEN}'))`]

  test.each(SHOWN)('under $rule, the first URL goes to /flags/ with $shown', async (variant) => {
    const path = `/?key=${TOKEN}&utm_source=mail`
    const edits = [AT_START, ...variant.edits]
    const { page, play, sent } = await open(browser, 'posthog', edits, { path })
    await page.waitForFunction("posthog.isFeatureEnabled('beta')")
    await play("posthog.reloadFeatureFlags(); fail('Refused')")
    await expect
      .poll(() => sent().flagRequests.at(-1).person_properties)
      .toMatchObject({
        $initial_current_url: expect.stringContaining(`/?key=${variant.shown}&`),
        $initial_utm_source: 'mail',
      })
    expect(sent().text.includes(TOKEN)).toBe(variant.rule === 'mask')
  })

  test('sends a token in the URL until the store holds it', async () => {
    const { page, play, sent } = await open(browser, 'posthog', [], { path: `/?key=${TOKEN}` })
    await page.waitForFunction("posthog.isFeatureEnabled('beta')")
    await expect.poll(() => sent().text).toContain(`/?key=${TOKEN}`)
    const { bodies } = await play(`await start(); signIn('${TOKEN}'); fail('Refused')`)
    const events = bodies.flatMap((body) => body.batch ?? body)
    expect(JSON.stringify(events.find(({ event }) => event === '$exception'))).not.toContain(TOKEN)
  })

  test('has no hook for what identify and group send to /flags/', async () => {
    const { play, sent } = await open(browser, 'posthog', [AT_START])
    await play(`posthog.identify('7', { key: '${TOKEN}' }); posthog.group('team', '1', { key: '${TOKEN}' })
      fail('Refused')`)
    await expect
      .poll(() => pathsWith(sent().bodies, new RegExp(TOKEN)).sort())
      .toEqual(['.group_properties.team.key', '.person_properties.key'])
  })

  test.each(SHOWN)('under $rule, logs and metrics show $shown', async ({ edits, shown }) => {
    const posthogConfig = { logs: { captureConsoleLogs: true } }
    const { page, play, sent } = await open(browser, 'posthog', [AT_START, ...edits], {
      posthogConfig,
    })
    await page.waitForFunction('console.info.__rrweb_original__')
    await play(
      `history.pushState({}, '', '/pages/${TOKEN}'); console.info('Printed ${TOKEN}')
      posthog.captureLog({ body: 'Logged ${TOKEN}', attributes: { file: 'File ${TOKEN}' } })
      posthog.metrics.count('orders', 1, { attributes: { file: 'Counted ${TOKEN}' } })
      await posthog.metrics.flush()`,
      0,
    )
    for (const word of ['Printed', 'Logged', 'File', 'Counted'])
      await expect.poll(() => sent().text).toContain(`${word} ${shown}`)
    // The SDK adds the page's URL to a log after the hook.
    const logs = sent().bodies.filter(({ resourceLogs }) => resourceLogs)
    expect(JSON.stringify(logs)).toContain(`/pages/${TOKEN}`)
  })
})

test.each([
  ['as in the recipe, is cleaned', [], '[masked]'],
  ['compressed, is out of reach', [['tracker.ts', 'events: false', 'events: true']], TOKEN],
])("PostHog's recording, %s", async (_, edits, shown) => {
  // Only its server can turn recording on.
  const posthogConfig = { sessionRecording: { endpoint: '/s/' } }
  const { page, play, sent } = await open(browser, 'posthog', edits, { posthogConfig })
  await page.waitForFunction('isRecording()')
  await play(`await start(); signIn('${TOKEN}'); document.body.append('Your key is ${TOKEN}')`, 0)
  // It holds a recording back until the visitor does something.
  await page.mouse.click(5, 5)
  await expect.poll(() => sent().recorded).toContain(`Your key is ${shown}`)
  expect(sent().recorded.includes(TOKEN)).toBe(shown === TOKEN)
})
