import { readFileSync } from 'node:fs'

/** Matches `export const userTransformer`, and the names in `export { a, b }` or `module.exports = { a, b }`. */
const EXPORT = /\bexport const ([\w$]+)|\b(?:export|module\.exports =) \{([^}]*)\}/g

/** The names that a file of an earlier run exports. */
export const exportedNamesIn = (file: string): string[] =>
  [...readFileSync(file, 'utf8').matchAll(EXPORT)].flatMap(
    ([, constant, list = '']) => constant ?? list.match(/[\w$]+(?=\s*(?:[,:]|$))/g) ?? [],
  )

/** Whether a file of an earlier run has this identifier. */
export const mentions = (file: string, name: string): boolean =>
  readFileSync(file, 'utf8')
    .split(/[^\p{L}\d_$]+/u)
    .includes(name)
