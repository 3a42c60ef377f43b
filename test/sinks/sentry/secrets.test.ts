import { createAsyncThunk } from '@reduxjs/toolkit'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createSliceTransformer,
  each,
  keep,
  mask,
  rtkQueryTransformer,
  scrub,
  secret,
  when,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import { findLeaks } from 'redux-sieve/testing'
import { createStore, EMAIL, throwing } from '../../support/app'
import { resetSentry, startSentry } from '../../support/sentry'
import { versionsOf } from '../../support/tier'

const SDKS = await versionsOf('@sentry/browser')

beforeEach(resetSentry)

const TOKEN = 'tök "en"+/=&9f8e7d'
const signIn = createAsyncThunk('signIn', async () => 1)

describe.each(SDKS)('Sentry $SDK_VERSION', (sdk) => {
  /** A store whose `user` slice is replaced by any action's `user`. */
  function setup(rule, user, { sink, init, onError } = {}) {
    const sentry = startSentry(init, sdk)
    const transformer = combineTransformers(
      [createSliceTransformer('user', rule, when(signIn, { meta: { arg: secret } }))],
      { strict: true },
    )
    const reducer = (state = { user }, action) => ('user' in action ? { user: action.user } : state)
    const store = createStore(sentrySink({ sdk, ...sink }), { transformer, reducer, onError })
    const message = async (text) =>
      (await sentry.capture(new Error(text))).event.exception.values[0].value
    return { ...sentry, store, message, setUser: (user) => store.dispatch({ type: 'set', user }) }
  }

  test('a token leaves by other routes under mask, and by none under secret', async () => {
    async function send(rule) {
      resetSentry()
      const beforeSend = (event) => ({ ...event, fingerprint: [TOKEN] })
      const { capture } = setup(
        { token: rule, copy: keep },
        { token: TOKEN, copy: { [TOKEN]: TOKEN } },
        { init: { beforeSend } },
      )
      sdk.addBreadcrumb({
        category: 'fetch',
        data: { url: `/api?${new URLSearchParams({ t: TOKEN })}` },
      })
      sdk.addBreadcrumb({
        category: 'console',
        message: JSON.stringify({ TOKEN }),
        data: { arguments: [TOKEN] },
      })
      sdk.addEventProcessor((event) => ({
        ...event,
        request: { url: new URL(`http://127.0.0.1/${TOKEN}`).href },
      }))
      sdk.setTag('next', encodeURIComponent(encodeURIComponent(TOKEN)).toLowerCase())
      const { event, attachments } = await capture(new Error(`Refused ${TOKEN} twice: ${TOKEN}`))
      return { event, attachments }
    }
    const routes = findLeaks(await send(mask), TOKEN).map(({ path }) => /\w+\W+\w+/.exec(path)[0])
    expect(new Set(routes)).toEqual(
      new Set([
        'attachments["redux_state',
        ...['breadcrumbs', 'contexts', 'exception', 'fingerprint', 'request', 'tags'].map(
          (part) => `event.${part}`,
        ),
      ]),
    )
    const report = await send(secret)
    expect(findLeaks(report, [TOKEN, '9f8e7d'])).toEqual([])
    expect(report.event.exception.values[0].value).toBe('Refused [masked] twice: [masked]')
    expect(report.event.breadcrumbs[1].data.url).toBe('/api?t=[masked]')
  })

  test('covers a recent argument and a replaced token, with no state transformed before the error', async () => {
    const plan = vi.fn(keep)
    const { store, setUser, message } = setup(
      { token: secret, plan },
      { token: 'old-token', plan: 1 },
    )
    await store.dispatch(signIn({ password: 'hunter2', pin: 987654 }))
    for (let n = 0; n < 2000; n++) setUser({ token: null, plan: n })
    expect(plan).not.toHaveBeenCalled()
    expect(await message('old-token hunter2 987654')).toBe('[masked] [masked] [masked]')
  })

  test('covers every row of the current state, and a sort or a read does not push out a recent one', async () => {
    const rows = Array.from({ length: 5000 }, (_, n) => ({ key: `row-key-${n}.` }))
    const { store, setUser, message } = setup(each({ key: secret }, { limit: 4000 }), rows)
    await store.dispatch(signIn('hunter2'))
    setUser([...rows].reverse())
    await message('a first error')
    expect(await message('row-key-0. row-key-4999. hunter2')).toBe('[masked] [masked] [masked]')
  })

  test('the memory of replaced values is bounded', async () => {
    const { setUser, message } = setup(secret, 'value-0.')
    for (let n = 1; n <= 1001; n++) setUser(`value-${n}.`)
    expect(await message('value-0. value-1. value-1001.')).toBe('value-0. [masked] [masked]')
  })

  test('covers keys, hand-written functions and RTK Query data', async () => {
    const queries = rtkQueryTransformer(
      { reducerPath: 'api', endpoints: { me: {} } },
      { endpoints: { me: { data: { token: secret } } } },
    )
    const rule = {
      byKey: each(keep, { keys: secret }),
      own: (value) => secret(value.token),
      api: queries.transformState,
    }
    const api = { queries: { k: { endpointName: 'me', data: { token: 'from-query' } } } }
    const { message, setUser } = setup(rule, { byKey: { 'from-key': 1 }, api })
    setUser({ own: { token: 'from-function' } })
    expect(await message('from-key from-function from-query')).toBe('[masked] [masked] [masked]')
  })

  test('values under 6 characters are not hunted, and overlapping ones go whole', async () => {
    const { message } = setup(secret, ['abcde', '123456', '456789x'])
    expect(await message('abcde 123456789x')).toBe('abcde [masked]')
  })

  test('a secret that the SDK or a size limit cuts short goes too', async () => {
    const long = `long-${'0123456789'.repeat(500)}`
    const { capture, store } = setup(
      { token: secret, copy: keep },
      { token: long, copy: long },
      { init: { maxValueLength: 250 }, sink: { maxAttachmentBytes: 500 } },
    )
    store.dispatch({ type: `x ${long}` })
    expect((await capture(new Error(`Refused ${long}`))).text).not.toContain('long-0')
  })

  test("a weak password does not damage the report's structure", async () => {
    const { capture } = setup(secret, ['values', 'exception', 'function', 'stacktrace'])
    expect((await capture()).event.exception.values[0].stacktrace.frames[0]).toHaveProperty(
      'filename',
    )
  })

  test('transactions are covered too', async () => {
    const { flush } = setup(secret, TOKEN)
    sdk.captureEvent({
      type: 'transaction',
      transaction: 'page',
      spans: [{ description: `GET /${TOKEN}` }],
    })
    expect((await flush())[0].event.spans[0].description).toBe('GET /[masked]')
  })

  test('the scrub option runs over the event and the attachment', async () => {
    const { capture } = setup(keep, EMAIL, { sink: { scrub } })
    const { text, event, state } = await capture(new Error(`No user ${EMAIL}`))
    expect(text).not.toContain(EMAIL)
    expect([event.exception.values[0].value, state.user]).toEqual(['No user [email]', '[email]'])
  })

  const createRows = (note) =>
    Array.from({ length: 150 }, (_, id) => ({ id, note: `${note} ${'x'.repeat(50)}` }))

  test("a later error has no name that the app's scrubber has learnt of since", async () => {
    const names = []
    const hideNames = (text) => names.reduce((rest, name) => rest.replaceAll(name, '[name]'), text)
    const { capture } = setup(keep, createRows('Quillon'), { sink: { scrub: hideNames } })
    expect((await capture(new Error('Quillon'))).state.user[0].note).toContain('Quillon')
    names.push('Quillon')
    expect((await capture(new TypeError('Quillon'))).text).not.toContain('Quillon')
  })

  test.each([
    ['a list', (rows) => rows],
    ['a record', (rows) => ({ ...rows })],
  ])('a later error has no token that was written in place into %s', async (_name, collect) => {
    const rows = collect(createRows('plain'))
    const { capture } = setup({ token: secret, rows: keep }, { token: TOKEN, rows })
    await capture(new Error('first'))
    rows[140].note = TOKEN
    const { text } = await capture(new Error('second'))
    expect(text).toContain('"id":140')
    expect(findLeaks(text, TOKEN)).toEqual([])
  })

  test.each([
    ['a text', (value) => (value.user.rows[0].note = TOKEN)],
    ['a key', (value) => (value[TOKEN] = 1)],
    ['a cycle', (value) => Object.assign(value, { value, note: TOKEN })],
  ])(
    '%s that beforeSend writes into the context is cleaned, and stays there',
    async (_name, edit) => {
      const rows = createRows('plain')
      const beforeSend = (event) => (
        event.contexts?.state && edit(event.contexts.state.state.value),
        event
      )
      const { capture } = setup(
        { token: secret, rows: keep },
        { token: TOKEN, rows },
        { init: { beforeSend } },
      )
      const { text, state } = await capture()
      expect([findLeaks(text, TOKEN), state.user.token]).toEqual([[], '[masked]'])
      expect(rows).toEqual(createRows('plain'))
    },
  )

  test.each([
    [mask, [TOKEN, 481516]],
    [secret, ['[masked]', '[masked]']],
  ])('what becomes a secret while beforeSend waits is in no state (%#)', async (rule, shown) => {
    const copy = [TOKEN, 481516]
    const beforeSend = async (event) => (setUser({ token: copy }), event)
    const { capture, setUser } = setup(
      { token: rule, copy: keep },
      { token: 'an-old-one', copy },
      { init: { beforeSend } },
    )
    const { state, attachments } = await capture()
    const attached = JSON.parse(attachments['redux_state.json'])
    expect([state.user.copy, attached.user.copy]).toEqual([shown, shown])
  })

  test('a scrubber that throws costs that text, and not the report', async () => {
    const onError = vi.fn()
    const { message } = setup(keep, 1, {
      sink: { scrub: throwing() },
      onError,
    })
    expect(await message(EMAIL)).toBe('[failed]')
    expect(onError).toHaveBeenCalledOnce()
  })
})
