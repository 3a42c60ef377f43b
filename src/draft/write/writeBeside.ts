import { existsSync } from 'node:fs'
import { dirname, extname, join, relative, resolve } from 'node:path'
import { rootsOf } from '../decide/partsOf'
import { rulesIn } from '../decide/rulesIn'
import type { Rule, Slice } from '../decide/types'
import { DraftError } from '../DraftError'
import type { Export } from '../read/types'
import { createModule } from './createModule'
import { createNamer } from './createNamer'
import { constantNameOf, createRuleWriter } from './createRuleWriter'
import { HEADER, ROOT_HEADER, SHARED_HEADER } from './headers'
import { exportedNamesIn, mentions } from './readDraft'
import { rulesToName, type Nameable } from './rulesToName'
import type { Style } from './styleOf'
import type { Written } from './types'
import { writeRoot } from './writeRoot'
import { transformerNameOf, writeSlice } from './writeSlice'
import type { Root } from './writeStateType'

/** Returns the path of each slice's rules. A slice whose reducer was not found goes beside `out`. */
function filesFor(slices: readonly Slice[], out: string): Map<Slice, string> {
  const extension = extname(out).replace(/x$/, '')
  // Some file systems take `User` and `user` for one name.
  const unique = createNamer([])
  return new Map(
    slices.map((slice) => {
      const name = slice.key.replace(/[^\p{L}\d_-]+/gu, '-')
      const number = unique(name.toLowerCase()).slice(name.length)
      const file = resolve(join(dirname(slice.file ?? out), `${name}${number}.rules${extension}`))
      if (file === out)
        throw new DraftError(
          `the rules of ${slice.key} go to --out's path`,
          'Give --out another name.',
        )
      return [slice, file]
    }),
  )
}

/** The rules that more than one of these slices uses. */
function sharedBy(slices: readonly Slice[]): Set<Rule> {
  const seen = new Set<Rule>()
  const shared = new Set<Rule>()
  for (const rule of slices.flatMap((slice) => rulesIn(rootsOf(slice))))
    (seen.has(rule) ? shared : seen).add(rule)
  return shared
}

/**
 * Finds the constants that an earlier run has exported. A name that two rules would have is not trusted:
 * the other type's rules may let out more.
 */
function findExisting(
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
function existingTransformer({ key }: Slice, file: string): Export {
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
function whatToAdd(transformers: ReadonlyMap<Slice, Export>, out: string, style: Style): string[] {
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

/** Writes a module beside each slice that has none yet, one for what they share, and `out` if it is new. */
export function writeBeside(
  slices: readonly Slice[],
  root: Root,
  out: string,
  style: Style,
): Written {
  const files = filesFor(slices, out)
  const fileOf = (slice: Slice): string => files.get(slice) as string
  const old = slices.filter((slice) => existsSync(fileOf(slice)))
  const drafted = slices.filter((slice) => !old.includes(slice))

  const sharedFile = out.replace(/(\.\w+)?$/, '.shared$1')
  const sharedModule = existsSync(sharedFile) ? undefined : createModule(sharedFile, style)
  const named = rulesToName(slices.flatMap(rootsOf))
  const existing = findExisting(named, old, [
    ...(sharedModule ? [] : [sharedFile]),
    ...old.map(fileOf),
  ])
  const write = createRuleWriter({ named, shared: sharedBy(drafted), sharedModule, existing })

  const modules: { file: string; code: string }[] = []
  const transformers = new Map<Slice, Export>()
  for (const [slice, file] of files) {
    if (old.includes(slice)) {
      transformers.set(slice, existingTransformer(slice, file))
      continue
    }
    const module = createModule(file, style)
    const name = writeSlice(slice, module, { root, write, isExported: true, isPublic: true })
    transformers.set(slice, { file, name })
    modules.push({ file, code: module.print(HEADER) })
  }
  if (sharedModule && !sharedModule.isEmpty())
    modules.push({ file: sharedFile, code: sharedModule.print(SHARED_HEADER) })

  const hasOut = existsSync(out)
  if (!hasOut) {
    const module = createModule(out, style)
    const names = [...transformers].map(
      ([slice, one]) => [slice, module.import(one, one.name)] as const,
    )
    writeRoot(new Map(names), root, module)
    modules.push({ file: out, code: module.print(ROOT_HEADER) })
  }
  const notes = [
    ...modules.map(({ file }) => `Wrote ${relative('', file)}`),
    ...(hasOut ? whatToAdd(transformers, out, style) : []),
  ]
  return { modules, drafted, reused: [...existing.keys()], notes }
}
