// The steps of typing a password are many, and the first ones are everyday words.
import { MIN_SECRET_LENGTH } from '../values/rewrite'
import { isOrdinary } from './judge'
import type { Changes, CountText } from './types'

/** One key gives a character, or two with an accent or an emoji. */
const MAX_KEY_LENGTH = 2
/** Typing changes a field or a small form. */
const MAX_CHANGES = 100

/**
 * The texts that came of another by one key. Each is a secret while it stands. If all of it `isTyped`, key
 * by key, nothing was submitted on the way.
 */
export type Drafts = Map<string, { readonly isErased: boolean; readonly isTyped: boolean }>

/** Whether one text is the other with a key typed into it, at any place. */
function isOneKeyApart(one: string, other: string): boolean {
  const added = one.length - other.length
  if (added < 0) return isOneKeyApart(other, one)
  if (added > MAX_KEY_LENGTH) return false
  // Finds the caret in long steps and then in short ones, since slices compare much faster than characters.
  let caret = 0
  for (const step of [256, 1])
    while (
      caret < other.length &&
      one.slice(caret, caret + step) === other.slice(caret, caret + step)
    )
      caret += step
  return one.slice(caret + added) === other.slice(caret)
}

/**
 * Follows the changes of one source of secrets, and gives the values that it lost. A step, which came by one
 * key and went by the next, is no value. The text at which erasing begins is one.
 *
 * @param keepStep Takes the steps that are more than typed words. The others are forgotten.
 */
export function findLost(
  drafts: Drafts,
  changes: Changes,
  count: CountText,
  keepStep: (text: string) => void,
): string[] {
  const textsThat = (direction: number): string[] =>
    [...changes.keys()].filter((text) => direction * (changes.get(text) ?? 0) > 0)
  const come = textsThat(1)

  return textsThat(-1).filter((text) => {
    const draft = drafts.get(text)
    const next = come.length < MAX_CHANGES && come.find((other) => isOneKeyApart(text, other))
    const isErased = !!next && next.length < text.length
    const isStep = draft && next && (draft.isErased || !isErased)
    const isAtEnd = next && (next.startsWith(text) || text.startsWith(next))
    if (isStep && !(draft.isTyped && isAtEnd && isOrdinary(text))) keepStep(text)
    if (drafts.delete(text)) count(text, -1)
    if (next && !drafts.has(next)) {
      drafts.set(next, { isErased, isTyped: draft?.isTyped || text.length < MIN_SECRET_LENGTH })
      count(next, 1)
    }
    return !isStep
  })
}
