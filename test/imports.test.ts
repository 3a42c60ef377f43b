import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

type Graph = Map<string, string[]>

/** The project's own files that a file imports or re-exports, for values or for types alone. */
const importsOf = (file: string): string[] =>
  ts
    .preProcessFile(readFileSync(file, 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => `${join(dirname(file), fileName)}.ts`)

function findCircles(graph: Graph): string[] {
  const circles: string[] = []
  const done = new Set<string>()
  function visit(file: string, path: string[]): void {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' → '))
    else if (!done.has(file)) {
      for (const next of graph.get(file) ?? []) visit(next, [...path, file])
      done.add(file)
    }
  }
  for (const file of graph.keys()) visit(file, [])
  return circles
}

test('src/ has no circle of imports, types included', () => {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join('src', file))
  const graph: Graph = new Map(files.map((file) => [file, importsOf(file)]))
  // An import that leads to no file could hide a circle.
  expect([...graph.values()].flat().filter((file) => !graph.has(file))).toEqual([])
  expect(findCircles(graph)).toEqual([])
})

test('a circle is found and named, and a shared import is none', () => {
  const graph: Graph = new Map(Object.entries({ a: ['b', 'd'], b: ['c', 'd'], c: ['b'], d: [] }))
  expect(findCircles(graph)).toEqual(['b → c → b'])
})
