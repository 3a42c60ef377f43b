import type { Fields } from '../../../values/kinds'

interface Listeners {
  /** The header is being spread into another. The transport has not read the envelope's items yet. */
  onCopied(): void
  /** It is being turned into JSON, so the envelope is really on its way. */
  onWritten(): void
}

/** A header that tells what a transport does with it, which no transport reports by itself. */
export function watchHeader(header: Fields, { onCopied, onWritten }: Listeners): Fields {
  const watched = { ...header }
  // A spread reads a symbol, and JSON does not.
  Object.defineProperty(watched, Symbol(), { get: onCopied, enumerable: true })
  // JSON calls this, and a spread does not copy it.
  return Object.defineProperty(watched, 'toJSON', {
    value() {
      onWritten()
      return Object.fromEntries(Object.entries(watched))
    },
  })
}
