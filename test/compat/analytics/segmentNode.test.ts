import { execFile } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { Analytics } from '@segment/analytics-node'
import { afterAll, beforeEach, expect, test, vi } from 'vitest'
import { flushSinks } from 'redux-sieve'
import { analyticsSink, segmentTrack } from 'redux-sieve/analytics'
import { createStore, emailChanged, set } from '../../support/app'
import { startServer } from '../../support/server'
import { watchWarnings } from '../../support/warnings'
import { LINK, TOKEN, TRANSFORMERS } from '../../sinks/analytics/session'

const server = await startServer()
afterAll(() => server.close())
beforeEach(() => void (server.requests.length = 0))

const received = () => server.requests.flatMap(({ body }) => JSON.parse(body).batch)
const createClient = () => new Analytics({ writeKey: 'key', host: server.url })
const events = { [set.type]: ({ state }) => ({ name: 'Box Set', properties: state.box }) }
const storeOf = (client, userId, options) =>
  createStore(analyticsSink({ track: segmentTrack(client, { userId }), events }), options)

test("Segment's Node client gets one object, with the identity", async () => {
  const client = createClient()
  segmentTrack(client, { anonymousId: 'a' })('Box Set', { value: 'x'.repeat(99_999) })
  await client.closeAndFlush()
  expect(received()).toMatchObject([
    { event: 'Box Set', anonymousId: 'a', properties: { value: expect.stringMatching(/\[cut]$/) } },
  ])
})

test('a token in a kept URL arrives only without the secret rule', async () => {
  const client = createClient()
  for (const transformer of [TRANSFORMERS.mask, TRANSFORMERS.secret]) {
    const store = storeOf(client, 'a', { transformer })
    store.dispatch(emailChanged(TOKEN))
    store.dispatch(set(LINK))
    await flushSinks(store)
  }
  expect(received().map(({ properties }) => properties.value)).toEqual([
    LINK,
    LINK.replace(TOKEN, '[masked]'),
  ])
})

test('stores that share a client can flush at once', async () => {
  const [client, warn] = [createClient(), watchWarnings()]
  const arrived = ['a', 'b', 'c'].map(async (userId) => {
    const store = storeOf(client, userId)
    store.dispatch(set(1))
    await flushSinks(store)
    return received().some((event) => event.userId === userId)
  })
  expect(await Promise.all(arrived)).toEqual([true, true, true])
  expect(warn).not.toHaveBeenCalled()
})

test('flushSinks waits for an event that follows a batch which is under way', async () => {
  const [client, onError] = [createClient(), vi.fn()]
  const store = storeOf(client, 'a', { onError })
  const underWay = new Promise((resolve) => client.once('http_request', resolve))
  for (let value = 0; value < 15; value++) store.dispatch(set(value))
  await underWay
  store.dispatch(set(15))
  await flushSinks(store)
  expect([received().length, onError.mock.calls]).toEqual([16, []])
})

test('after flushSinks no timer keeps Node alive', async () => {
  const script = fileURLToPath(new URL('segmentNode.process.ts', import.meta.url))
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--import',
    'tsx',
    script,
    server.url,
  ])
  expect(JSON.parse(stdout)).not.toContain('Timeout')
  expect(received()).toMatchObject([{ event: 'Box Set' }])
})
