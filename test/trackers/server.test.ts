// The server recipe of docs/trackers.md, with the real @bugsnag/node and Express, in a process of its own.
import { spawn } from 'node:child_process'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { startServer } from '../support/server'
import { bundle, postedTo } from './site'
import { KEYS } from './vendors'

const TOKENS = {
  ann: 'Tk55aa77zz91',
  bob: 'Zq81bb42yy37',
  eve: 'Wp63cc19xx54',
  joe: 'Hn27dd85vv60',
}

/** An app that serves four requests at once. Each fails in its own way, when all have dispatched their actions. */
const MAIN = `import Bugsnag from '@bugsnag/node'
  import bugsnagExpress from '@bugsnag/plugin-express'
  import express from 'express'
  import { makeStore } from './server'
  import { userSlice } from './user.slice'

  const { INTAKE, TOKENS } = process.env
  Bugsnag.start({
    apiKey: '${KEYS.bugsnag}',
    plugins: [bugsnagExpress],
    endpoints: { notify: INTAKE + '/notify', sessions: INTAKE + '/sessions' },
    // By default an uncaught error would end the process.
    onUncaughtException() {},
  })
  const failures = {
    ann: (error, token) => Bugsnag.notify(error, (event) => event.addMetadata('order', { token })),
    bob: (error) => void setTimeout(() => { throw error }),
    eve: (error) => void Promise.reject(error),
    joe: (error) => { throw error },
  }
  const waiting = []
  const waitForAll = () => new Promise((go) => {
    if (waiting.push(go) === Object.keys(failures).length) waiting.forEach((resume) => resume())
  })

  const { requestHandler, errorHandler } = Bugsnag.getPlugin('express')
  const app = express().use(requestHandler).get('/', async (req, res) => {
    const { user, token } = req.query
    const store = makeStore(req.bugsnag)
    store.dispatch(userSlice.actions.signedIn({ email: user + '@example.com', token }))
    store.dispatch(userSlice.actions.planChanged(user))
    await waitForAll()
    failures[user](new Error(user + ' has ' + token), token)
    res.end()
  }).use(errorHandler)
  const server = app.listen(0, '127.0.0.1', () => {
    for (const [user, token] of Object.entries(JSON.parse(TOKENS)))
      fetch('http://127.0.0.1:' + server.address().port + '/?' + new URLSearchParams({ user, token }))
  })`

async function run(edits) {
  const server = await startServer()
  onTestFinished(server.close)
  const script = await bundle('server', [['main.ts', MAIN]], edits, {
    platform: 'node',
    define: {},
  })
  const env = { INTAKE: server.url, TOKENS: JSON.stringify(TOKENS) }
  const child = spawn(process.execPath, ['-'], { env, stdio: ['pipe', 'ignore', 'pipe'] })
  onTestFinished(() => void child.kill())
  child.stdin.end(script)
  const stderr = text(child.stderr)
  await expect.poll(() => postedTo(server, 'bugsnag').errors).toHaveLength(4)
  child.kill()
  const warnings = await stderr

  const posted = postedTo(server, 'bugsnag')
  const errors = posted.bodies
    .flatMap(({ events = [] }) => events)
    .map(({ exceptions, metaData, breadcrumbs }) => ({
      message: exceptions[0].message,
      plan: metaData.redux.state.user.plan,
      trail: breadcrumbs.flatMap(({ metaData }) => metaData.payload ?? []),
    }))
    .sort((one, other) => one.message.localeCompare(other.message))
  return { errors, warnings, text: posted.text }
}

test.each(['mask', 'secret'])(
  "under %s, each error has only its own request's state and actions",
  async (rule) => {
    const edits = rule === 'mask' ? [['user.slice.ts', 'token: secret', 'token: mask']] : []
    const { errors, warnings, text } = await run(edits)
    expect(errors).toEqual(
      Object.entries(TOKENS).map(([user, token]) => ({
        message: `${user} has ${rule === 'mask' ? token : '[masked]'}`,
        plan: user,
        trail: [user],
      })),
    )
    for (const token of Object.values(TOKENS)) expect(text.includes(token)).toBe(rule === 'mask')
    expect(warnings).not.toContain('[redux-sieve]')
  },
)

test("with one sink for all requests, errors get another user's state, and there is a warning", async () => {
  const { errors, warnings } = await run([['server.ts', 'const sink =', '$& globalThis.sink ??=']])
  expect(new Set(errors.map(({ plan }) => plan)).size).toBe(1)
  expect(warnings.match(/\[redux-sieve\] Several stores/g)).toHaveLength(1)
})
