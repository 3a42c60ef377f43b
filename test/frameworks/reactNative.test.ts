// The real SDK, bundled by Metro with React Native's Babel preset, in Hermes. It needs `npm run build`.
import { readFileSync, renameSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { build } from 'esbuild'
import { beforeAll, describe, expect, test } from 'vitest'
import { writeExamples } from '../../scripts/examples'
import { run } from '../package/run'
import { hermes } from '../tools/hermes'
import {
  createApp,
  crumbsIn,
  crumbsWith,
  reportsIn,
  ROOT,
  safeState,
  TOKEN,
  WRONG_SDK,
} from './support'

/** Files of React Native that the SDK requires, and can do without. */
const INTERNALS = [
  'Core/Devtools/getDevServer',
  'Core/Devtools/parseErrorStack',
  'Core/Devtools/symbolicateStackTrace',
  'NativeComponent/NativeComponentRegistry',
  'Promise',
  'Utilities/PolyfillFunctions',
]

/** The SDK tries to require these. Metro 0.76 would number its other imports wrongly if they were missing. */
const ABSENT = [
  'expo-updates/index',
  'expo-router/index',
  'expo-router/build/global-state/getRouteInfoFromState',
  'expo-router/build/global-state/internalNavigationEvents',
]

/** Metro shakes no tree, and would take minutes over two whole SDKs. This leaves it what the app uses. */
const installPart = (app, name, names) =>
  build({
    stdin: { contents: `export { ${names} } from '${name}'`, resolveDir: ROOT },
    outfile: join(app, 'node_modules', name, 'index.js'),
    bundle: true,
    format: 'cjs',
    loader: { '.js': 'jsx' },
    external: ['react', 'react-native', 'promise'],
    logLevel: 'error',
  })

describe.skipIf(!hermes)('React Native', () => {
  let app

  beforeAll(async () => {
    app = createApp('React Native', 'reactNative')
    const reactNative = join(app, 'node_modules/react-native')
    writeExamples(
      reactNative,
      INTERNALS.map((name) => [`Libraries/${name}.js`, '']),
    )
    writeExamples(
      app,
      ABSENT.map((name) => [`node_modules/${name}.js`, "throw new Error('Absent')"]),
    )
    renameSync(join(app, 'standIn.js'), join(reactNative, 'index.js'))
    const scopes = 'getClient, getIsolationScope'
    await installPart(app, '@sentry/react-native', `${scopes}, captureException, init, setExtras`)
    await installPart(app, '@sentry/browser', scopes)
    const folders = [app, ROOT].map((folder) => `"${join(folder, 'node_modules')}"`)
    await run(`node "${resolve('test/tools/metro.cjs')}" main.js ${folders.join(' ')}`, app)
  })

  /** Gives what was sent on a channel, by its name. */
  async function play(variant) {
    const bundle = readFileSync(join(app, 'metro.out.js'), 'utf8')
    writeExamples(app, [['run.js', `var VARIANT = '${variant}', TOKEN = '${TOKEN}';${bundle}`]])
    const lines = (await run(`${hermes} run.js`, app)).trim().split('\n')
    const messages = lines.map((line) => JSON.parse(line))
    const on = (name) =>
      messages.filter(({ channel }) => channel === name).map(({ value }) => value)
    expect(on('failure')).toEqual([])
    return on
  }

  test.each([
    { variant: 'mask', shown: TOKEN },
    { variant: 'secret', shown: '[masked]' },
  ])('under $variant, the native SDK gets $shown and the state', async ({ variant, shown }) => {
    const on = await play(variant)
    const envelopes = on('captureEnvelope').map(([bytes]) => String(Buffer.from(bytes, 'base64')))
    expect(reportsIn(envelopes)).toEqual([
      {
        message: `Refused ${shown}`,
        state: safeState(),
        attachment: safeState(),
        ...crumbsWith(shown),
      },
    ])
    expect(crumbsIn(on('addBreadcrumb').flat())).toEqual(crumbsWith(shown))
    expect(JSON.stringify([envelopes, on('addBreadcrumb')]).includes(TOKEN)).toBe(
      variant === 'mask',
    )
    expect(on('console').join()).not.toContain('redux-sieve')
  })

  test('scope data is copied as it is, unless the app passes it through redactSecrets', async () => {
    const on = await play('secret')
    expect(Object.fromEntries(on('setExtra'))).toEqual({ raw: TOKEN, redacted: '[masked]' })
  })

  test('plain sentrySink() tells onError and the console of the other SDK', async () => {
    const on = await play('plain')
    expect(on('console').filter((line) => WRONG_SDK.test(line))).toEqual([
      expect.stringMatching(/^warn/),
      expect.stringMatching(/^info onError/),
    ])
  })
})
