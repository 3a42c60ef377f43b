import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'

const page = readFileSync('docs/audit.md', 'utf8')
const named = Array.from(page.matchAll(/`([\w/.]+(?:\.ts|\/))`/g), ([, path]) => path)

test('each file that the audit names exists', () => {
  const homesOf = (path) =>
    path.endsWith('.test.ts') ? ['test', 'test/sinks/sentry'] : ['.', 'src', 'src/sinks/sentry']
  expect(named.length).toBeGreaterThan(50)
  expect(
    named.filter((path) => !homesOf(path).some((home) => existsSync(`${home}/${path}`))),
  ).toEqual([])
})

test('it names each file with state at its top level', () => {
  const STATE = /^let |^(export )?const .*(new Weak(Map|Set)| cached\()|\[KEY] \?\?=/m
  const stateful = readdirSync('src', { recursive: true })
    .map((file) => file.replaceAll('\\', '/'))
    .filter(
      (file) =>
        /^(?!draft|testing).*\.ts$/.test(file) && STATE.test(readFileSync(`src/${file}`, 'utf8')),
    )
  expect(stateful.length).toBeGreaterThan(10)
  expect(stateful.filter((file) => !named.some((path) => file.startsWith(path)))).toEqual([])
})
