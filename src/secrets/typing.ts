// Recognizes typing. Each key makes a new secret (`produ`, `produc`, `product`, `product-`), which would
// fill the history and mask everyday words. So these intermediate values are kept apart, or forgotten.
import { MIN_SECRET_LENGTH } from '../redact/rewrite'
import { isOrdinary } from './classify'
import type { Changes, CountText } from './types'

/** One key adds one character, or two for an accent or an emoji. */
const MAX_KEY_LENGTH = 2
/** An action that adds more secrets than this is not a keystroke. */
const MAX_CHANGES = 100

/**
 * The current values that differ from their predecessor by one key. `isErased` says that the key was a
 * deletion. `isTyped` says that the whole value was typed key by key, so none of it was pasted or loaded.
 */
export type ValuesBeingTyped = Map<
  string,
  { readonly isErased: boolean; readonly isTyped: boolean }
>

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
 * Takes one source's added and removed secrets, and returns the removed ones that were finished values. A
 * value is not finished if one key made it and the next replaced it, unless that next key began to erase
 * it.
 *
 * @param keepStep Is given each unfinished value that could give something away, such as `Winter20`. Those
 * that are only words, such as `produc`, are forgotten.
 */
export function findFinished(
  beingTyped: ValuesBeingTyped,
  changes: Changes,
  count: CountText,
  keepStep: (text: string) => void,
): string[] {
  const textsThat = (direction: number): string[] =>
    [...changes.keys()].filter((text) => direction * (changes.get(text) ?? 0) > 0)
  const added = textsThat(1)

  return textsThat(-1).filter((text) => {
    const typing = beingTyped.get(text)
    const next = added.length < MAX_CHANGES && added.find((other) => isOneKeyApart(text, other))
    const isErased = !!next && next.length < text.length
    const isStep = typing && next && (typing.isErased || !isErased)
    const isAtEnd = next && (next.startsWith(text) || text.startsWith(next))
    if (isStep && !(typing.isTyped && isAtEnd && isOrdinary(text))) keepStep(text)
    if (beingTyped.delete(text)) count(text, -1)
    if (next && !beingTyped.has(next)) {
      beingTyped.set(next, {
        isErased,
        isTyped: typing?.isTyped || text.length < MIN_SECRET_LENGTH,
      })
      count(next, 1)
    }
    return !isStep
  })
}
