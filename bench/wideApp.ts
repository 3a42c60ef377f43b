// An app for `bench:types` that is little but state: 60 slices of 20 fields, with a rule for each. No two
// slices share the name of a field, so the compiler can reuse nothing that it has worked out for one.
const SLICES = 60
const FIELDS = 20
const REDUCERS = 5

interface Field {
  name: string
  value: string
  rule: string
}

const upTo = (length: number): number[] => [...Array(length).keys()]
const objectOf = (entries: readonly string[]): string => `{ ${entries.join(', ')} }`

/** A text, a number, a list of rows and an object, in turn. */
function fieldsOf(slice: number): Field[] {
  const sorts = [
    { value: "''", rule: 'mask' },
    { value: '0', rule: 'keep' },
    { value: `[] as { id: string; v${slice}: number }[]`, rule: 'each({ id: alias })' },
    { value: `{ a${slice}: true, b: '' }`, rule: `{ a${slice}: keep }` },
  ]
  return upTo(FIELDS / sorts.length)
    .flatMap(() => sorts)
    .map((sort, index) => ({ name: `f${slice}_${index}`, ...sort }))
}

const sliceSource = (slice: number): string => `
const s${slice} = createSlice({
  name: 's${slice}',
  initialState: ${objectOf(fieldsOf(slice).map(({ name, value }) => `${name}: ${value}`))},
  reducers: ${objectOf(upTo(REDUCERS).map((n) => `r${n}(state, action: PayloadAction<{ p${slice}: string }>) {}`))},
})`

const transformerSource = (slice: number): string => `
const t${slice} = createSliceTransformer(
  s${slice},
  ${objectOf(fieldsOf(slice).map(({ name, rule }) => `${name}: ${rule}`))},
  { r0: keep, r1: { p${slice}: mask } },
)`

const slices = upTo(SLICES)

const RULES_SOURCE = `
import { alias, combineTransformers, createReduxTransformer, createSliceTransformer, each, keep, mask } from 'redux-sieve'
import { sentrySink } from 'redux-sieve/sentry'
${slices.map(transformerSource).join('')}
export const transformer = combineTransformers([${slices.map((slice) => `t${slice}`).join(', ')}], { strict: true })
`

const ENHANCERS_SOURCE = `enhancers: (getDefault) =>
    getDefault().concat(createReduxTransformer(transformer, sentrySink({ tags: (state) => ({ a: state.s59.f59_1 }) }))),`

/** The text of each file, by its name. */
export const wideApp = (hasRules: boolean): Record<string, string> => ({
  'store.ts': `
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
${slices.map(sliceSource).join('')}
${hasRules ? RULES_SOURCE : ''}
export const store = configureStore({
  reducer: ${objectOf(slices.map((slice) => `s${slice}: s${slice}.reducer`))},
  ${hasRules ? ENHANCERS_SOURCE : ''}
})
`,
})
