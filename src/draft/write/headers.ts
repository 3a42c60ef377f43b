export const HEADER = `// Drafted by redux-sieve from the app's types. It is yours to edit.
//
// \`unreviewed\` hides a value until you choose a rule for it. A field that is
// not named here is left out, and an action with no rule leaves as { type }.`

export const SHARED_HEADER = `// Drafted by redux-sieve from the app's types. It is yours to edit.
//
// Several slices use each of these rules, so a change applies to all of them.`

export const ROOT_HEADER = `// Drafted by redux-sieve. It combines the rules that are beside each slice.`
