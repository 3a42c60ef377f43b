import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** Code, by file name. */
export type Examples = Map<string, string>

function examplesIn(markdown: string): Examples {
  const blocks = [...markdown.matchAll(/^```(tsx?)\n([^]*?)^```$/gm)]
  return new Map(
    blocks.map(([, extension, code = ''], index) => [
      /^\/\/ ([\w./-]+\.tsx?)\n/.exec(code)?.[1] ?? `block-${index + 1}.${extension}`,
      code,
    ]),
  )
}

/** The TypeScript blocks of a Markdown file. A block that starts with `// name.ts` has that name. */
export const examplesOf = (path: string): Examples => examplesIn(readFileSync(path, 'utf8'))

export const RECIPES_PAGE = 'docs/frameworks.md'
export const TRACKERS_PAGE = 'docs/trackers.md'

/**
 * By heading, the apps of the page of recipes. Each has its section's blocks and the README's slice, but that
 * for the Loader Script builds on the one for lazy loading.
 */
export function readRecipes(): Map<string, Examples> {
  const slice = [...examplesOf('README.md')].filter(([name]) => name === 'user.slice.ts')
  const recipes = new Map<string, Examples>()
  for (const section of readFileSync(RECIPES_PAGE, 'utf8').split(/^## /m).slice(1)) {
    const files = examplesIn(section)
    const heading = section.split('\n', 1).join()
    const base = (heading === 'Loader Script' && recipes.get('Lazy loading')) || slice
    if (files.size) recipes.set(heading, new Map([...base, ...files]))
  }
  return recipes
}

export function writeExamples(folder: string, files: Iterable<[string, string]>): void {
  for (const [name, code] of files) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), code)
  }
}
