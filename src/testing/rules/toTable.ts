import type { RuleRow } from './listValueRules'

/** What leaves under each rule, for a reader who has never seen the code. */
const MEANINGS: Record<string, string> = {
  alias: 'A stand-in such as #3 leaves, which is the same for equal values.',
  'as it is': 'If the collection is a record or a Map, its keys leave unchanged. A list has none.',
  batch: 'Each action inside it leaves by its own rows.',
  count: 'Only the size leaves.',
  drop: 'Nothing leaves, on purpose.',
  each: 'Only the members that these options pick leave, by the rows below.',
  function: "The app's own code decides what leaves.",
  ignore: 'Nothing leaves, not even the type.',
  keep: 'All of it leaves, whatever it holds now or later.',
  keepBoolean: 'It leaves only if it is true or false.',
  keepNumber: 'It leaves only if it is a number.',
  keepOneOf: 'It leaves only if it is one of these values.',
  kind: 'Only its kind leaves, such as [string].',
  mask: '[masked] leaves in its place.',
  'no fields': 'None of its fields leaves.',
  'no rule': 'Nothing leaves, but nobody has decided so.',
  persistActions:
    'The stored state leaves by the rows below, with its key and the name of an error.',
  predicate: 'Code decides which actions these rows are for.',
  recursive: 'The rows of the place in brackets apply again here, at any depth.',
  'request summary':
    'The endpoint, status, HTTP status and error name leave, and what any endpoint rows add.',
  requestActions: 'The type, HTTP method, HTTP status and error name leave.',
  safeError: "An error's name, code, HTTP method and HTTP status leave.",
  scrub: 'All of it leaves, but for what the detectors find.',
  secret: '[masked] leaves in its place, and the value is removed from all other text.',
  'type only': "Only the action's type leaves.",
  'unless claimed': 'These predicates or functions are asked first, and may take the action.',
  unreviewed: 'Only its kind leaves, and nobody has decided on it yet.',
}

/** `keepOneOf` for `keepOneOf("free", "pro")`. */
const nameOf = ({ rule }: RuleRow): string => rule.replace(/\([^]*/, '')

/** What the table cannot see into. The `where` of `each` is a predicate too. */
const concernOf = (row: RuleRow): string =>
  /^each\(.*where: predicate/.test(row.rule) ? 'predicate' : nameOf(row)

const OPAQUE = ['keep', 'function', 'predicate']
const UNDECIDED = ['unreviewed', 'no rule']

function markOf(row: RuleRow): string {
  if (OPAQUE.includes(concernOf(row))) return '!'
  return UNDECIDED.includes(row.rule) ? '?' : ' '
}

/** No line depends on another's length, so an edit changes only its own lines of a snapshot. */
export function toTable(rows: readonly RuleRow[]): string {
  const names = [...new Set(rows.map(nameOf))].sort()
  const countsOf = (concerns: readonly string[]): string =>
    concerns
      .map((name) => `${rows.filter((row) => concernOf(row) === name).length} ${name}`)
      .join(', ')
  return [
    'What can leave. Anything that is not listed stays behind, but for the types of actions.',
    '',
    ...rows.map((row) => `${markOf(row)} ${row.path}: ${row.rule}`),
    '',
    ...names.map((name) => `${name}: ${MEANINGS[name]}`),
    '',
    `! Cannot be seen into: ${countsOf(OPAQUE)}`,
    `? Not decided: ${countsOf(UNDECIDED)}`,
  ].join('\n')
}
