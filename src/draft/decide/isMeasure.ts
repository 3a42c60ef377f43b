// The names of numbers that describe the app. They are listed, and not their opposites, because a name
// that nobody thought of must stay hidden: `pageSize` is here, and so `shoeSize` need not be.

const PARTS_OF_APPS =
  'page|file|batch|chunk|buffer|cache|queue|payload|list|text|font|grid|window|viewport|screen|' +
  'sidebar|panel|column|row|image|canvas|scroll'

const COUNTED =
  'pages|items|results|rows|records|entries|elements|messages|posts|replies|comments|threads|' +
  'mentions|notifications|users|members|files|errors|requests'

const EVENTS =
  '(creat|updat|delet|sav|expir|receiv|complet|clos|cach|issu|chang)(e|ed|es)|' +
  '(edit|fetch|load|sync|finish|open|view|refresh|(dis|re)?connect|ping|post)(ed)?|' +
  'started|ended|modified|sent|read|seen|active|activity|attempt|reply'

const MEASURES = [
  // Counts
  /(^| )(counts?|quantity|qty|attempts|retries)$/,
  new RegExp(`^(total|num|number of|max|unread)( \\w+)* (${COUNTED})$|^unread$`),
  // Sizes
  /^(size|length|width|zoom|progress|per page)$|(^| )bytes$|^(min|max)(imum)? (size|length)$/,
  new RegExp(`(^| )(${PARTS_OF_APPS}) (size|length|width|height|limit|offset)$`),
  // Indexes
  /(^| )(index(es)?|indices|idx|page( number)?|version|revision)$/,
  /^((current|active) )?(step|tab)$|^(offset|sort order|status code|http status)$/,
  // Times
  new RegExp(`(^| )(${EVENTS}) (at|time|time ?stamp)$|^time ?stamp$`),
  new RegExp(`^last (${EVENTS})( time)?$`),
  /(^| )(timeout|delay|ttl|latency|(poll|polling|refresh|retry|sync) interval)( (ms|(milli)?seconds))?$/,
]

/** Alone, these may be a person's height, a credit limit and a bill. */
const BY_COMPANY = new Map([
  ['height', /^width$/],
  ['limit', /^(page|offset|skip|cursor)$/],
  ['total', /^(page|offset|skip|cursor|per page|page size)$/],
])

/**
 * Whether a number is a count, a size, an index or a time of the app's.
 *
 * @param name Lower-case words with spaces between them.
 * @param siblings The names of the same object's fields, likewise.
 */
export function isMeasure(name: string, siblings: readonly string[]): boolean {
  const company = BY_COMPANY.get(name)
  if (company) return siblings.some((sibling) => company.test(sibling))
  return MEASURES.some((pattern) => pattern.test(name))
}
