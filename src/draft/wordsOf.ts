/** Returns `['user', 'ids']` for `userIDs`, `user_ids` and `UserIds`. */
export const wordsOf = (name: string): string[] =>
  (name.match(/\p{Lu}+s?(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  )

/** Returns `'user ids'` for `userIDs`. */
export const spaced = (name: string): string => wordsOf(name).join(' ')
