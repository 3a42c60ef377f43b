// An editor with undo. Each key replaces the whole text, as the `onChange` of a text area does.
import { base, en, Faker, ru } from '@faker-js/faker'
import { createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { createSliceTransformer, keep, undoHistory } from 'redux-sieve'
import reduxUndo from 'redux-undo'
import { createAppStore, type Hide, type Sinks } from './ordinaryApp'

// Node gives the exports of this CommonJS package as an object, and bundlers give the function.
const undoable: typeof reduxUndo = Object(reduxUndo).default ?? reduxUndo

export function createDocument(language: 'en' | 'ru' = 'en', length = 15_000): string {
  const faker = new Faker({ locale: language === 'ru' ? [ru, en, base] : [en, base], seed: 1 })
  const sentences =
    language === 'ru'
      ? [faker.hacker.phrase, faker.lorem.sentence]
      : [faker.hacker.phrase, faker.food.description, () => `We ${faker.company.buzzPhrase()}.`]
  let text = language === 'ru' ? 'Заметки за неделю.\n' : 'This week’s notes.\n'
  while (text.length < length)
    text += faker.helpers.arrayElement(sentences)() + faker.helpers.arrayElement([' ', ' ', '\n\n'])
  return text.slice(0, length)
}

const slice = createSlice({
  name: 'editor',
  initialState: { text: '', edits: 0 },
  reducers: {
    changed: ({ edits }, { payload }: PayloadAction<string>) => ({
      text: payload,
      edits: edits + 1,
    }),
  },
})

const TYPED = 'and here is one more thought, which came late. '

export function createEditor(hide: Hide, sinks: Sinks = [], first = createDocument()) {
  const reducer = undoable(slice.reducer, { limit: 100 })
  const transformer = createSliceTransformer(
    { ...slice, reducer },
    undoHistory({ text: hide, edits: keep }),
    { changed: hide },
  )
  const store = createAppStore(reducer, transformer, sinks)
  const change = (text: string) => store.dispatch(slice.actions.changed(text))
  change(first)
  let text = first
  let keys = 0

  /** Types one more key in the middle, and returns the whole text. */
  function type(): string {
    const caret = (first.length >> 1) + keys
    text = text.slice(0, caret) + TYPED[keys++ % TYPED.length] + text.slice(caret)
    change(text)
    return text
  }
  return { store, change, type, undo: () => store.dispatch({ type: '@@redux-undo/UNDO' }) }
}
