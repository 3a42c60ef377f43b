// What a person sees in an editor, from the language service itself.
import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

const FILE = resolve('test/types/in-memory.ts')
const PRELUDE = `
  import { createSliceTransformer, each, keep, mask } from 'redux-sieve'
  declare const user: {
    name: 'user'
    reducer: () => { email: string; cards: { brand: string; last4: string }[] }
    actions: { saved: () => { type: string; payload: { country: string } } }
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

test.each([
  ['{ | }', ['cards', 'email']],
  ['{ email: mask, cards: each({ | }) }', ['brand', 'last4']],
  ['keep, { | }', ['saved']],
  ['keep, { saved: { | } }', ['country']],
])('completes the names in %s', (args, names) => {
  const [before, after] = `${PRELUDE} createSliceTransformer(user, ${args})`.split('|')
  source = before + after
  const offered = service
    .getCompletionsAtPosition(FILE, before.length, {})
    .entries.map(({ name }) => name)
  expect(offered.sort()).toEqual(names)
})

test.each([
  ['{ cards: keep, emial: mask }', 'emial'],
  ['{ emial: mask }', 'emial'],
  ['{ cards: each({ brand: keep, lats4: mask }) }', 'lats4'],
  ['keep, { svaed: keep }', 'svaed'],
  ['keep, { saved: keep, svaed: keep }', 'svaed'],
])('points at the misspelt name in %s', (args, name) => {
  source = `${PRELUDE} createSliceTransformer(user, ${args})`
  const [{ start, length, messageText }] = service.getSemanticDiagnostics(FILE)
  expect(source.slice(start, start + length)).toBe(name)
  expect(ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 200)).toContain(
    `'${name}' does not exist`,
  )
})
