// Apps on disk for the command to read. They are inside the checkout, so that they find its packages.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { format } from 'prettier'
import ts from 'typescript'
import { afterAll, expect } from 'vitest'
import { writeExamples } from '../../scripts/examples'
import { runCommand } from '../../src/draft/runCommand'

const folders = []
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true })))

export const OPTIONS = {
  target: 'ES2022',
  module: 'ESNext',
  moduleResolution: 'Bundler',
  lib: ['ES2022'],
  types: [],
  strict: true,
  exactOptionalPropertyTypes: true,
  noUnusedLocals: true,
  skipLibCheck: true,
  paths: { 'redux-sieve': [resolve('src/index.ts')], 'redux-sieve/*': [resolve('src/*.ts')] },
}

/** Writes the files, and returns a function from a name in the app to its path. */
export function createApp(files, parent = '.cache') {
  mkdirSync(parent, { recursive: true })
  const folder = mkdtempSync(resolve(parent, 'draft-'))
  folders.push(folder)
  const all = { 'tsconfig.json': JSON.stringify({ compilerOptions: OPTIONS }), ...files }
  writeExamples(
    folder,
    Object.entries(all).filter(([, text]) => text !== undefined),
  )
  return (name) => join(folder, name)
}

/** Outside the checkout, so that no tsconfig is found. */
export function createLoneApp(files) {
  const at = createApp({ 'tsconfig.json': undefined, ...files }, tmpdir())
  mkdirSync(at('node_modules'))
  for (const name of ['typescript', '@reduxjs'])
    symlinkSync(resolve('node_modules', name), at(`node_modules/${name}`), 'junction')
  return at
}

/** Runs the command, which must succeed. */
export function draft(...args) {
  const outcome = runCommand(['draft', ...args])
  expect(outcome.stderr).toMatch(/^\[redux-sieve] drafted/)
  expect(outcome.exitCode).toBe(0)
  return outcome
}

export function expectFailure(args, message) {
  const { stdout, stderr, exitCode } = runCommand(args)
  expect({ stdout, exitCode }).toEqual({ stdout: '', exitCode: 1 })
  expect(stderr).toMatch(/^\[redux-sieve] .*\n$/)
  expect(stderr).toMatch(message)
}

/** What the compiler reports for these files. */
export function errorsIn(files, overrides = {}) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...OPTIONS, ...overrides }, '.')
  const program = ts.createProgram(files, options)
  return files
    .flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
    .map(({ file, start, messageText }) => {
      const message = ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 2000)
      return `${file?.text.slice(start, start + 80)}: ${message}`
    })
}

export async function expectTidy(code, style = { semi: false, singleQuote: true }) {
  expect(code).toBe(await format(code, { parser: 'typescript', ...style }))
  expect(code.replace(/\/\/.*|'.*?'/g, '')).not.toMatch(/\bas\b|\bany\b|@ts-/)
}
