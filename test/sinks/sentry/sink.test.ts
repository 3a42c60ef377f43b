import * as sentry11 from '@sentry/browser'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import {
  combineTransformers,
  createSliceTransformer,
  ignore,
  keep,
  stopSinks,
  when,
} from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
import {
  crashed,
  createStore,
  createTransformer,
  EMAIL,
  emailChanged,
  planChanged,
  set,
  throwing,
  unsanitized,
} from '../../support/app'
import { resetSentry, startSentry } from '../../support/sentry'
import { versionsOf } from '../../support/tier'

const SDKS = await versionsOf('@sentry/browser')

beforeEach(resetSentry)

const STATE = { user: { plan: 'free', email: '[masked]' }, box: { value: 0 } }

describe.each(SDKS)('Sentry $SDK_VERSION', (sdk) => {
  const start = (options) => startSentry(options, sdk)
  const sink = (options) => sentrySink({ sdk, ...options })

  test('a planted secret is in the envelope only without the sanitizer', async () => {
    const send = (transformer) => {
      resetSentry()
      const { capture } = start()
      createStore(sink(), { transformer }).dispatch(emailChanged(EMAIL))
      return capture()
    }
    expect((await send(unsanitized)).text).toContain(EMAIL)
    const { text, event, crumbs, attachments } = await send(createTransformer())
    expect(text).not.toContain(EMAIL)
    expect(event.contexts.state).toEqual({ state: { type: 'redux', value: STATE } })
    expect(JSON.parse(attachments['redux_state.json'])).toEqual(STATE)
    expect(crumbs.at(-1).data).toEqual({ type: 'user/emailChanged' })
  })

  test('payloads and state stay legible past normalizeDepth', async () => {
    const { capture } = start()
    const payload = { items: [{ sku: 'a', tags: ['x'] }] }
    createStore(sink()).dispatch(set(payload))
    const { crumbs, state, attachments } = await capture()
    expect(crumbs.at(-1).data).toEqual(set(payload))
    expect(state.box.value.items).toEqual([{ sku: 'a', tags: '...[cut]' }])
    expect(JSON.parse(attachments['redux_state.json']).box.value).toEqual(payload)
  })

  test("what the app's own processor removes from a breadcrumb stays removed", async () => {
    const { capture } = start()
    createStore(sink()).dispatch(set({ deep: [{ EMAIL }] }))
    sdk.addEventProcessor((event) => ({
      ...event,
      breadcrumbs: event.breadcrumbs.map((crumb) => ({
        ...crumb,
        data: { type: crumb.data.type },
      })),
    }))
    expect((await capture()).crumbs.at(-1).data).toEqual({ type: 'box/set' })
  })

  test('the action whose reducer threw is the last breadcrumb', async () => {
    const { capture } = start()
    const store = createStore(sink())
    expect(() => store.dispatch(crashed())).toThrow()
    expect((await capture()).crumbs.at(-1)).toMatchObject({
      level: 'error',
      data: { type: 'user/crashed' },
    })
  })

  test('state is transformed only for an error', async () => {
    const { capture } = start()
    const rule = vi.fn(keep)
    const store = createStore(sink({ tags: ({ box }) => box }), {
      transformer: createTransformer(undefined, rule),
    })
    for (let n = 1; n <= 100; n++) store.dispatch(set(n))
    sdk.captureEvent({ type: 'transaction', transaction: 'page' })
    expect(rule).not.toHaveBeenCalled()
    expect((await capture()).state.box.value).toBe(100)
    expect(rule).toHaveBeenCalledTimes(1)
  })

  test('a flood keeps earlier breadcrumbs, its count and its last action', async () => {
    const { capture } = start({
      beforeBreadcrumb: (crumb) => ({ ...crumb, data: { ...crumb.data, filtered: true } }),
    })
    const store = createStore(sink())
    for (let burst = 0; burst < 20; burst++) {
      store.dispatch(planChanged(burst))
      for (let n = 1; n <= 500; n++) store.dispatch(set(n))
    }
    const { crumbs } = await capture()
    expect(crumbs.filter(({ data }) => data.type === 'user/planChanged')).toHaveLength(20)
    expect(crumbs.at(-1)).toMatchObject({
      message: expect.stringMatching(/^Last of (499|500) /),
      data: { payload: 500, filtered: true },
    })
  })

  test('a few repeats each get a breadcrumb, and an ignored action only updates the state', async () => {
    const { capture } = start()
    const transformer = combineTransformers(
      [createSliceTransformer('box', keep)],
      when(set, ignore),
    )
    const store = createStore(sink(), { transformer })
    for (const action of [planChanged(1), planChanged(2), planChanged(3), set(4)])
      store.dispatch(action)
    const { crumbs, state } = await capture()
    expect(crumbs.slice(1).map(({ data }) => data.payload)).toEqual([1, 2, 3])
    expect(state.box.value).toBe(4)
  })

  test('it works with no client, before init and after a second init', async () => {
    const onError = vi.fn()
    const store = createStore(sink(), { onError })
    store.dispatch(set(1))
    expect((await start().capture()).state.box.value).toBe(1)
    const { capture } = start()
    store.dispatch(set(2))
    const { state, crumbs, attachments } = await capture()
    expect([state.box.value, crumbs.length, Object.keys(attachments)]).toEqual([
      2,
      1,
      ['redux_state.json'],
    ])
    expect(onError).not.toHaveBeenCalled()
  })

  test('an error captured inside a reducer has the state before it', async () => {
    const { flush } = start()
    const reducer = (state = { box: 1 }, { type }) =>
      type === 'x' ? sdk.captureMessage('inside') && { box: 2 } : state
    createStore(sink(), { reducer, transformer: unsanitized }).dispatch({ type: 'x' })
    expect((await flush())[0].state).toEqual({ box: 1 })
  })

  test('several stores on a page all show, until they are stopped', async () => {
    const { capture } = start()
    const shared = sink()
    const stores = [createStore(shared), createStore(sink({ name: 'chat' })), createStore(shared)]
    stores.forEach((store, index) => store.dispatch(set(index)))
    const { event, attachments } = await capture()
    expect(
      ['state_2', 'state_chat', 'state'].map((key) => event.contexts[key].state.value.box.value),
    ).toEqual([0, 1, 2])
    expect(Object.keys(attachments).sort()).toEqual([
      'redux_state.json',
      'redux_state_2.json',
      'redux_state_chat.json',
    ])
    await Promise.all(stores.map(stopSinks))
    expect((await capture()).attachments).toEqual({})
  })

  test('tags and user come from the sanitized state, and yield to those of the app', async () => {
    const { capture } = start()
    sdk.setTag('mine', 'app')
    sdk.setUser(null)
    createStore(
      sink({
        tags: ({ user }) => ({ ...user, mine: 'sink', none: undefined, long: 'x'.repeat(999) }),
        user: ({ user }) => ({ id: user.plan }),
      }),
    )
    const { tags, user } = (await capture()).event
    expect(tags).toEqual({
      ...STATE.user,
      mine: 'app',
      long: expect.stringMatching(/^.{190,200}$/),
    })
    expect(user).toEqual({ id: 'free' })
  })

  test.each(['breadcrumbs', 'context', 'attachment'])(
    '%s can be turned off alone',
    async (part) => {
      const { capture } = start()
      createStore(sink({ [part]: false }))
      const { crumbs, state, attachments } = await capture()
      const sent = {
        breadcrumbs: crumbs[0],
        context: state,
        attachment: attachments['redux_state.json'],
      }
      expect(Object.keys(sent).filter((key) => !sent[key])).toEqual([part])
    },
  )

  test("a huge state and action are cut to the server's limits", async () => {
    const { capture } = start()
    createStore(sink({ maxAttachmentBytes: 50_000 })).dispatch(
      set(Array(100_000).fill({ text: 'é€😀' })),
    )
    const { event, state, crumbs, attachments } = await capture()
    expect(Buffer.byteLength(JSON.stringify(event.contexts.state))).toBeLessThanOrEqual(8192)
    expect(Buffer.byteLength(JSON.stringify(crumbs.at(-1).data))).toBeLessThanOrEqual(2048)
    expect(Buffer.byteLength(attachments['redux_state.json'])).toBeLessThanOrEqual(50_000)
    expect(state.user).toEqual(STATE.user)
  })

  test('a foreign toJSON is not called by the SDK either', async () => {
    const { capture } = start()
    const toJSON = vi.fn(() => EMAIL)
    createStore(sink()).dispatch(set({ toJSON, big: 1n }))
    expect((await capture()).state.box.value.big).toBe('1')
    expect(toJSON).not.toHaveBeenCalled()
  })

  test('the report goes out when all else throws, even if onError captures too', async () => {
    const { capture, flush } = start()
    const onError = (error) => sdk.captureException(error)
    const store = createStore(sink({ tags: throwing(), user: () => ({ id: 1 }) }), {
      transformer: createTransformer(throwing()),
      onError,
    })
    store.dispatch(set(1))
    const { state, event } = await capture()
    expect([state, event.user]).toEqual([{ user: '[failed]', box: { value: 1 } }, { id: 1 }])
    expect(await flush()).toHaveLength(3)
  })
})

test('beforeSend sees the state and can remove it', async () => {
  const seen = []
  const { capture } = startSentry({
    beforeSend(event, hint) {
      seen.push(event.contexts.state.state.value)
      hint.attachments = []
      return { ...event, contexts: {} }
    },
  })
  createStore(sentrySink())
  expect(await capture()).toMatchObject({ state: undefined, attachments: {} })
  expect(seen).toEqual([STATE])
})

test('Session Replay, which copies a breadcrumb at once, is given one that is already fit', () => {
  startSentry({ integrations: [sentry11.replayIntegration()] })
  const added = vi.fn()
  sentry11.getClient().on('beforeAddBreadcrumb', added)
  createStore(sentrySink()).dispatch(set({ toJSON: () => EMAIL }))
  expect(added.mock.lastCall[0].data).toEqual(set({ toJSON: '[function]' }))
})

test('maxBreadcrumbs holds, and a filter can drop a breadcrumb but not edit the action', async () => {
  const beforeBreadcrumb = (crumb) =>
    delete crumb.data.payload && crumb.data.type === 'x' ? null : crumb
  const { capture } = startSentry({ maxBreadcrumbs: 1, beforeBreadcrumb })
  const store = createStore(sentrySink(), { transformer: unsanitized })
  const action = store.dispatch(set(1))
  store.dispatch({ type: 'x' })
  expect((await capture()).crumbs.map(({ data }) => data)).toEqual([{ type: 'box/set' }])
  expect(action.payload).toBe(1)
})

test('a misspelt option, or the uncalled function as a sink, is named', () => {
  expect(() => sentrySink({ attachments: false })).toThrow('invalid option: attachments')
  const onError = vi.fn()
  createStore(sentrySink, { onError })
  expect(onError.mock.calls[0][1].sink).toBe('sentrySink')
})
