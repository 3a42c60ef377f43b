// One state with every form of type. Each case is a slice, with a value and what must leave of it.
import { readFileSync } from 'node:fs'
import { legacy_createStore } from 'redux'
import { beforeAll, expect, test, vi } from 'vitest'
import { createReduxTransformer } from 'redux-sieve'
import { checkTransformer, recordingSink } from 'redux-sieve/testing'
import { createApp, draft, errorsIn, expectTidy } from './app'

const TYPES = `
  /// <reference lib="dom" />
  import type { CSSProperties, SVGAttributes } from 'react'
  interface Icon extends SVGAttributes<SVGElement> { isShown: boolean }
  enum Level { Low, High }
  enum Tone { Light = 'light', Dark = 'dark' }
  type Brand<T> = T & { readonly __brand: 'brand' }
  type Address = { street: string; verified: boolean }
  type Comment = { id: string; token: string; replies: Comment[]; parent?: Comment }
  type Json = string | boolean | Json[] | { [key: string]: Json }
  type Tree = { [name: string]: Tree }
  type Endless<T> = { done: boolean; left?: Endless<T[]>; right?: Endless<[T]> }
  type Frozen<T> = { readonly [K in keyof T]: Frozen<T[K]> }
  declare class Wallet { open: boolean; get count(): number }
`
const ALIAS = expect.stringMatching(/^#\d+$/)
const NUMBER = '[number]'
const STRING = '[string]'

/** A case for an object whose fields all have one type, value and output. */
const fields = (names, type, value, output) => {
  const all = (item) => Object.fromEntries(names.split(/\s+/).map((name) => [name, item]))
  return [`{ ${Object.keys(all()).map((name) => `${name}: ${type}`)} }`, all(value), all(output)]
}

const CASES = {
  flags: fields('isOpen hasPassword mfa_active', 'boolean | null', true, true),
  choices: [
    `{ status: 'idle' | 'busy'; level: Level; tone?: Tone; stars: 1 | 2; width: number | 'auto' }`,
    { status: 'busy', level: 1, tone: 'dark', stars: 2, width: 7 },
    { status: 'busy', level: 1, tone: 'dark', stars: 2, width: 7 },
  ],
  typesThatLie: [
    `{ isOpen: boolean; status: 'idle' | 'busy'; level: Level; count: number; byTone: Record<Tone, boolean>
      byLevel: Record<Level, boolean>; mixed: boolean | 'auto' }`,
    {
      isOpen: 'x',
      status: 'x',
      level: 7,
      count: { x: 1 },
      byTone: { x: true },
      byLevel: { 1: true },
      mixed: false,
    },
    {
      isOpen: '[unexpected string]',
      status: '[unexpected string]',
      level: '[unexpected number]',
      count: '[unexpected object]',
      byTone: { '[unexpected string]': true },
      byLevel: { 1: true },
      mixed: false,
    },
  ],
  measures: fields(
    `count unreadCount reply_count TOTAL_POSTS pageSize selectedIndex page limit total width height
      createdAt update_at updated_time lastFetched timestamp timeoutMs retries`,
    'number',
    7,
    7,
  ),
  otherNumbers: fields(
    `age salary latitude lng zip bornAt birthTimestamp diedAt diagnosedAt height weight shoeSize
      bodyMassIndex balance total totalPrice limit creditLimit discount account timezoneOffset
      passwordLength time date value`,
    'number',
    7,
    NUMBER,
  ),
  openTexts: [
    `{ a: \`\${string}@corp.com\`; b: Brand<string>; c: 'me' | (string & {}); d: Uppercase<string>;
      e: 'none' | number; count: Brand<number>; itemCount: string | number }`,
    { a: 'x@corp.com', b: 'x', c: 'x', d: 'X', e: 7, count: 7, itemCount: 'x' },
    { a: STRING, b: STRING, c: STRING, d: STRING, e: NUMBER, count: NUMBER, itemCount: STRING },
  ],
  untyped: [
    '{ count: any; isOpen: unknown; a: object; b: {}; c: null; d: Record<string, any>; e: Json }',
    { count: 'x', isOpen: 'x', a: { x: 1 }, b: 'x', c: 'x', d: { x: 1 }, e: ['x'] },
    {
      count: STRING,
      isOpen: STRING,
      a: '[object]',
      b: STRING,
      c: STRING,
      d: '[object]',
      e: '[array]',
    },
  ],
  identifiers: fields('id userId owner_id UUID parentID', 'number | Brand<string>', 7, ALIAS),
  idLists: fields('ids userIDs', 'readonly string[]', ['x'], [ALIAS]),
  secrets: fields(
    'token apiKey encryptKey linkSalt sessionId pin phone dob',
    'string | number',
    1234,
    '[masked]',
  ),
  secretsByPlace: [
    `{ card: { number: string }; tokens: { access: string; expiresAt: number }; mnemonic: string[]
      auth: { error: string; status: 'in' }; pin: (0 | 1)[]; privateKey: Uint8Array }`,
    {
      card: { number: 'x' },
      tokens: { access: 'x', expiresAt: 7 },
      mnemonic: ['x'],
      auth: { error: 'x', status: 'in' },
      pin: [0, 1],
      privateKey: new Uint8Array(1),
    },
    {
      card: { number: '[masked]' },
      tokens: { access: '[masked]', expiresAt: 7 },
      mnemonic: '[masked]',
      auth: { error: STRING, status: 'in' },
      pin: '[array]',
      privateKey: '[masked]',
    },
  ],
  secretsInContainers: [
    `{ passwordCache: Record<string, string>; tokenHistory: string[]; recoveryCodes: any[]; token: null
      password: { bcrypt: string; algorithm: string; changedAt: string }; masterKey: { content: string; app: string } }`,
    {
      passwordCache: { '': 'x' },
      tokenHistory: ['x'],
      recoveryCodes: ['x'],
      token: 'x',
      password: { bcrypt: 'x', algorithm: 'x', changedAt: 'x' },
      masterKey: { content: 'x', app: 'x' },
    },
    {
      passwordCache: { '': '[masked]' },
      tokenHistory: '[masked]',
      recoveryCodes: '[masked]',
      token: '[masked]',
      password: { bcrypt: '[masked]', algorithm: STRING, changedAt: STRING },
      masterKey: { content: '[masked]', app: STRING },
    },
  ],
  signInSessions: fields('sessionId authSessionId currentSessionId', 'string', 'x', '[masked]'),
  otherSessions: fields('editorSessionId debugSessionId', 'string', 'x', ALIAS),
  lookAlikes: [
    `{ missingMasterKeys: string[]; notLoadedMasterKeys: string[]; masterKeys: any[]; nextPageToken: string
      tokens: number; errors: { password: string }; resetPassword: { banner: string } }`,
    {
      missingMasterKeys: ['x'],
      notLoadedMasterKeys: ['x'],
      masterKeys: [{ app: 'x' }],
      nextPageToken: 'x',
      tokens: 7,
      errors: { password: 'x' },
      resetPassword: { banner: 'x' },
    },
    {
      missingMasterKeys: '[array]',
      notLoadedMasterKeys: '[array]',
      masterKeys: '[array]',
      nextPageToken: STRING,
      tokens: NUMBER,
      errors: { password: STRING },
      resetPassword: { banner: STRING },
    },
  ],
  person: [
    `{ height: number; width: number; party: 'left' | 'right'; isMinor: boolean; orientation: 'gay' | 'straight'
      ownsGun: boolean; isLoading: boolean }`,
    { height: 7, party: 'left', isMinor: true, orientation: 'gay', ownsGun: true, isLoading: true },
    {
      height: NUMBER,
      party: STRING,
      isMinor: '[boolean]',
      orientation: STRING,
      ownsGun: '[boolean]',
      isLoading: true,
    },
  ],
  traits: [
    `{ user: { party: 'left' | 'right'; plan: 'free' | 'pro' }; answer: 'muslim' | 'other'
      sheet: { orientation: 'portrait' | 'landscape'; width: number; height: number } }`,
    {
      user: { party: 'left', plan: 'pro' },
      answer: 'other',
      sheet: { orientation: 'portrait', height: 7 },
    },
    {
      user: { party: STRING, plan: 'pro' },
      answer: STRING,
      sheet: { orientation: 'portrait', height: 7 },
    },
  ],
  whereabouts: [
    `{ billingAddress: { state: 'CA' | 'NY'; isDefault: boolean }; profile: { country: 'DE' | 'FR' } }`,
    { billingAddress: { state: 'CA', isDefault: true }, profile: { country: 'DE' } },
    { billingAddress: { state: STRING, isDefault: true }, profile: { country: STRING } },
  ],
  uiTypes: [
    '{ style: CSSProperties; some: Omit<CSSProperties, "color">; icon: Icon; scroll: Partial<ScrollToOptions> }',
    { style: { position: 'fixed' }, some: {}, icon: { isShown: true, fill: 'x' }, scroll: {} },
    { style: '[object]', some: '[object]', icon: { isShown: true }, scroll: '[object]' },
  ],
  topics: [
    `{ gender: 'f' | 'm'; isPregnant: boolean; diagnoses: Partial<Record<'flu' | 'gout', true>>
      birth: { timestamp: number; ssn: string } }`,
    { gender: 'f', isPregnant: true, diagnoses: { gout: true }, birth: { timestamp: 7, ssn: 'x' } },
    {
      gender: STRING,
      isPregnant: '[boolean]',
      diagnoses: '[object]',
      birth: { timestamp: NUMBER, ssn: '[masked]' },
    },
  ],
  collections: [
    `{ names: string[]; tones: ReadonlySet<Tone>; counts: [age: number, count: number]
      pair: [string, Address]; either: string | string[]; rows: 'loading' | Address[] }`,
    {
      names: ['x', 'y'],
      tones: new Set(['dark']),
      counts: [41, 7],
      pair: ['x', { street: 'x', verified: true }],
      either: 'x',
      rows: 'loading',
    },
    {
      names: '[array]',
      tones: ['dark'],
      counts: '[array]',
      pair: ['[unexpected string]', { street: STRING, verified: true }],
      either: STRING,
      rows: '[unexpected string]',
    },
  ],
  sameNameInUnion: [
    `({ is: 'a'; value: boolean; count: number } | { is: 'b'; value: string; count: string })[]`,
    [{ is: 'b', value: 'x', count: 'x' }],
    [{ is: 'b', value: STRING, count: STRING }],
  ],
  objectOrRecord: [
    `{ a: { ok: boolean } | Record<string, string>; b: { ok: boolean } | { [key: string]: string; c: string } }`,
    { a: { ok: 'x' }, b: { ok: 'x', c: 'x' } },
    { a: '[object]', b: '[object]' },
  ],
  instances: [
    '{ wallet: Wallet; createdAt: Date; day: Frozen<Date>; error: Error; done(): void } | null',
    { wallet: { open: true } },
    '[object]',
  ],
  fieldsOfClasses: [
    '{ wallet: Wallet; createdAt: Date; day: Frozen<Date>; error: Error; get count(): number }',
    {
      wallet: { open: true },
      createdAt: new Date(),
      day: new Date(),
      error: new Error(),
      count: 7,
    },
    { wallet: '[object]', createdAt: '[date]', day: '[date]', error: '[object]', count: NUMBER },
  ],
  openObject: ['{ [key: string]: unknown; ok: boolean }', { ok: true, x: 'x' }, { ok: true }],
  branded: ['{ [Symbol.species]?: undefined; ok: boolean }', { ok: true }, { ok: true }],
  oddKeys: [
    `{ 'content-type': boolean; "it's": boolean; ['__proto__']: boolean; default: boolean }`,
    JSON.parse(`{ "content-type": true, "it's": true, "__proto__": true, "default": true }`),
    JSON.parse(`{ "content-type": true, "it's": true, "__proto__": true, "default": true }`),
  ],
  literalKeys: [
    `{ a: Record<'home' | 'work', Address>; b: Partial<Record<Tone, boolean>> }`,
    { a: { home: { verified: true } }, b: { dark: true } },
    { a: { home: { verified: true } }, b: { dark: true } },
  ],
  thread: [
    'Comment',
    {
      id: 'x',
      replies: [{ token: 'x', parent: { id: 'z' }, replies: [{ id: 'y', replies: [] }] }],
    },
    {
      id: ALIAS,
      replies: [
        { token: '[masked]', parent: { id: ALIAS }, replies: [{ id: ALIAS, replies: [] }] },
      ],
    },
  ],
  endless: [
    'Endless<string>',
    { left: { done: true, right: { left: { left: { done: true } } } } },
    { left: { done: true, right: { left: { left: '[object]' } } } },
  ],
  'a bare text': ['string', 'x', STRING],
}

const KEYED = {
  record: ['Record<string, boolean>', { 'a@corp.com': true }, true],
  unreadCountByEmail: ['{ [email: string]: number }', { 'a@corp.com': 7 }, 7],
  pointsByEmail: ['Record<`${string}@corp.com`, number>', { 'a@corp.com': 7 }, NUMBER],
  usersByToken: ['Partial<Record<Brand<string>, string>>', { 'a@corp.com': 'x' }, STRING],
  tokenByUser: ['Record<number, string>', { 7: 'x' }, '[masked]'],
  numbered: [`{ 404: boolean; '500': boolean } | Record<Level, boolean>`, { 404: true }, true],
  map: ['ReadonlyMap<number, Address>', new Map([[7, { street: 'x' }]]), { street: STRING }],
  tree: ['Tree', { 'a@corp.com': { x: {} } }, '[object]'],
}

const all = Object.entries({ ...CASES, ...KEYED })
const state = Object.fromEntries(all.map(([key, [, value]]) => [key, value]))
const at = createApp({
  'state.ts': `${TYPES}
    export interface RootState {
      ${all.map(([key, [type]]) => `'${key}': ${type}`).join('\n')}
      injected?: { byRow: Map<Address, boolean> }
    }`,
})

let code, transformer, output
beforeAll(async () => {
  draft(at('state.ts'), '--out', at('rules.ts'))
  code = readFileSync(at('rules.ts'), 'utf8')
  transformer = (await import(at('rules.ts'))).transformer
  output = transformer.transformState(state)
})

test.each(Object.keys(CASES))('%s', (key) => {
  expect(output[key]).toEqual(CASES[key][2])
})

test.each(Object.keys(KEYED))('the keys of %s get aliases', (key) => {
  const entries = output[key] instanceof Map ? [...output[key]] : Object.entries(output[key])
  expect(entries).toEqual([[ALIAS, KEYED[key][2]]])
})

test('a field that the type does not have is left out', () => {
  expect(transformer.transformState({ ...state, flags: { added: 'x' } }).flags).toEqual({})
})

test('data that leads in a circle is cut there', () => {
  const thread = { id: 'x', replies: [] }
  thread.replies.push(thread)
  const sink = recordingSink()
  const onError = vi.fn()
  legacy_createStore(
    () => ({ ...state, thread }),
    createReduxTransformer(transformer, sink, onError),
  )
  expect(sink.events[0].state).toMatchObject({
    flags: output.flags,
    thread: { replies: [{ replies: ['[circular]'] }] },
  })
  expect(onError).not.toHaveBeenCalled()
})

test('a type that is used twice is one shape, and an optional slice is lazy', () => {
  expect(code.match(/street: unreviewed/g)).toHaveLength(1)
  expect(code).toContain('const addressShape = {')
  expect(code).toContain("lazy: ['injected']")
})

test('it has no rule that could widen, and none that looks decided but is not', () => {
  expect(code.replace(/\/\/.*/g, '')).not.toMatch(/(: |\()(keep|kind|count)[,)]/)
  expect(code).not.toMatch(/strokeWidth|flexGrow/)
})

test('it compiles, is formatted, and passes checkTransformer', async () => {
  expect(errorsIn([at('rules.ts')], { declaration: true })).toEqual([])
  await expectTidy(code)
  checkTransformer(transformer, { state, actions: [{ type: 'any', payload: 'x' }] })
})
