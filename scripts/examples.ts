import { readFileSync } from 'node:fs'

/** The TypeScript blocks of a Markdown file, by file name. A block that starts with `// name.ts` has that name. */
export function examplesOf(path: string): Map<string, string> {
  const blocks = [...readFileSync(path, 'utf8').matchAll(/^```ts\n([^]*?)^```$/gm)]
  return new Map(
    blocks.map(([, code = ''], index) => [
      /^\/\/ ([\w.]+\.ts)\n/.exec(code)?.[1] ?? `block-${index + 1}.ts`,
      code,
    ]),
  )
}
