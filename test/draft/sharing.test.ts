// A model type has one shape however it is reached, and types that hold other values have their own.
import { readFileSync, writeFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { createApp, draft, errorsIn } from './app'

const MODELS = `
  export interface User { id: string; email: string; role: 'admin' | 'guest'; phone: string }
  export interface Note { text: string; replies: Note[] }
  export interface Form { login: string }
  export interface Product { title: string }
  export interface Tag { title: string }
  export interface Page<T> { items: T[]; cursor: string }
  export type Errors<T> = { [K in keyof T]: string }
  export type Patch = Partial<User>`

const stateWith = (slices) => `${MODELS}\nexport interface RootState { ${slices} }`
const read = (file) => readFileSync(file, 'utf8')

function draftOf(slices) {
  const at = createApp({ 'state.ts': stateWith(slices) })
  draft(at('state.ts'), '--out', at('rules.ts'))
  expect(errorsIn([at('rules.ts')])).toEqual([])
  return read(at('rules.ts'))
}

test('a type keeps its shape under modifiers, and under a name that changes no rule', () => {
  const code = draftOf(`
    edit: Partial<User>; user: User; frozen: Readonly<Required<User>>; patch: Patch; guest: User
    update: Partial<User> & Pick<User, 'id'>; draft: Partial<Note>; note: Note`)
  expect(code.match(/email: unreviewed/g)).toHaveLength(1)
  expect(code.match(/text: unreviewed/g)).toHaveLength(1)
  expect(code).toContain('const userShape = {')
})

test('letting out a field of one type does not let out that of another', () => {
  const code = draftOf('product: Product; tag: Tag; form: Form; errors: Partial<Errors<Form>>')
  expect(code.match(/title: unreviewed/g)).toHaveLength(2)
  expect(code.match(/login: unreviewed/g)).toHaveLength(2)
})

test('a second run imports what is exported, and names each shape that it has to repeat', () => {
  const first = 'a: Page<User>; b: Page<User>; c: Page<Tag>; d: Page<Tag>; e: Product[]'
  const at = createApp({ 'state.ts': stateWith(first) })
  const args = [at('state.ts'), '--beside', '--out', at('rules.ts')]
  draft(...args)
  writeFileSync(at('state.ts'), stateWith(`${first}; f: { tags: Page<Tag>; best: Product }`))

  const { stderr } = draft(...args)
  expect(read(at('f.rules.ts'))).toContain("import { pageTagShape } from './rules.shared'")
  expect(stderr.match(/.* has too/g)).toEqual([
    expect.stringMatching(/^productShape in \S*f\.rules\.ts is for a type that \S*e\.rules\.ts/),
  ])
})
