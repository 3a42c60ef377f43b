// A test may close its page, or its server, while an SDK still uploads. Vitest fails on a stray rejection.
import { once } from 'node:events'
import { request } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { startServer } from './server'

/** Sends a part of a body, once the server has begun to handle the request. */
async function startUpload(url) {
  const upload = request(url, { method: 'POST', headers: { expect: '100-continue' } })
  await once(upload, 'continue')
  await new Promise((resolve) => upload.write('{ "half', resolve))
  return upload
}

test.each([
  ['the client', ({ upload }) => upload.destroy()],
  ['the server', ({ server }) => server.close()],
])('an upload that %s cuts off is no request, and no error', async (_, cutOff) => {
  const server = await startServer()
  onTestFinished(server.close)
  const upload = await startUpload(server.url)
  await fetch(server.url, { method: 'POST', body: 'whole' })

  cutOff({ upload, server })
  const [error] = await once(upload, 'error')
  await new Promise((resolve) => setTimeout(resolve, 20))
  expect(error.code).toBe('ECONNRESET')
  expect(server.requests.map(({ body }) => String(body))).toEqual(['whole'])
})
