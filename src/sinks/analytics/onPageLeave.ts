/**
 * `beforeunload` comes first, while any request can still start, but phones often skip it. The other
 * two are the last that a page hears.
 */
const SIGNS = ['beforeunload', 'pagehide', 'visibilitychange']

/** Runs `callback` at each sign that the page may not run again. Returns a function that stops listening. */
export function onPageLeave(callback: () => void): () => void {
  const page: Partial<typeof globalThis> = globalThis
  const listener = ({ type }: Event): void => {
    if (type !== 'visibilitychange' || page.document?.visibilityState === 'hidden') callback()
  }
  for (const type of SIGNS) page.addEventListener?.(type, listener, true)
  return () => {
    for (const type of SIGNS) page.removeEventListener?.(type, listener, true)
  }
}
