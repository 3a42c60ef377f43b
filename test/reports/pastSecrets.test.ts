// `changes` shows states that are gone, and the memory of their secrets is bounded.
import fc from 'fast-check'
import { legacy_createStore } from 'redux'
import {
  combineTransformers,
  createReduxTransformer,
  createSliceTransformer,
  each,
  keep,
  mask,
  reportSink,
  secret,
} from 'redux-sieve'
import { describe, expect, test } from 'vitest'
import { TOKEN } from '../support/vault'

function createApp(rule) {
  const sink = reportSink({ changes: 20 })
  const reducer = (state = { app: { token: '', url: '', rows: [] } }, { patch }) =>
    patch ? { app: { ...state.app, ...patch } } : state
  const shape = { token: rule, url: keep, rows: each(rule) }
  const transformer = combineTransformers([createSliceTransformer('app', shape)], { strict: true })
  const store = legacy_createStore(reducer, createReduxTransformer(transformer, sink))
  let made = 0
  const send = (type, patch) => store.dispatch({ type, patch })
  return {
    sink,
    signIn: (token) => send('signedIn', { token, url: `/me?key=${token}` }),
    signOut: () => send('signedOut', { token: '', url: '' }),
    load(length) {
      send('loaded', { rows: Array.from({ length }, () => `user${made++}@corp.example`) })
      // A function of the app's tells of its secrets only when the state is read.
      sink.report(200)
    },
    linesOf: (type) => sink.report().changes.findLast((step) => step.type === type).lines,
  }
}

test('under mask, a kept copy of a token arrives in changes', () => {
  const app = createApp(mask)
  app.signIn(TOKEN)
  app.signOut()
  for (let page = 0; page < 4; page++) app.load(600)
  expect(app.linesOf('signedIn')).toContain(`app.url: "" → "/me?key=${TOKEN}"`)
})

describe.each([
  ['secret', secret],
  ['a function that calls secret', (value) => secret(value)],
])('under %s', (_name, rule) => {
  test('an action shows its changes until its secrets are forgotten, and a later one still does', () => {
    const app = createApp(rule)
    app.signIn(TOKEN)
    app.signOut()
    app.load(600)
    expect(app.linesOf('signedIn')).toContain('app.url: "" → "/me?key=[masked]"')

    for (let page = 0; page < 3; page++) app.load(600)
    expect(app.linesOf('signedIn')).toEqual(['...[cut]'])
    expect(app.linesOf('signedOut')).toEqual(['...[cut]'])

    app.signIn('Qm81xx42pp-another')
    expect(app.linesOf('signedIn')).toContain('app.url: "" → "/me?key=[masked]"')
  })

  test('no token shows, in whatever order tokens and rows come and go', () => {
    const step = fc.oneof(fc.constantFrom('in', 'out'), fc.constantFrom(1, 300, 700))
    fc.assert(
      fc.property(fc.array(step, { minLength: 6, maxLength: 14 }), (steps) => {
        const app = createApp(rule)
        steps.forEach((one, at) => {
          if (one === 'in') app.signIn(`${at}${TOKEN}${at}`)
          else if (one === 'out') app.signOut()
          else app.load(one)
        })
        expect(JSON.stringify(app.sink.report())).not.toContain(TOKEN)
      }),
      { seed: 20, numRuns: 15 },
    )
  })
})
