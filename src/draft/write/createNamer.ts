import { wordsOf } from '../wordsOf'

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)

/** Returns `userShape` for `'user shape'`. */
export function camelCase(words: string): string {
  const [first = '', ...others] = wordsOf(words)
  return first.replace(/^\d/, '_$&') + others.map(capitalized).join('')
}

/** Returns `UserState` for `'user state'`. */
export const pascalCase = (words: string): string => capitalized(camelCase(words))

/** Returns a function that numbers a name if it has been used before. */
export function createNamer(reserved: readonly string[]): (base: string) => string {
  const taken = new Set(reserved)
  return (base) => {
    let name = base
    for (let number = 2; taken.has(name); number++) name = `${base}${number}`
    taken.add(name)
    return name
  }
}
