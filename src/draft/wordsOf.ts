/** `userIDs`, `user_ids` and `UserIds` all return `['user', 'ids']`. */
export const wordsOf = (name: string): string[] =>
  (name.match(/\p{Lu}+s?(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  )

/** `userIDs` returns `'user ids'`. */
export const spaced = (name: string): string => wordsOf(name).join(' ')
