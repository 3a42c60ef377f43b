import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { parseArgs } from 'node:util'
import { draft } from './draft'
import { DraftError } from './DraftError'

export interface Outcome {
  readonly stdout: string
  readonly stderr: string
  readonly exitCode: number
}

const USAGE = 'Usage: redux-sieve draft FILE [--type RootState] [--out FILE] [--beside]'

const HELP = `${USAGE}

Writes a module of rules from the type of your Redux state. It exports
\`transformer\`. None of your code is run.

  FILE          The file that exports the type, the store or the root reducer,
                such as src/store.ts. It may be JavaScript.
  --type NAME   The name of that type. Default: RootState
  --out FILE    A new file to write. Default: standard output, with imports
                for a module in the folder of FILE
  --beside      Writes NAME.rules.ts next to each slice, and combines them in
                --out. Files that exist are left alone.
  -h, --help    Shows this text
`

const OPTIONS = {
  type: { type: 'string' },
  out: { type: 'string' },
  beside: { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const

/** Node's messages go on with advice that is not for this command. */
const reasonOf = (error: unknown): string => String(Object(error).message).replace(/\.\s[^]*/, '')

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    throw new DraftError(reasonOf(error), USAGE)
  }
}

function create(file: string, code: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true })
    // The file may have appeared while the types were read.
    writeFileSync(file, code, { flag: 'wx' })
  } catch (error) {
    throw new DraftError(
      `cannot write ${relative('', file)} (${reasonOf(error)})`,
      'Give --out another path.',
    )
  }
}

function run(args: string[]): Outcome {
  const { values, positionals } = parse(args)
  if (values.help) return { stdout: HELP, stderr: '', exitCode: 0 }

  const [command, file, ...others] = positionals
  if (command !== 'draft') throw new DraftError('expected the command draft', USAGE)
  if (!file || others.length) throw new DraftError('expected one file', USAGE)
  const { type, out, beside = false } = values
  if (beside && !out)
    throw new DraftError('--beside needs --out', 'Name the file that combines the slices.')
  if (out && existsSync(out) && !beside)
    throw new DraftError(`${out} exists, and is not overwritten`, 'Give --out a new name.')

  const { modules, summary } = draft({ file, type, out, beside })
  if (out) for (const { file, code } of modules) create(file, code)
  const stdout = out ? '' : modules.map(({ code }) => code).join('')
  return { stdout, stderr: `${summary}\n`, exitCode: 0 }
}

/** Runs `redux-sieve` with these arguments, and returns what it has to print. */
export function runCommand(args: string[]): Outcome {
  try {
    return run(args)
  } catch (error) {
    if (!(error instanceof DraftError)) throw error
    return { stdout: '', stderr: `${error.message}\n`, exitCode: 1 }
  }
}
