import type { InternalContext } from '../../enhancer/types'
import { secretListeners } from '../../rules/secret'

const MAX_REMEMBERED = 1000

/** Remembers one store's latest secrets. Gives a function that lists them with the current state's. */
export function rememberSecrets({ $taps, $scan }: InternalContext): () => string[] {
  // Apart, so that one pass over a large state cannot push out the password of a recent action.
  const memories = { action: new Set<string>(), state: new Set<string>() }
  let texts: Set<string>
  const remember = (text: string): void => {
    texts.delete(text)
    if (texts.add(text).size > MAX_REMEMBERED) texts.delete(texts.keys().next().value as string)
  }
  $taps.push((source) => {
    if (source) texts = memories[source]
    return source ? secretListeners.push(remember) : secretListeners.pop()
  })

  return () => {
    const all = [...memories.action, ...memories.state]
    secretListeners.push((text) => all.push(text))
    try {
      $scan()
    } finally {
      secretListeners.pop()
    }
    return all
  }
}
