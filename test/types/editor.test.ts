// What a person sees in an editor, from the language service itself.
import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

const FILE = resolve('test/types/in-memory.ts')
const PRELUDE = `
  import * as Immutable from 'immutable'
  import { combineTransformers, createSliceTransformer, each, keep, kind, mask, rest, when, type CompleteShape } from 'redux-sieve'
  type Row = { id: number; name: string }
  declare function sliceOf<State>(): { name: 'slice'; reducer: () => State }
  declare const user: {
    name: 'user'
    reducer: () => { email: string; cards: { brand: string; last4: string }[] }
    actions: { saved: { type: 'saved'; (): { type: string; payload: { country: string } } } }
  }
`
let source = ''
const { options } = ts.parseJsonConfigFileContent(
  ts.readConfigFile('tsconfig.json', ts.sys.readFile).config,
  ts.sys,
  resolve(),
)
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: (file) => (resolve(file) === FILE ? source : ''),
  getScriptSnapshot: (file) =>
    ts.ScriptSnapshot.fromString(resolve(file) === FILE ? source : (ts.sys.readFile(file) ?? '')),
})

/** What is offered at the `|`. */
function completionsIn(code) {
  const [before, after] = `${PRELUDE} ${code}`.split('|')
  source = before + after
  const { entries } = service.getCompletionsAtPosition(FILE, before.length, {})
  return entries.map(({ name }) => name).sort()
}

/** The underlined text, and as much of the message as a person reads. */
function firstErrorIn(code) {
  source = `${PRELUDE} ${code}`
  const [{ start, length, messageText }] = service.getSemanticDiagnostics(FILE)
  return {
    at: source.slice(start, start + length),
    message: ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 200),
  }
}

test.each([
  ['{ | }', ['cards', 'email']],
  ['{ email: mask, cards: each({ | }) }', ['brand', 'last4']],
  ['keep, { | }', ['saved']],
  ['keep, { saved: { | } }', ['country']],
  ['rest(kind, { | })', ['cards', 'email']],
  ['{ cards: each(rest(kind, { | })) }', ['brand', 'last4']],
  ['rest(kind, { cards: each({ | }) })', ['brand', 'last4']],
  ['keep, { saved: rest(kind, { | }) }', ['country']],
  ['keep, [{ saved: rest(kind, { | }) }]', ['country']],
  ['keep, when(user.actions.saved, rest(kind, { | }))', ['payload', 'type']],
  ['keep, when(user.actions.saved, { payload: rest(kind, { | }) })', ['country']],
])('completes the names in %s', (args, names) => {
  expect(completionsIn(`createSliceTransformer(user, ${args})`)).toEqual(names)
})

test.each([
  ['Immutable.RecordOf<Row>', '{ | }'],
  ['Immutable.MapOf<Row>', '{ | }'],
  ['Immutable.List<Immutable.RecordOf<Row>>', 'each({ | })'],
  ['Row[]', 'each({ | })'],
])('completes only the data of %s', (state, rule) => {
  const offered = completionsIn(`createSliceTransformer(sliceOf<${state}>(), ${rule})`)
  expect(offered).toEqual(['id', 'name'])
})

test('completes the names of lazy slices', () => {
  const code = `combineTransformers([createSliceTransformer(user, keep)], { lazy: ['|'] })`
  expect(completionsIn(code)).toEqual(['user'])
})

test.each([
  ['{ cards: keep, emial: mask }', 'emial'],
  ['{ emial: mask }', 'emial'],
  ['{ cards: each({ brand: keep, lats4: mask }) }', 'lats4'],
  ['keep, { svaed: keep }', 'svaed'],
  ['keep, { saved: keep, svaed: keep }', 'svaed'],
  ['rest(kind, { cards: keep, emial: mask })', 'emial'],
  ['{ cards: each(rest(kind, { brand: keep, lats4: mask })) }', 'lats4'],
  ['keep, { saved: rest(kind, { contry: keep }) }', 'contry'],
])('points at the misspelt name in %s', (args, name) => {
  const { at, message } = firstErrorIn(`createSliceTransformer(user, ${args})`)
  expect(at).toBe(name)
  expect(message).toContain(`'${name}' does not exist`)
})

test.each([
  'Row[]',
  'readonly Row[] | null',
  'Map<string, Row>',
  'Set<Row>',
  'Immutable.List<Row>',
  'Immutable.Set<Row>',
])('names each() where a shape is put on %s', (rows) => {
  for (const code of [
    `createSliceTransformer(sliceOf<{ rows: ${rows} }>(), { rows: { id: keep } })`,
    `createSliceTransformer(sliceOf<{ rows: ${rows} }>(), { rows: rest(kind, { id: keep }) })`,
    `createSliceTransformer(sliceOf<${rows}>(), { id: keep })`,
  ])
    expect(firstErrorIn(code)).toEqual({ at: 'id', message: expect.stringContaining('each()') })
})

test.each([
  ['{ rows: mask, row: mask }', 'note'],
  ['each({ id: mask }) satisfies CompleteShape<Row[]> as never', 'name'],
  ['{ rows: mask, note: mask, row: { id: mask } }', 'name'],
  ['{ rows: each({ name: mask }), note: mask, row: mask }', 'id'],
])('the error for the incomplete shape %s names the missing field', (shape, field) => {
  source = `${PRELUDE} void (${shape} satisfies CompleteShape<{ rows: Row[]; row: Row; note?: string }>)`
  const [{ messageText }] = service.getSemanticDiagnostics(FILE)
  expect(ts.flattenDiagnosticMessageText(messageText, '\n')).toContain(
    `Property '${field}' is missing`,
  )
})
