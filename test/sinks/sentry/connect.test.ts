import * as sentry11 from '@sentry/browser'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { sentrySink } from 'redux-sieve/sentry'
import { sentrySinkFor } from 'redux-sieve/sentry-sdk'
import { parseEnvelope } from '../../../demo/envelope'
import { typesHolding } from '../../support/envelopes'
import { resetSentry, startSentry } from '../../support/sentry'
import { IS_COMPAT, versionsOf } from '../../support/tier'
import { createVault, TOKEN } from '../../support/vault'
import { watchWarnings } from '../../support/warnings'

let warn
beforeEach(() => {
  resetSentry()
  warn = watchWarnings()
})
afterEach(() => vi.unstubAllGlobals())

// The current SDK is in both tiers, since it must meet each of the old ones.
const SDKS = [...(IS_COMPAT ? await versionsOf('@sentry/browser') : []), sentry11]
const messageOf = ({ event }) => event.exception.values[0].value
const functionsOf = ({ getClient, getIsolationScope }) => ({ getClient, getIsolationScope })

describe.each(SDKS)('an app that starts Sentry $SDK_VERSION', (sdk) => {
  test.each(SDKS)(
    'has a sink for $SDK_VERSION that works, or says so at the next action',
    async (given) => {
      const onError = vi.fn()
      const sinks = given === sentry11 ? sentrySink() : sentrySinkFor(functionsOf(given))
      const vault = createVault(TOKEN, { sinks, onError })
      const { capture } = startSentry({}, sdk)
      vault.setOpen(1)
      const told = [onError, warn].map(({ mock }) => mock.calls.map(([said]) => String(said)))
      vault.setOpen(2)
      const report = await capture(new Error(TOKEN))

      if (given === sdk) {
        expect([messageOf(report), report.state.open, told]).toEqual(['[masked]', 2, [[], []]])
      } else {
        const advice = [expect.stringMatching(new RegExp(`${sdk.SDK_VERSION}.*sentrySinkFor`))]
        expect(told).toEqual([advice, advice])
        expect([onError.mock.calls.length, report.state]).toEqual([1, undefined])
      }
    },
  )

  test('is covered from init on, with no action after it', async () => {
    const vault = createVault(TOKEN, { sinks: sentrySinkFor(functionsOf(sdk)) })
    const { items } = startSentry({ release: 'shop' }, sdk)
    sdk.startSession({ user: { id: TOKEN } })
    sdk.captureSession()
    expect(typesHolding(await items(), '"did":"[masked]"')).toEqual(['session'])
    expect(vault.store.getState().vault).toBe(TOKEN)
  })

  test('may load it lazily', async () => {
    let load
    const onError = vi.fn()
    const loading = new Promise((resolve) => (load = resolve))
    const vault = createVault(TOKEN, { sinks: sentrySinkFor(loading), onError })
    vault.setOpen('early')
    load(sdk)
    await loading
    const report = await startSentry({}, sdk).capture(new Error(TOKEN))
    expect([messageOf(report), report.state.open]).toEqual(['[masked]', 'early'])
    expect(onError).not.toHaveBeenCalled()
  })

  test('gives each client of a page its own stores', async () => {
    const first = startSentry({}, sdk)
    const bodies = []
    const client = new sdk.BrowserClient({
      ...sdk.getClient().getOptions(),
      transport: (options) =>
        sdk.createTransport(options, async ({ body }) => (bodies.push(Buffer.from(body)), {})),
    })
    const scope = new sdk.Scope()
    scope.setClient(client)
    const secondError = async () => {
      scope.captureException(new Error(`first-token-1 ${TOKEN}`))
      await first.flush()
      return parseEnvelope(String(bodies.at(-1))).event
    }
    const payloadsOf = ({ breadcrumbs = [] }) =>
      breadcrumbs.flatMap(({ data }) => data.payload ?? [])

    const a = createVault('first-token-1', { sinks: sentrySinkFor(sdk) })
    a.setOpen('a')
    const alone = await secondError()
    expect([alone.contexts.state, payloadsOf(alone)]).toEqual([undefined, []])

    const b = createVault(TOKEN, {
      sinks: sentrySink({ sdk: { ...functionsOf(sdk), getClient: () => client } }),
    })
    b.setOpen('b')
    const events = [
      (await first.capture(new Error(`first-token-1 ${TOKEN}`))).event,
      await secondError(),
    ]
    expect(
      events.map((event) => [
        messageOf({ event }),
        event.contexts.state.state.value.open,
        event.contexts.state_2,
        payloadsOf(event),
      ]),
    ).toEqual([
      [`[masked] ${TOKEN}`, 'a', undefined, ['a']],
      ['first-token-1 [masked]', 'b', undefined, ['b']],
    ])
  })
})

test.runIf(IS_COMPAT)("a sink with the app's SDK says nothing of a widget's", () => {
  const onError = vi.fn()
  for (const sdk of [SDKS[0], sentry11]) startSentry({}, sdk)
  createVault(TOKEN, { sinks: sentrySinkFor(sentry11), onError }).setOpen(1)
  expect(onError).not.toHaveBeenCalled()
})

test('a client that a second init replaced still cleans what it had buffered', async () => {
  const { bodies } = startSentry()
  const old = sentry11.getClient()
  const vault = createVault(null, { sinks: sentrySink() })
  sentry11.logger.info(TOKEN)
  startSentry()
  vault.setVault(TOKEN)
  await old.flush(1000)
  expect(bodies.join()).toContain('"body":"[masked]"')
})

test('it works in an engine without WeakRef', async () => {
  const [{ capture }, onError] = [startSentry(), vi.fn()]
  vi.stubGlobal('WeakRef', undefined)
  createVault(TOKEN, { sinks: sentrySink(), onError }).setOpen(1)
  const report = await capture(new Error(TOKEN))
  expect([messageOf(report), report.state.open, onError.mock.calls]).toEqual(['[masked]', 1, []])
})

test('a wrong SDK is named, at once or when its promise settles', async () => {
  expect(() => sentrySinkFor({ getClient: sentry11.getClient })).toThrow('no getIsolationScope()')
  expect(() => sentrySinkFor()).toThrow('no getClient()')
  const onError = vi.fn()
  createVault(TOKEN, { sinks: sentrySinkFor(Promise.resolve({})), onError })
  await expect.poll(() => String(onError.mock.lastCall?.[0])).toContain('no getClient()')
})
