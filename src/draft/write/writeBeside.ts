import { existsSync } from 'node:fs'
import { dirname, extname, join, relative, resolve } from 'node:path'
import { rootsOf } from '../decide/partsOf'
import { rulesIn } from '../decide/rulesIn'
import type { Rule, Slice } from '../decide/types'
import { DraftError } from '../DraftError'
import type { Export } from '../read/types'
import { createModule } from './createModule'
import { createNamer } from './createNamer'
import { createRuleWriter } from './createRuleWriter'
import { existingTransformer, findExisting, whatIsRepeated, whatToAdd } from './earlierRun'
import { HEADER, ROOT_HEADER, SHARED_HEADER } from './headers'
import { rulesToName } from './rulesToName'
import type { Style } from './styleOf'
import type { Written } from './types'
import { writeRoot } from './writeRoot'
import { writeSlice } from './writeSlice'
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
  const constants = new Map(existing)
  const write = createRuleWriter({ named, shared: sharedBy(drafted), sharedModule, constants })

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
    ...whatIsRepeated(
      [...constants].filter(([rule]) => !existing.has(rule)),
      new Map(old.map((slice) => [slice, fileOf(slice)])),
    ),
  ]
  return { modules, drafted, reused: [...existing.keys()], notes }
}
