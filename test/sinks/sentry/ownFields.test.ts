// A field is Sentry's own only where the SDK wrote it.
import { beforeEach, describe, expect, test } from 'vitest'
import { alias, createScrubber, keep, mask, secret } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { resetSentry, startSentry } from '../../support/sentry'
import { versionsOf } from '../../support/tier'
import { createVault } from '../../support/vault'
import { watchWarnings } from '../../support/warnings'

const SDKS = await versionsOf('@sentry/browser')

beforeEach(resetSentry)

const CONTEXTS = {
  order: ['type'],
  device: ['name', 'version'],
  app: ['name', 'app_name', 'build'],
  os: ['name'],
  profile: ['profile_id', 'level', 'environment'],
  replay: ['replay_id', 'platform'],
  trace: ['op', 'status', 'release'],
  feedback: ['source', 'dist'],
}

describe.each(SDKS)('Sentry $SDK_VERSION', (sdk) => {
  test.each(['Ingrid Solvang', 'Solvang', 'isolvang'])(
    '%s goes from all that the app can name',
    async (name) => {
      async function countIn(rule) {
        resetSentry()
        const { capture } = startSentry({}, sdk)
        createVault(name, { rule, sinks: sentrySink({ sdk }) })
        for (const [context, fields] of Object.entries(CONTEXTS))
          sdk.setContext(context, Object.fromEntries(fields.map((field) => [field, name])))
        sdk.setContext('checkout', { state: { type: name } })
        sdk.addBreadcrumb({ category: name, type: name, event_id: name, data: { nodeId: name } })
        sdk.addEventProcessor((event) => ({ ...event, logger: name }))
        const { text } = await capture(Object.assign(new Error('Refused'), { name }))
        return text.split(name).length - 1
      }
      expect(await countIn(mask)).toBe(Object.values(CONTEXTS).flat().length + 7)
      expect(await countIn(secret)).toBe(0)
    },
  )

  test("the SDK's names stay, though passwords equal them", async () => {
    const { capture } = startSentry({}, sdk)
    createVault(['console', 'navigation', 'generic', 'action'], {
      sinks: sentrySink({ sdk }),
    })
    for (const category of ['console', 'navigation']) sdk.addBreadcrumb({ category })
    const { event } = await capture(new TypeError('Refused'))
    expect(event.breadcrumbs.map(({ category }) => category)).toEqual([
      'redux.action',
      'console',
      'navigation',
    ])
    expect(event.exception.values[0]).toMatchObject({
      type: 'TypeError',
      mechanism: { type: 'generic' },
    })
  })

  test.each([
    [createScrubber({ patterns: { 'member-id': /\b77\d{6}\b/ } }), '[member-id]'],
    [createScrubber({ patterns: { 'Mitglied Nr.': /\b77\d{6}\b/ } }), '[Mitglied Nr.]'],
    [(text) => text.replace(/^77\d{4}/, '******'), '******56'],
  ])('a number goes whatever the scrubber puts in its place (%#)', async (scrub, marker) => {
    const { capture } = startSentry({}, sdk)
    createVault(
      { member: 77123456, share: 0.77123456 },
      { rule: keep, sinks: sentrySink({ sdk, scrub }) },
    )
    sdk.setExtra('member', 77123456)
    const { event, state } = await capture()
    expect([event.extra.member, state.vault]).toEqual([
      marker,
      { member: marker, share: 0.77123456 },
    ])
  })

  test.each([
    [alias, 1],
    [mask, 1],
    [keep, 0],
  ])('a user id that is the same for everybody gets one warning (%#)', async (rule, count) => {
    const warn = watchWarnings()
    const { capture } = startSentry({}, sdk)
    createVault('u-7', { rule, sinks: sentrySink({ sdk, user: ({ vault }) => ({ id: vault }) }) })
    await capture()
    await capture()
    expect(warn.mock.calls.filter(([text]) => text.includes('all users as one'))).toHaveLength(
      count,
    )
  })

  test('what is logged below normalizeDepth is not read, unless something copies the scope', async () => {
    const { capture } = startSentry({}, sdk)
    createVault('Ingrid Solvang', { sinks: sentrySink({ sdk }) })
    function logged() {
      sdk.addBreadcrumb({ data: { arguments: [['Ingrid Solvang', { name: 'Ingrid Solvang' }]] } })
      return sdk.getIsolationScope().getLastBreadcrumb().data.arguments[0]
    }
    expect(logged()).toEqual(['[masked]', { name: 'Ingrid Solvang' }])
    sdk.getIsolationScope().addScopeListener(() => {})
    expect(logged()).toEqual(['[masked]', { name: '[masked]' }])
    expect((await capture()).text).not.toContain('Solvang')
  })
})
