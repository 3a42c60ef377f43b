import { runInNewContext } from 'node:vm'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { launchBrowser } from '../scripts/browser'

async function bundle(contents) {
  // `neutral` leaves `process.env` in, as a page with no bundler would.
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    platform: 'neutral',
    alias: { redux: './node_modules/redux/dist/redux.browser.mjs' },
    format: 'iife',
    bundle: true,
    write: false,
  })
  return outputFiles[0].text
}

test('the core runs with code generation disabled, and with no DOM, process or console', async () => {
  const code = await bundle(`
    import { legacy_createStore } from 'redux'
    import * as sieve from 'redux-sieve'
    import { analyticsSink } from 'redux-sieve/analytics'
    const transformer = sieve.combineTransformers([
      sieve.createSliceTransformer('rows', sieve.each({ note: sieve.scrub, key: sieve.secret })),
      sieve.createSliceTransformer('missing', sieve.keep),
    ], { strict: true })
    const sinks = [
      () => { throw new Error() },
      analyticsSink({ track: receive, events: { x: ({ state }) => ({ name: 'x', properties: state }) } }),
    ]
    const state = { rows: [{ note: 'to a@example.com', key: 1, more: 2 }] }
    legacy_createStore(() => state, sieve.createReduxTransformer(transformer, sinks)).dispatch({ type: 'x' })
    receive(sieve.scrub('Basic authentication: Basic dXNlcjpwYXNz'.split(': ')))
    try { sieve.each() } catch (error) { receive(error.message) }
  `)
  const received = []
  runInNewContext(
    code,
    { receive: (...args) => received.push(args), console: undefined },
    { contextCodeGeneration: { strings: false, wasm: false } },
  )
  expect(received).toEqual([
    ['x', { rows: [{ note: 'to [email]', key: '[masked]' }] }],
    [['Basic authentication', 'Basic [masked]']],
    ['[redux-sieve] invalid rule: each()'],
  ])
})

test("a browser's own objects are named and not opened", async () => {
  const code = await bundle(`
    import { fit } from './src/fit/fit'
    const input = Object.assign(document.createElement('input'), { value: 'planted', attached: 'planted' })
    globalThis.result = fit([input, document, window, new File(['planted'], 'planted'), new Request('http://127.0.0.1/planted')], 999, 9)
  `)
  const browser = await launchBrowser()
  const result = await (
    await browser.newPage()
  )
    .evaluate(`${code}; result`)
    .finally(() => browser.close())
  expect(result).toEqual(
    ['HTMLInputElement', 'HTMLDocument', 'Window', 'File', 'Request'].map(
      (name) => `[object ${name}]`,
    ),
  )
})
