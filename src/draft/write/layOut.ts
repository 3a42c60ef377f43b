// Breaks lines as Prettier does with its default width, for the few forms that a draft has.

export type Code = string | Call | Bracketed

interface Call {
  readonly callee: string
  readonly args: readonly Code[]
}

export interface Bracketed {
  readonly brackets: '{}' | '[]' | '<>'
  readonly entries: readonly Entry[]
  /** The text before and after the brackets, such as `(self) => (` and `)`. */
  readonly prefix?: string
  readonly suffix?: string
  /** Puts each entry on its own line, even if all would fit in one. */
  readonly isTall?: boolean
}

interface Entry {
  readonly key?: string
  readonly value: Code
  readonly comment?: string | undefined
}

const WIDTH = 80
const INDENT = '  '

const isBracketed = (code: Code | undefined): code is Bracketed =>
  typeof code === 'object' && 'brackets' in code

const opening = ({ prefix = '', brackets }: Bracketed): string => prefix + brackets.charAt(0)
const closing = ({ suffix = '', brackets }: Bracketed): string => brackets.charAt(1) + suffix

/** The code on one line. A tall part has a line break in it, and so never fits. */
function flat(code: Code): string {
  if (typeof code === 'string') return code
  if ('callee' in code) return `${code.callee}(${code.args.map(flat).join(', ')})`
  if (code.isTall && code.entries.length) return '\n'
  const entries = code.entries.map(({ key, value }) => (key ? `${key}: ` : '') + flat(value))
  const space = code.brackets === '{}' && entries.length ? ' ' : ''
  return opening(code) + space + entries.join(', ') + space + closing(code)
}

const fits = (line: string): boolean => line.length <= WIDTH && !line.includes('\n')

const indentOf = (line: string): string => ' '.repeat(line.search(/\S|$/)) + INDENT

/** Prints `code` between the two parts of a line. */
function print(before: string, code: Code, after: string): string {
  const line = before + flat(code) + after
  if (typeof code === 'string' || fits(line)) return line
  const inner = indentOf(before)
  const outer = inner.slice(INDENT.length)

  if (isBracketed(code)) {
    if (!code.entries.length) return line
    const entries = code.entries.map(({ key, value, comment }, index) => {
      // Type arguments take no trailing comma.
      const comma = code.brackets === '<>' && index === code.entries.length - 1 ? '' : ','
      const entry = key ? layOut(`${inner}${key}:`, value, comma) : print(inner, value, comma)
      return comment ? `${entry} // ${comment}` : entry
    })
    return [before + opening(code), ...entries, outer + closing(code) + after].join('\n')
  }

  // A last object opens on the line of the call, unless it follows another.
  const [last, previous] = [...code.args].reverse()
  const others = code.args.slice(0, -1).map((arg) => `${flat(arg)}, `)
  const head = `${before}${code.callee}(${others.join('')}`
  const followsItsLike =
    isBracketed(last) && isBracketed(previous) && last.brackets === previous.brackets
  if (isBracketed(last) && !followsItsLike && fits(head + opening(last)))
    return print(head, last, `)${after}`)

  const args = code.args.map((arg) => print(inner, arg, ','))
  return [`${before}${code.callee}(`, ...args, `${outer})${after}`].join('\n')
}

/** The text up to the first place where the code would break well. */
function startOf(code: Code, after: string): string {
  if (typeof code === 'string') return code + after
  if (isBracketed(code)) return opening(code)
  const [first, second] = code.args
  const isShort = !second && typeof first === 'string' && first.length <= WIDTH / 4
  return isShort ? flat(code) + after : `${code.callee}(`
}

/**
 * Prints an assignment or a field.
 *
 * @param target All up to the `=` or `:`, and that too.
 */
export function layOut(target: string, code: Code, after: string): string {
  return fits(`${target} ${startOf(code, after)}`)
    ? print(`${target} `, code, after)
    : `${target}\n${print(indentOf(target), code, after)}`
}

/** Prints a list of names in braces, as in an import. Prettier never breaks a list of one. */
export function layOutNames(before: string, names: readonly string[], after: string): string {
  const code: Code = { brackets: '{}', entries: names.map((value) => ({ value })) }
  return names.length > 1 ? print(before, code, after) : before + flat(code) + after
}

export const objectOf = (fields: Record<string, Code>): Code => ({
  brackets: '{}',
  entries: Object.entries(fields).map(([key, value]) => ({ key, value })),
})

export const listOf = (values: readonly Code[]): Code => ({
  brackets: '[]',
  entries: values.map((value) => ({ value })),
})

export const genericOf = (name: string, ...args: Code[]): Code => ({
  prefix: name,
  brackets: '<>',
  entries: args.map((value) => ({ value })),
})
