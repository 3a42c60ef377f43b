import { cpSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect } from 'vitest'
import { parseEnvelope } from '../../demo/envelope'
import { readRecipes, writeExamples } from '../../scripts/examples'
import { stagePackage } from '../package/stage'

export const ROOT = resolve('test/frameworks')
export const TOKEN = 'Tk55aa77zz91'
export const WRONG_SDK = /\[redux-sieve\] Sentry was started with .*sentrySinkFor/

export const safeState = (plan = 'pro') => ({
  user: { plan, email: '[masked]', token: '[masked]' },
})

export function edit(files, name, ...changes) {
  let code = files.get(name)
  for (const [pattern, replacement] of changes) {
    expect(code).toMatch(pattern)
    code = code.replace(pattern, replacement)
  }
  return new Map(files).set(name, code)
}

/**
 * A recipe of docs/frameworks.md three times: as written; with `mask` for `secret`, so that the token must
 * arrive; and with plain `sentrySink()`, whose @sentry/browser is here of a version that no recipe has.
 */
function variantsOf(heading) {
  const secret = readRecipes().get(heading)
  const mask = edit(secret, 'user.slice.ts', [/token: secret/, 'token: mask'])
  const plain = edit(
    secret,
    'store.ts',
    [/import { sentrySinkFor }.*/, "import { sentrySink } from 'redux-sieve/sentry'"],
    [
      /sentrySinkFor\(.*\)(?=,$)/m,
      "sentrySink(), (error) => console.info('onError', String(error))",
    ],
  )
  return { secret, mask, plain }
}

/**
 * Makes an app of a folder of fixtures, with the built package installed, and with each variant of a recipe
 * in a folder of its name. It lies under this folder, where the frameworks are found.
 */
export function createApp(heading, fixtures, variantsFolder = '.') {
  const app = join(ROOT, '.cache', heading.replace(/\W/g, ''))
  rmSync(app, { recursive: true, force: true })
  cpSync(join(ROOT, fixtures), app, { recursive: true })
  stagePackage(join(app, 'node_modules/redux-sieve'))
  // Its own, or bundlers would follow the checkout's to `src/`.
  writeExamples(app, [
    ['package.json', '{ "private": true }'],
    ['tsconfig.json', '{}'],
  ])
  for (const [name, files] of Object.entries(variantsOf(heading)))
    writeExamples(join(app, variantsFolder, name), files)
  return app
}

/** What the error reports among some envelopes say. */
export const reportsIn = (envelopes) =>
  envelopes
    .map(parseEnvelope)
    .filter(({ event }) => event?.exception)
    .map(({ event, attachments }) => ({
      message: event.exception.values.at(-1).value,
      state: event.contexts?.state?.state.value,
      attachment: JSON.parse(attachments['redux_state.json'] ?? 'null'),
      ...crumbsIn(event.breadcrumbs),
    }))

/** The actions, and the paths of the app's requests, among some breadcrumbs. */
export const crumbsIn = (crumbs = []) => ({
  actions: crumbs
    .filter(({ category, data }) => category === 'redux.action' && data.type.startsWith('user/'))
    .map(({ data }) => data),
  requests: crumbs.flatMap(({ data }) => /\/files\/.*/.exec(data?.url)?.[0] ?? []),
})

/** The breadcrumbs of a user who signs in, changes plan and fetches a file. */
export const crumbsWith = (token, plan = 'pro') => ({
  actions: [{ type: 'user/signedIn' }, { type: 'user/planChanged', payload: plan }],
  requests: [`/files/${token}`],
})
