/** `userIDs`, `user_ids` and `UserIds` all give `['user', 'ids']`. */
export const wordsOf = (name: string): string[] =>
  (name.match(/\p{Lu}+s?(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? []).map((word) =>
    word.toLowerCase(),
  )
