import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { parseArgs } from 'node:util'
import { draft } from './draft'
import { DraftError } from './DraftError'

export interface Outcome {
  readonly stdout: string
  readonly stderr: string
  readonly exitCode: number
}

const USAGE = 'Usage: redux-sieve draft FILE [--type RootState] [--out FILE]'

const HELP = `${USAGE}

Writes a module of rules from the type of your Redux state. It exports
\`transformer\`. None of your code is run.

  FILE          The TypeScript file that exports the type, such as src/store.ts
  --type NAME   The name of that type. Default: RootState
  --out FILE    A new file to write. Default: standard output, with imports
                for a module in the folder of FILE
  -h, --help    Shows this text
`

const OPTIONS = {
  type: { type: 'string' },
  out: { type: 'string' },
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
    throw new DraftError(`cannot write ${file} (${reasonOf(error)})`, 'Give --out another path.')
  }
}

function run(args: string[]): Outcome {
  const { values, positionals } = parse(args)
  if (values.help) return { stdout: HELP, stderr: '', exitCode: 0 }

  const [command, file, ...others] = positionals
  if (command !== 'draft') throw new DraftError('expected the command draft', USAGE)
  if (!file || others.length) throw new DraftError('expected one file', USAGE)
  const { type = 'RootState', out } = values
  if (out && existsSync(out))
    throw new DraftError(`${out} exists, and is not overwritten`, 'Give --out a new name.')

  const { code, summary } = draft({ file, type, out })
  if (out) create(out, code)
  return { stdout: out ? '' : code, stderr: `${summary}\n`, exitCode: 0 }
}

/** Runs `redux-sieve` with these arguments, and gives what it has to print. */
export function runCommand(args: string[]): Outcome {
  try {
    return run(args)
  } catch (error) {
    if (!(error instanceof DraftError)) throw error
    return { stdout: '', stderr: `${error.message}\n`, exitCode: 1 }
  }
}
