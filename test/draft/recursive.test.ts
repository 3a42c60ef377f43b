// Secrets deep inside recursive types are hunted, before anything has read the sanitized state.
import { readFileSync } from 'node:fs'
import { legacy_createStore } from 'redux'
import { beforeAll, expect, test } from 'vitest'
import { createReduxTransformer, redactSecrets } from 'redux-sieve'
import { findLeaks } from 'redux-sieve/testing'
import { createApp, draft, errorsIn, expectTidy } from './app'

/** As in a GraphQL schema, each of these types contains all the others. */
const NODES = [...'abcdefghijkl']
const DENSE = NODES.map(
  (name) => `export interface Node_${name} {
    ${name}Token: string; isDone: boolean; value: ${name === 'a' ? 'boolean' : 'string'}
    ${NODES.map((other) => `${other}?: Node_${other}[]`).join('; ')}
  }`,
).join('\n')

const at = createApp({
  'state.ts': `${DENSE}
    export interface Employee { phone: string; reports: Employee[] }
    export interface Link { next: Link | null; token: string }
    export interface Team { squads: Record<string, Team>; leads: Lead[] }
    export interface Lead { token: string; teams: Team[]; mentor?: Lead }
    export interface Visit { next?: Visit; ssn: string; isSerious: boolean }
    export interface RootState {
      boss: Employee; chain: Link; team: Team; lead: Lead; medical: Visit; graph: Node_a; other: Node_b
    }`,
})

const SECRET = 'q7Zk29fLm4Pv'
const nested = (innermost, wrap) => Array.from({ length: 6 }).reduce(wrap, innermost)
const STATES = {
  boss: nested({ phone: SECRET }, (inner) => ({ reports: [inner] })),
  chain: nested({ token: SECRET }, (next) => ({ next })),
  team: nested({ leads: [{ token: SECRET }] }, (x) => ({
    leads: [{ teams: [{ squads: { x } }] }],
  })),
  lead: nested({ token: SECRET }, (mentor) => ({ teams: [{ leads: [{ mentor }] }] })),
  medical: nested({ ssn: SECRET }, (next) => ({ next })),
  graph: nested({ aToken: SECRET }, (inner) => ({ c: [{ value: SECRET, l: [{ a: [inner] }] }] })),
}

let transformer
beforeAll(async () => {
  draft(at('state.ts'), '--out', at('rules.ts'))
  transformer = (await import(at('rules.ts'))).transformer
})

test.each(Object.keys(STATES))('%s', (key) => {
  const storeOf = (value) => {
    const state = {
      boss: null,
      chain: null,
      team: null,
      lead: null,
      medical: null,
      graph: null,
      other: null,
      [key]: value,
    }
    return legacy_createStore(
      () => state,
      createReduxTransformer(transformer, () => {}),
    )
  }
  expect(redactSecrets(storeOf(null), `No ${SECRET}`)).toBe(`No ${SECRET}`)
  const store = storeOf(STATES[key])
  expect(redactSecrets(store, `No ${SECRET}`)).toBe('No [masked]')
  expect(findLeaks(store.getState(), SECRET)).not.toEqual([])
  expect(findLeaks(transformer.transformState(store.getState()), SECRET)).toEqual([])
})

test('the draft compiles, is formatted, and stays short where types contain each other', async () => {
  const code = readFileSync(at('rules.ts'), 'utf8')
  expect(errorsIn([at('rules.ts')], { declaration: true })).toEqual([])
  await expectTidy(code)
  expect(code.match(/lToken: secret/g)).toHaveLength(1)
})
