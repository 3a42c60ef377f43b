import { runInNewContext } from 'node:vm'
import { build } from 'esbuild'
import { expect, test } from 'vitest'

async function bundle(mode?: string): Promise<string> {
  const { outputFiles } = await build({
    stdin: {
      contents: ['index', 'sentry-sdk', 'analytics']
        .map((entry) => `export * from './src/${entry}'`)
        .join('\n'),
      resolveDir: process.cwd(),
    },
    bundle: true,
    minify: true,
    // For a browser, esbuild would define the mode by itself.
    platform: 'neutral',
    format: 'iife',
    globalName: 'sieve',
    write: false,
    define: mode ? { 'process.env.NODE_ENV': JSON.stringify(mode) } : {},
  })
  return outputFiles[0].text
}

/** Makes a mistake in a realm that has no `process`. */
const mistakeIn = (code: string) => () =>
  runInNewContext(`${code}; sieve.createSliceTransformer(7)`)

test('a development bundle gives advice, though there is no process', async () => {
  expect(mistakeIn(await bundle('development'))).toThrow('invalid slice: number. Expected a slice')
})

test('a production bundle names the mistake, and holds no advice', async () => {
  const code = await bundle('production')
  expect(mistakeIn(code)).toThrow(/^\[redux-sieve] invalid slice: number$/)
  expect(code.match(/Expected .{40}|so less was sent/g)).toBeNull()
})

test('with neither a mode nor a process, it is as in production', async () => {
  expect(mistakeIn(await bundle())).toThrow(/^\[redux-sieve] invalid slice: number$/)
})
