// A second run leaves the files of the first alone. It uses what they export, and says what they lack.
import { relative } from 'node:path'
import { rootsOf } from '../decide/partsOf'
import { rulesIn } from '../decide/rulesIn'
import type { Rule, Slice } from '../decide/types'
import { DraftError } from '../DraftError'
import type { Export } from '../read/types'
import { createModule } from './createModule'
import { constantNameOf } from './createRuleWriter'
import { exportedNamesIn, mentions } from './readDraft'
import type { Nameable } from './rulesToName'
import type { Style } from './styleOf'
import { transformerNameOf } from './writeSlice'

/**
 * Finds the constants that an earlier run has exported. A name that two rules would have is not trusted:
 * the other type's rules may let out more.
 */
export function findExisting(
  named: ReadonlySet<Rule>,
  old: readonly Slice[],
  files: readonly string[],
): Map<Rule, Export> {
  const exports = files.flatMap((file) => exportedNamesIn(file).map((name) => ({ file, name })))
  const names = [...named].map((rule) => constantNameOf(rule as Nameable))
  const existing = new Map<Rule, Export>()
  for (const rule of rulesIn(old.flatMap(rootsOf)).filter((one) => named.has(one))) {
    const name = constantNameOf(rule as Nameable)
    const found = exports.find((exported) => exported.name === name)
    if (found && names.indexOf(name) === names.lastIndexOf(name)) existing.set(rule, found)
  }
  return existing
}

/** The transformer that a slice's existing file exports, which may have been renamed. */
export function existingTransformer({ key }: Slice, file: string): Export {
  const names = exportedNamesIn(file)
  const expected = transformerNameOf(key)
  const name = names.includes(expected) ? expected : names.find((one) => /transformer$/i.test(one))
  if (name) return { file, name }
  throw new DraftError(
    `${relative('', file)} exists, and exports no ${expected}`,
    "Export the slice's transformer from it, or move the file away.",
  )
}

/** Says what the existing `out` lacks. */
export function whatToAdd(
  transformers: ReadonlyMap<Slice, Export>,
  out: string,
  style: Style,
): string[] {
  const missing = [...transformers].filter(([, { name }]) => !mentions(out, name))
  if (!missing.length) return [`${relative('', out)} already has every slice.`]
  const module = createModule(out, style)
  const names = missing.map(([, exported]) => module.import(exported, exported.name))
  const lazy = missing.filter(([{ isLazy }]) => isLazy).map(([{ key }]) => style.quote(key))
  return [
    `Add to ${relative('', out)}:`,
    ...module.printImports().map((line) => `  ${line}`),
    `  in the list of slices: ${names.join(', ')}`,
    ...(lazy.length ? [`  in the lazy option: ${lazy.join(', ')}`] : []),
    ...(mentions(out, 'SafeState')
      ? missing.map(([{ key }], at) => `  in SafeState: ${key}: SafeStateOf<typeof ${names[at]}>`)
      : []),
  ]
}

/**
 * Names the shapes that had to be written again, since the team's edits to the first do not reach a copy.
 *
 * @param written The constants of this run.
 * @param old The file of each slice that an earlier run has drafted.
 */
export function whatIsRepeated(
  written: readonly (readonly [Rule, Export])[],
  old: ReadonlyMap<Slice, string>,
): string[] {
  const users = [...old].map(([slice, file]) => ({ file, rules: new Set(rulesIn(rootsOf(slice))) }))
  return written.flatMap(([rule, { name, file }]) => {
    const user = rule.is !== 'keepOneOf' && users.find(({ rules }) => rules.has(rule))
    if (!user) return []
    return (
      `${name} in ${relative('', file)} is for a type that ${relative('', user.file)} has too. ` +
      'Export the shape that you have reviewed, and import it instead.'
    )
  })
}
