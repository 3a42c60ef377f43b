import { wordsOf } from '../wordsOf'

const capitalized = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)

/** Gives a function that makes an identifier of any words, and never the same one twice. */
export function createNamer(reserved: readonly string[]): (words: string) => string {
  const taken = new Set(reserved)
  return (words) => {
    const [first = '', ...others] = wordsOf(words)
    const base = first.replace(/^\d/, '_$&') + others.map(capitalized).join('')
    let name = base
    for (let number = 2; taken.has(name); number++) name = `${base}${number}`
    taken.add(name)
    return name
  }
}
